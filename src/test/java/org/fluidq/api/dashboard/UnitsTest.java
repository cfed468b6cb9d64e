package org.fluidq.api.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.fluidq.api.dashboard.Shown.assertShows;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Fields with units, and the labels that follow them. */
class UnitsTest extends BrowserTest {

    private static final String BYTES = bytesExport();

    @Test
    void unitsGiveTheAnswerOfPlainBitsAndSeconds() {
        page.open(LINK + "&fluidUnit=bit&timeUnit=s&bufferSize=8k&delays=0.02+0.1+86400");
        String plain = page.text("#answer");

        page.open(LINK);
        page.type("Rate while on", "125 B/s");
        page.type("Mean time off", "5000ms");
        page.type("Buffer size", "1 kB");
        page.type("Delays to check", "20 ms, 0.1 1d");

        assertThat(page.text("#answer")).isEqualTo(plain).contains("bit/s offered");
        assertThat(page.text("#unit-notices")).isEmpty();
    }

    @Test
    void aBarePrefixKeepsItsMeaningAndLeavesTheLabelsAlone() {
        page.open(LINK + "&delays=30m&timeUnit=s");
        assertShows(
                page.figure("Waits over 30 ms"),
                ask("stationary", MODEL, "\"delays\": [0.03]").at("/delays/0/tail"));

        page.open(LINK + "&delays=30m,+1;2+3,&timeUnit=min&fluidUnit=B");
        assertThat(page.text("#answer"))
                .contains("500 B/min offered", "over 0.03 min", "over 1 min", "over 2 min", "over 3 min");
    }

    @Test
    void aWrongOrDoubtfulUnitIsAnErrorOnItsFieldAndSetsNoLabel() {
        page.open(LINK);

        page.type("Output rate", "5 MB");
        assertThat(page.errorBeside("Output rate")).contains("is an amount of traffic", "10 Gbit/s");
        assertThat(page.value("Fluid in")).isEmpty();

        page.open(LINK + "&bufferSize=5mb");
        assertThat(page.errorBeside("Buffer size")).contains("doubtful");

        page.open(LINK + "&sourceCount=3s");
        assertThat(page.errorBeside("Sources")).contains("is not a number");
    }

    @Test
    void aUnitThatOverridesALabelSaysSo() {
        page.open(LINK + "&fluidUnit=B&timeUnit=min");

        page.type("Buffer size", "1 kB");

        assertThat(page.text("#unit-notices")).contains("“Buffer size” has a unit", "now in bits, not in bytes");
        assertThat(page.text("#answer")).contains("500 bit/min offered");
        assertThat(page.field("Fluid in").isEnabled()).isFalse();
        assertThat(page.field("Time in").isEnabled()).isTrue();

        page.click("JSON");
        assertThat(page.value("Model")).contains("\"bufferSize\": 8000");
        assertThat(page.value("Fluid in")).isEqualTo("bit");
        assertThat(page.field("Fluid in").isEnabled()).isTrue();
    }

    @Test
    void unitsInJsonSetTheLabelsAndReachTheViewsThatReckonWithThem() {
        String model = FlowsTest.onLink(FlowsTest.FLOWS, ", \"bufferSize\": \"1 MB\"");

        page.open("/#v=1&traffic=json&view=overTime&show=clear&model="
                + URLEncoder.encode(model, StandardCharsets.UTF_8));

        assertThat(page.text(".verdict")).startsWith("A backlog of 8 Mbit clears after");
    }

    @Test
    void aPlanGetsTheUnitAsTypedAndSoReadsBytesAsBits() {
        page.open(LINK);
        page.drop("bytes.csv", BYTES);
        page.click("Links");
        page.type("Waits over", "60");
        page.type("To at most", "1%");
        assertThat(page.text(".verdict strong")).endsWith("kB/s");

        page.type("Capacity today", "1 Mbit/s");

        JsonNode row = client.post(
                        "/v1/traces/plan?delay=60&tail=0.01&outputRate=1Mbit/s",
                        "text/csv",
                        BYTES.getBytes(StandardCharsets.UTF_8))
                .ok()
                .at("/rows/0");
        assertShows(page.figure("95th percentile"), row.get("percentile95"));
        assertThat(page.figure("Headroom")).isCloseTo(row.get("headroom").doubleValue(), withinPercentage(1));
        assertThat(page.text("#answer")).contains("kbit/s").doesNotContain("kB");
        assertThat(page.copiedBy("Copy as curl")).contains("outputRate=1+Mbit%2Fs");

        double headroom = page.figure("Headroom");
        page.type("Capacity today", "1M");
        assertThat(page.figure("Headroom")).isEqualTo(headroom);
    }

    @Test
    void aFitInBytesIsHeldAgainstARateWithAUnitInBits() {
        page.open(LINK + "&outputRate=800bit/s");
        page.drop("bytes.csv", BYTES);
        page.click("Long run");
        page.type("Output rate", "100k");
        double load = page.figure("Load");
        double bytes = page.figure("Mean level");
        assertThat(page.value("Fluid in")).isEqualTo("B");

        page.type("Output rate", "100 kB/s");

        assertThat(page.figure("Load")).isEqualTo(load);
        assertThat(page.figure("Mean level")).isPositive().isCloseTo(8 * bytes, withinPercentage(1));
        assertThat(page.text("#unit-notices")).contains("now in bits, not in bytes");
    }

    private static String bytesExport() {
        Random random = new Random(3);
        return IntStream.range(0, 120)
                .mapToObj(minute -> (1_700_000_000 + 60 * minute) + "," + (10 + random.nextInt(120)) + " kB/s")
                .collect(Collectors.joining("\n", "time,uplink\n", "\n"));
    }
}
