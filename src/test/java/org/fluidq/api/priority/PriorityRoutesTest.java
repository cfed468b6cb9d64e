package org.fluidq.api.priority;

import static org.assertj.core.api.Assertions.assertThat;

import org.fluidq.api.HttpTest;
import org.fluidq.api.Reply;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class PriorityRoutesTest extends HttpTest {

    private static final String PRIORITY = "/v1/priority";
    private static final String SIZING = "/v1/sizing";
    private static final String VOICE_TARGET = "{\"delay\": 0.005, \"tail\": 1e-3}";
    private static final String DATA_TARGET = "{\"delay\": 0.5, \"tail\": 1e-3}";

    @Test
    void theSharedLinkIsTheSlowestThatMeetsEveryTarget() {
        JsonNode sizing = size(VOICE_TARGET, DATA_TARGET, "").ok();
        double rate = sizing.get("value").asDouble();

        assertThat(sizing.get("decidedBy").asString()).isEqualTo("data");
        assertThat(sizing.has("model")).isFalse();
        JsonNode classes = solve(rate).get("classes");
        assertThat(classes.at("/0/delays/0/tail").asDouble()).isLessThan(1e-3);
        assertThat(classes.at("/1/delays/1/tail").asDouble()).isBetween(0.9999e-3, 1e-3);
        assertThat(solve(rate * (1 - 2e-6)).at("/classes/1/delays/1/tail").asDouble())
                .isGreaterThan(1e-3);
    }

    @Test
    void theTopClassCanDecideAndNeedsWhatItWouldAlone() {
        JsonNode sizing = size("{\"delay\": 0.001, \"tail\": 1e-9}", "{\"level\": 200, \"tail\": 0.1}", "")
                .ok();
        JsonNode alone =
                client.post(SIZING, """
                {"model": {"source": %s}, "solveFor": "outputRate", "target": {"delay": 0.001, "tail": 1e-9}}
                """.formatted(source(24, 1, 0.352, 0.65))).ok();

        assertThat(sizing.get("decidedBy").asString()).isEqualTo("voice");
        assertThat(sizing.get("value")).isEqualTo(alone.get("value"));
    }

    @Test
    void aSampledLinkIsOnTheSafeSideOfTheExactOne() {
        double exact = size(null, DATA_TARGET, "").ok().get("value").asDouble();

        JsonNode sampled =
                size(null, DATA_TARGET, ", \"method\": \"simulation\"").ok();

        double value = sampled.get("value").asDouble();
        assertThat(exact).isBetween(value - sampled.get("error").asDouble(), value);
        assertThat(sampled.at("/precision/errorKind").asString()).isEqualTo("confidence");
    }

    @Test
    void aClassWithoutATargetThatTheRateCannotCarryIsNamed() {
        JsonNode sizing = size("{\"delay\": 1, \"tail\": 0.01}", null, "").ok();

        assertThat(sizing.get("warnings").toString()).contains("classes[1] has no target, and is unstable");
        JsonNode classes = solve(sizing.get("value").asDouble()).get("classes");
        assertThat(classes.at("/0/status").asString()).isEqualTo("ok");
        assertThat(classes.at("/1/status").asString()).isEqualTo("unstable");
    }

    @Test
    void whatDoesNotGoWithClassesIsNamed() {
        assertThat(size(null, null, "").invalid("classes")).contains("target");
        assertThat(size(null, "{\"lossRatio\": 0.1}", "").invalid("classes[1].target.lossRatio"))
                .contains("unlimited");
        assertThat(size("{\"within\": 1, \"overflow\": 0.1}", null, "").invalid("classes[0].target.within"))
                .contains("not to a class");
        assertThat(size(VOICE_TARGET, null, ", \"target\": " + VOICE_TARGET).invalid("target"))
                .contains("left out");
        assertThat(client.post(SIZING, "{\"solveFor\": \"bufferSize\", " + classes(VOICE_TARGET, null) + "}")
                        .invalid("solveFor"))
                .contains("outputRate");
        assertThat(client.post(SIZING, "{\"solveFor\": \"bufferSize\"}").invalid("model"))
                .contains("is required");
    }

    private Reply size(String voiceTarget, String dataTarget, String more) {
        return client.post(SIZING, "{\"solveFor\": \"outputRate\", " + classes(voiceTarget, dataTarget) + more + "}");
    }

    private JsonNode solve(double rate) {
        return client.post(
                        PRIORITY,
                        "{%s, \"outputRate\": %s, \"levels\": [], \"delays\": [0.005, 0.5]}"
                                .formatted(classes(null, null), rate))
                .ok();
    }

    private static String classes(String voiceTarget, String dataTarget) {
        return "\"classes\": [%s, %s]"
                .formatted(
                        one("voice", source(24, 1, 0.352, 0.65), voiceTarget),
                        one("data", source(3, 20, 0.2, 1.8), dataTarget));
    }

    private static String one(String name, String source, String target) {
        return "{\"name\": \"%s\", \"source\": %s%s}"
                .formatted(name, source, target == null ? "" : ", \"target\": " + target);
    }

    private static String source(int count, double peak, double on, double off) {
        return """
                {"type": "onOff", "count": %s, "peakRate": %s, "on": {"mean": %s}, "off": {"mean": %s}}
                """.formatted(count, peak, on, off);
    }
}
