package org.fluidq.api.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fluidq.api.HttpTest;
import org.fluidq.api.Reply;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Bursts, forms and units on the trace routes. */
class BurstRouteTest extends HttpTest {

    private static final String SLA = "delay=0.005&tail=0.01&outputRate=1e9";
    private static final String FLOWS = "&flowRate=1e8&flowSize=4e7";
    private static final String STEADY = "time,a,b\n1700000000,2e8,1e8\n1700000300,2e8,1e8\n1700000600,2e8,1e8\n";
    private static final String FORM = "multipart/form-data; boundary=cut";

    @Test
    void aSteadyLinkNeedsWhatSizingFindsForItsFlowsWithBothTermsOfAnSla() {
        for (String loss : List.of("1e-2", "1e-7")) {
            JsonNode sized = client.post("/v1/sizing", """
                    {"model": {"source": {"type": "flows", "meanRate": 2e8, "flowRate": 1e8, "size": {"mean": 4e7}}},
                     "solveFor": "outputRate", "targets": [{"delay": 0.005, "tail": 0.01}]}""").ok();
            JsonNode lossy = client.post("/v1/sizing", """
                    {"model": {"source": {"type": "flows", "meanRate": 2e8, "flowRate": 1e8, "size": {"mean": 4e7}}, "bufferTime": 0.05},
                     "solveFor": "outputRate", "target": {"lossRatio": %s}}""".formatted(loss)).ok();

            JsonNode row = plan(SLA + FLOWS + "&bufferTime=0.05&lossRatio=" + loss, STEADY)
                    .ok()
                    .at("/rows/0");

            assertThat(row.get("requiredRate").asDouble())
                    .isCloseTo(
                            Math.max(
                                    sized.get("value").asDouble(),
                                    lossy.get("value").asDouble()),
                            withinPercentage(1));
            assertThat(row.has("maxFlowRate")).isFalse();
        }
    }

    @Test
    void theTotalSharesItsBurstsAndTheCurvePassesTheTargetAtTheSafeLoad() {
        JsonNode plan = plan(SLA + FLOWS + "&charts=true", STEADY).ok();

        assertThat(plan.get("sharingSaves").asDouble()).isGreaterThan(2e8);
        assertThat(plan.at("/charts/0/loadCurve/busyHourLoad").asDouble()).isEqualTo(0.2);
        double safe = plan.at("/rows/0/safeUtilization").asDouble();
        assertThat(plan.at("/charts/0/loadCurve/points"))
                .hasSizeGreaterThan(30)
                .allMatch(point -> (point.get("load").asDouble() > safe)
                        == (point.get("tail").asDouble() > 0.01));
    }

    @ParameterizedTest
    @CsvSource({
        "delay=29&tail=0.1, unseen",
        "delay=30&tail=0.5, resolved",
        "level=1e6&tail=0.1, unseen",
        "bufferSize=1e11&lossRatio=0.5, resolved",
        "delay=60&tail=0.1&bufferTime=0.05&lossRatio=0.1, unseen"
    })
    void aTargetUnderATenthOfTheIntervalIsUnseen(String target, String bursts) {
        JsonNode row = plan(target, STEADY).ok().at("/rows/0");

        assertThat(row.get("bursts").asString()).isEqualTo(bursts);
        assertThat(row.get("atLeast").asBoolean()).isEqualTo(bursts.equals("unseen"));
    }

    /** A tenth of each second carries all traffic, so a delay of next to nothing needs ten times the mean. */
    @Test
    void aPacketListASeriesAndACounterOfOneCaptureAgree() {
        String packets = IntStream.range(0, 60_000)
                .filter(milli -> milli % 1000 < 100 || milli == 59_999)
                .mapToObj(milli -> (milli + 0.5) / 1e3 + "\t1500")
                .collect(Collectors.joining("\n", "frame.time_relative\tframe.len\n", "\n"));
        String series = lines(milli -> milli % 1000 < 100 ? 7 : 0);
        String sparse = packets.replace("frame.time_relative\tframe.len", "seconds\tbytes");
        String counter = lines(milli -> milli / 1000 * 100 + Math.min(100, milli % 1000));

        for (JsonNode plan : List.of(
                form(SLA, "traffic", STEADY, "capture", packets).ok(),
                form(SLA, "traffic", STEADY, "capture", sparse).ok(),
                form(SLA + "&captureInterval=1ms", "traffic", STEADY, "capture", series)
                        .ok(),
                form(SLA + "&captureInterval=0.001", "traffic", STEADY, "capture", counter)
                        .ok())) {
            assertThat(plan.at("/rows/0/bursts").asString()).isEqualTo("captured");
            assertThat(plan.at("/rows/0/requiredRate").asDouble()).isCloseTo(2e9 / 1.05, withinPercentage(3));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "delay=0.005&tail=1e-5&captureInterval=0.001, too short",
        "delay=0.005&tail=0.01&captureInterval=0.1, too coarse"
    })
    void aCaptureThatCannotShowTheTargetGivesALowerBoundAndNoVerdict(String query, String fault) {
        JsonNode row = form(query + "&outputRate=1e10", "traffic", STEADY, "capture", noise(1, Integer.MAX_VALUE))
                .ok()
                .at("/rows/0");

        assertThat(row.get("atLeast").asBoolean()).isTrue();
        assertThat(row.get("verdict").asString()).isEqualTo("unknown");
        assertThat(row.get("reason").asString()).contains(fault);
        assertThat(row.get("warnings").toString()).contains(fault);
    }

    @Test
    void aCaptureCountsOnlyWithEnoughBurstsThatNothingCutOff() {
        String query = "delay=0.005&tail=0.001&outputRate=1e10&captureInterval=0.001";

        assertThat(reason(query, noise(1, Integer.MAX_VALUE))).contains("14 days");
        assertThat(reason(query, noise(400, Integer.MAX_VALUE))).contains("too short");
        assertThat(reason(query, noise(1, 1200))).contains("cut off");
    }

    @Test
    void aCaptureOfAnUnlikeLinkIsNamed() {
        String busy = noise(1, Integer.MAX_VALUE).replace("\n", " Mbit/s\n") + " Mbit/s";
        String query = "delay=0.005&tail=0.001&outputRate=1e10&captureInterval=0.001&unit=";

        assertThat(reason(query + "bit/s", busy)).contains("far busier");
        assertThat(form(query + "kbit/s", "traffic", STEADY, "capture", busy)
                        .ok()
                        .at("/rows/0/warnings")
                        .toString())
                .contains("probably needs less");
    }

    private String reason(String query, String capture) {
        return form(query, "traffic", STEADY, "capture", capture)
                .ok()
                .at("/rows/0/reason")
                .asString();
    }

    /** A minute of normal rates about 1000, each of which holds for some milliseconds, up to a ceiling. */
    private static String noise(int hold, int ceiling) {
        return lines(milli ->
                Math.min(ceiling, (int) (1000 + 150 * new SplittableRandom(milli / hold).nextGaussian())));
    }

    @Test
    void aFormHoldsOneExportOrSeveralOnBothRoutes() {
        assertThat(form(SLA, "traffic", STEADY).ok())
                .isEqualTo(plan(SLA, STEADY).ok());
        assertThat(client.post("/v1/traces/plan?" + SLA, FORM.replace("form-data", "mixed"), parts("traffic", STEADY))
                        .ok())
                .isEqualTo(plan(SLA, STEADY).ok());
        assertThat(form(SLA, "traffic", STEADY, "traffic", STEADY).ok().get("rows"))
                .hasSize(4);
        assertThat(client.post("/v1/traces/fit?series=b", FORM, parts("traffic", STEADY))
                        .ok()
                        .at("/trace/meanRate")
                        .asDouble())
                .isEqualTo(1e8);
    }

    @Test
    void aFaultInAFormIsNamed() {
        String fine = lines(milli -> milli % 7);

        assertThat(form(SLA, "file", STEADY).invalid("body")).contains("traffic and capture");
        assertThat(form(SLA, "capture", fine).invalid("traffic")).contains("is required");
        assertThat(form(SLA, "traffic", STEADY, "capture", fine).invalid("captureInterval"))
                .contains("no timestamps");
        assertThat(form(SLA, "traffic", STEADY, "capture", STEADY).invalid("capture"))
                .contains("one series");
        assertThat(form(SLA + "&captureInterval=1", "traffic", STEADY, "capture", "1\n2\nx\n4")
                        .invalid("capture"))
                .contains("line 3");
        assertThat(form(SLA + FLOWS, "traffic", STEADY, "capture", fine).invalid("capture"))
                .contains("one way");
        assertThat(form(SLA, "traffic", STEADY, "capture", fine, "capture", fine)
                        .invalid("capture"))
                .contains("repeated");
        assertThat(client.post("/v1/traces/fit", FORM, parts("traffic", STEADY, "capture", fine))
                        .invalid("body"))
                .contains("only traffic");
        byte[] whole = parts("traffic", STEADY);
        assertThat(client.post("/v1/traces/plan?" + SLA, FORM, Arrays.copyOf(whole, whole.length - 20))
                        .invalid("body"))
                .contains("cut short");
        assertThat(client.post("/v1/traces/plan?" + SLA, "multipart/form-data", whole)
                        .invalid("body"))
                .contains("boundary");
    }

    @ParameterizedTest
    @CsvSource({
        "flowRate=1e8, flowSize",
        "flowSize=1, flowRate",
        "flowRate=0&flowSize=1, flowRate",
        "flowRate=1&flowSize=5ms, flowSize",
        "period=night, period",
        "captureInterval=1, captureInterval",
        "bufferTime=1, lossRatio",
        "bufferTime=-1&lossRatio=0.1, bufferTime",
        "bufferTime=1&bufferSize=1&lossRatio=0.1, bufferSize",
        "unit=mb, unit",
        "unit=ms, unit",
        "unit=8, unit",
        "unit=B, kind",
        "unit=bit/s&flowRate=100&flowSize=4e7, flowRate",
        "flowRate=1Gbit/s&flowSize=5, flowSize"
    })
    void aBadParameterIsNamed(String query, String field) {
        assertThat(plan(SLA + "&" + query, STEADY).invalid(field)).isNotBlank();
    }

    /** The values are 60 apart each minute, and the first rate is 60. A mean of 0 stands for a unit that cannot be told. */
    @ParameterizedTest
    @CsvSource({
        "in (Mbit/s), '', 1.2e8",
        "eth0_kbps, '', 1.2e5",
        "Bytes per second, '', 960",
        "in [MB/s], unit=bit/s, 9.6e8",
        "in, unit=kB/s, 9.6e5",
        "ifHCInOctets, kind=counter, 8",
        "sent_bytes_total, kind=counter, 8",
        "MiB, kind=volume, 16777216",
        "in, kind=counter&unit=B, 8",
        "in, '', 0",
        "site B, kind=counter, 0",
        "sent_bytes_total, kind=rate, 0",
        "8 * sent_bytes_total, kind=counter, 0",
        "Mbps of 10 Gbps, '', 1.2e8",
        "uplink 10Gbps, unit=bit/s, 120",
        "ISP 100 Mbit/s, '', 0",
        "Gi0/1 Mbit/s, '', 1.2e8",
        "eth0 kbps, '', 1.2e5",
        "M bit/s, '', 1.2e8",
        "bps (x1000), '', 0",
        "bits/s (millions), '', 0"
    })
    void anExportIsTurnedIntoBitsByItsHeadingOrElseByTheUnit(String heading, String query, double mean) {
        String export = "time," + heading + "\n1700000000,60\n1700000060,120\n1700000120,180\n";

        JsonNode row = plan("delay=1&tail=0.1&outputRate=1Gbit/s&" + query, export)
                .ok()
                .at("/rows/0");

        assertThat(row.path("meanRate").asDouble(0)).isEqualTo(mean);
        assertThat(row.path("detail").asString("").startsWith("unit: is required"))
                .isEqualTo(mean == 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Utilization %", "errors/s", "packets/s"})
    void whatIsNoTrafficIsNotGivenAUnit(String heading) {
        JsonNode row = plan(SLA + "&unit=Mbit/s", STEADY.replace(",a,", "," + heading + ","))
                .ok()
                .at("/rows/0");

        assertThat(row.get("detail").asString()).contains("cannot be held against");
    }

    @Test
    void aLinkWhoseSamplesEndEarlyIsNotOk() {
        String export = IntStream.range(0, 28 * 24)
                .mapToObj(hour -> (1_700_000_000 + 3600 * hour) + ",1e7," + (hour < 16 * 24 ? "1e7" : ""))
                .collect(Collectors.joining("\n", "time,live,stale\n", "\n"));

        assertThat(plan(SLA + FLOWS, export).ok().get("rows"))
                .map(row -> row.get("verdict").asString())
                .containsExactly("ok", "unknown");
    }

    private static String lines(IntUnaryOperator value) {
        return IntStream.range(0, 60_000).map(value).mapToObj(String::valueOf).collect(Collectors.joining("\n"));
    }

    private Reply plan(String query, String csv) {
        return client.post("/v1/traces/plan?" + query, "text/csv", csv.getBytes(UTF_8));
    }

    private Reply form(String query, String... namesAndFiles) {
        return client.post("/v1/traces/plan?" + query, FORM, parts(namesAndFiles));
    }

    private static byte[] parts(String... namesAndFiles) {
        StringBuilder body = new StringBuilder();
        for (int at = 0; at < namesAndFiles.length; at += 2) {
            body.append("--cut\r\nContent-Disposition: form-data; name=\"%s\"; filename=\"%d.csv\"\r\n\r\n%s\r\n"
                    .formatted(namesAndFiles[at], at, namesAndFiles[at + 1]));
        }
        return (body + "--cut--\r\n").getBytes(UTF_8);
    }
}
