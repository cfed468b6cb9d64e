package org.fluidq.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Requests in a planner's terms. The JSON here has single quotes, to be readable. */
class VocabularyTest extends HttpTest {

    private static final String FLOWS = "{'type': 'flows', 'meanRate': 5e8, 'flowRate': 1e8, 'size': {'mean': 4e7}}";
    private static final String DELAY = "{'delay': 0.005, 'tail': 0.001}";
    private static final String LOSS = "{'lossRatio': 1e-7}";

    @Test
    void aRequestWithUnitsGivesTheDigitsOfItsPlainTwin() {
        JsonNode plain = post("stationary", """
                {'model': {'source': {'type': 'superposition', 'sources': [%s, {'type': 'constant', 'rate': 3.2e8},
                  {'type': 'onOff', 'peakRate': 64000, 'on': {'mean': 0.352}, 'off': {'rate': 1.5}}]},
                  'outputRate': 1.57e9, 'bufferSize': 1.099e8},
                 'levels': [8388608], 'delays': [0.0007], 'delayProbabilities': [0.001]}""".formatted(FLOWS)).ok();
        JsonNode withUnits = post("stationary", """
                {'model': {'source': {'type': 'superposition', 'sources': [
                  {'type': 'flows', 'meanRate': '0.5 Gbps', 'flowRate': '100 Mbit/s', 'size': {'mean': '5 MB'}},
                  {'type': 'constant', 'rate': '40 MB/s'},
                  {'type': 'onOff', 'peakRate': '64 kbit/s', 'on': {'mean': '352 ms'}, 'off': {'rate': '90/min'}}]},
                  'outputRate': '1.57 Gbit/s', 'bufferTime': '70 ms'},
                 'levels': ['1 MiB'], 'delays': ['0.7ms'], 'delayProbabilities': ['0.1%']}""").ok();

        for (String field : new String[] {"points", "delays", "delayQuantiles", "summary"}) {
            assertThat(withUnits.get(field)).isNotNull().isEqualTo(plain.get(field));
        }
        assertThat(withUnits.get("units")).hasToString("{\"time\":\"s\",\"fluid\":\"bit\"}");
        assertThat(plain.has("units")).isFalse();
    }

    @Test
    void aTimeAloneSetsOnlyTheUnitOfTime() {
        JsonNode answer = post(
                        "transient",
                        "{'model': {'source': %s, 'outputRate': 1e9}, 'times': ['1 min'], 'levels': [0]}"
                                .formatted(FLOWS))
                .ok();

        assertThat(answer.at("/points/0/time").asDouble()).isEqualTo(60);
        assertThat(answer.get("units")).hasToString("{\"time\":\"s\"}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'mean': 4e7      | 'mean': '5 ms'                                  | source.size.mean  | an amount of traffic
            'mean': 4e7      | 'mean': '5 mb'                                  | source.size.mean  | doubtful
            'mean': 4e7      | 'rate': '5/s'                                   | source.size.rate  | finite number
            'mean': 4e7      | 'mean': 4e7, 'law': 'pareto'                    | source.size.shape | is required
            'mean': 4e7      | 'mean': 4e7, 'law': 'pareto', 'shape': 0.9      | source.size.shape | above 1
            'mean': 4e7      | 'mean': 4e7, 'law': 'lognormal'                 | source.size.scv   | is required
            'mean': 4e7      | 'mean': 4e7, 'shape': 2                         | source.size.shape | pareto
            'meanRate': 5e8  | 'meanRate': 5e8, 'arrivalRate': 2               | source.meanRate   | exactly one
            'flowRate': 1e8  | 'flowRate': '100 MB'                            | source.flowRate   | a rate of traffic
            'outputRate'     | 'bufferTime': 1, 'bufferSize': 1, 'outputRate'  | bufferTime        | left out
            """)
    void aBadFieldIsNamed(String piece, String replacement, String field, String cause) {
        String request = "{'model': {'source': %s, 'outputRate': 1e9}}".formatted(FLOWS);

        assertThat(post("stationary", request.replace(piece, replacement)).invalid("model." + field))
                .contains(cause);
    }

    @Test
    void theValuesOfASweepHaveTheUnitOfItsParameter() {
        String sweep = "{'model': {'source': %s, 'outputRate': 1e9}, 'vary': '%s', 'values': [1e8, '0.6 Gbit/s']}";

        JsonNode answer = post("sweep", sweep.formatted(FLOWS, "meanRate")).ok();

        assertThat(answer.at("/rows/1/load").asDouble()).isCloseTo(0.6, withinPercentage(1e-10));
        assertThat(post("sweep", sweep.formatted(FLOWS, "bufferSize")).invalid("values[1]"))
                .contains("an amount");
    }

    @Test
    void aBufferGivenAsATimeFollowsTheRate() {
        JsonNode sized =
                sizing("'bufferTime': 0.05", "outputRate", "'target': " + LOSS).ok();
        double rate = sized.get("value").asDouble();
        String fixed = "{'model': {'source': %s, 'outputRate': %s, 'bufferSize': %s}, 'levels': []}";

        JsonNode again =
                post("stationary", fixed.formatted(FLOWS, rate, 0.05 * rate)).ok();
        JsonNode swept = post(
                        "sweep",
                        "{'model': {'source': %s, 'bufferTime': 0.05}, 'vary': 'outputRate', 'values': [%s]}"
                                .formatted(FLOWS, rate))
                .ok();

        assertThat(again.at("/summary/lossRatio").asDouble()).isCloseTo(1e-7, withinPercentage(0.01));
        assertThat(swept.at("/rows/0/lossRatio").asDouble()).isCloseTo(1e-7, withinPercentage(0.01));
        assertThat(sized.at("/model/bufferTime").asDouble()).isEqualTo(0.05);
    }

    @ParameterizedTest
    @CsvSource({"outputRate, 1", "meanRate, -1"})
    void ofSeveralTargetsTheMostDemandingDecides(String unknown, int sign) {
        String link = "'outputRate': 1.5e9, 'bufferTime': 0.05";
        double byDelay =
                sizing(link, unknown, "'target': " + DELAY).ok().get("value").asDouble();
        double byLoss =
                sizing(link, unknown, "'target': " + LOSS).ok().get("value").asDouble();

        JsonNode both = sizing(link, unknown, "'targets': [%s, {'delay': 1, 'tail': 0.5}, %s]".formatted(DELAY, LOSS))
                .ok();

        assertThat(sign * byLoss).isGreaterThan(sign * byDelay);
        assertThat(both.get("value").asDouble()).isEqualTo(byLoss);
        assertThat(both.get("decidedByTarget").asInt()).isEqualTo(2);
        assertThat(both.at("/achievedByTarget/0").asDouble()).isBetween(1e-7, 1e-3);
        assertThat(both.at("/achievedByTarget/1").asDouble()).isZero();
    }

    @Test
    void aBufferThatTheLossNeedsMayBeTooLongForTheDelay() {
        String targets = "'targets': [%s, %s]".formatted(DELAY, LOSS);

        assertThat(sizing("'outputRate': 1.55e9", "bufferSize", targets)
                        .ok()
                        .get("decidedByTarget")
                        .asInt())
                .isOne();
        assertThat(sizing("'outputRate': 1e9", "bufferSize", targets).problem(422, "infeasible"))
                .contains("targets[1] needs", "delay tail of targets[0]");
    }

    @Test
    void aDelayTargetThatIsMetByDroppingComesWithItsLoss() {
        String calls =
                "{'type': 'onOff', 'count': 40, 'peakRate': 64000, 'on': {'mean': 0.352}, 'off': {'mean': 0.65}}";
        String request =
                "{'model': {'source': %s, 'bufferSize': %s}, 'solveFor': 'outputRate', 'target': {'delay': 0.02, 'tail': 0.001}}";

        JsonNode dropping = post("sizing", request.formatted(calls, 1e4)).ok();

        assertThat(dropping.get("value").asDouble()).isEqualTo(5e5);
        assertThat(dropping.get("warnings").toString()).contains("met only by dropping traffic", "loses 44.");
        assertThat(post("sizing", request.formatted(calls, 1e6)).ok().get("warnings"))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            stationary | 'delays': [0.005], 'tailProbabilities': [1e-6], 'delayProbabilities': [1e-3]
            sizing     | 'solveFor': 'outputRate', 'target': {'lossRatio': 1e-6}
            sizing     | 'solveFor': 'meanRate', 'targets': [{'lossRatio': 1e-6}, {'delay': 0.005, 'tail': 0.001}]
            sweep      | 'vary': 'outputRate', 'values': [4e8, 5e8, 1e9], 'level': 0, 'delay': 0.005
            """)
    void anApproximationClaimsNoError(String route, String rest) {
        Reply reply = post(
                route,
                "{'model': {'source': %s, 'outputRate': 1.25e9, 'bufferSize': 1e8}, 'method': 'approximation', %s}"
                        .formatted(FLOWS, rest));

        JsonNode answer = reply.ok();
        assertThat(answer.at("/precision/errorKind").asString()).isEqualTo("approximation");
        assertThat(answer.at("/precision/toleranceMet").asBoolean()).isFalse();
        assertThat(answer.get("warnings").toString()).contains("is an approximation");
        assertThat(reply.text()).doesNotContain("rror\":", "NaN", "Infinity");
    }

    @Test
    void aRefusalNamesTheApproximationOnlyWhereItWouldAnswer() {
        String request = "{'model': {'source': %s, 'outputRate': 1.0005e14}, 'levels': [1e9]%s}";
        String crowd = "{'type': 'flows', 'meanRate': 1e14, 'flowRate': 1e6, 'size': {'mean': 4e7}}";

        assertThat(post("stationary", request.formatted(crowd, "")).problem(422, "too-large"))
                .contains("approximation");
        assertThat(post("stationary", request.formatted(crowd, ", 'moments': 2"))
                        .problem(422, "too-large"))
                .doesNotContain("approximation");
        // The count is as good as normal, with the link 5 deviations above its mean: 2.9e-7.
        assertThat(post(
                                "stationary",
                                request.formatted(crowd, ", 'method': 'approximation'")
                                        .replace("1e9", "0"))
                        .ok()
                        .at("/points/0/tail")
                        .asDouble())
                .isBetween(2.9e-7, 1.2e-6);
    }

    @Test
    void aPlanAgainstAQuantityInBitsCountsBytesEightTimes() {
        String bytes = "time,in\n1700000000,10 MB/s\n1700000060,10 MB/s\n1700000120,10 MB/s\n";

        JsonNode inBits = plan(bytes, "20ms", "1%25", "1Gbit/s").ok();
        JsonNode plain = plan(bytes, "0.02", "0.01", "1.25e8").ok();
        JsonNode nameless =
                plan(bytes.replace(" MB/s", ""), "20ms", "0.01", "1Gbps").ok();

        assertThat(inBits.at("/rows/0/headroom").asDouble())
                .isCloseTo(12.5, withinPercentage(0.1))
                .isCloseTo(plain.at("/rows/0/headroom").asDouble(), withinPercentage(0.1));
        assertThat(inBits.at("/units/fluid").asString()).isEqualTo("bit");
        assertThat(nameless.at("/rows/0").toString()).contains("unit: is required");
        assertThat(plan(bytes, "5MB", "0.01", "1").invalid("delay")).contains("a time");
    }

    private Reply plan(String export, String delay, String tail, String outputRate) {
        String path = "/v1/traces/plan?delay=%s&tail=%s&outputRate=%s".formatted(delay, tail, outputRate);
        return client.post(path, "text/csv", export.getBytes(StandardCharsets.UTF_8));
    }

    private Reply sizing(String link, String unknown, String targets) {
        return post(
                "sizing",
                "{'model': {'source': %s, %s}, 'solveFor': '%s', %s}".formatted(FLOWS, link, unknown, targets));
    }

    private Reply post(String route, String request) {
        return client.post("/v1/" + route, request.replace('\'', '"'));
    }
}
