package org.fluidq.api.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.fluidq.api.dashboard.Shown.assertShows;

import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** The terms of an SLA: the load that meets them, two at once, percentiles, and the approximation. */
class ServiceLevelTest extends BrowserTest {

    private static final String BUFFERED = FlowsTest.FLOWS_LINK + "&bufferSize=50ms";
    private static final String SIZING = BUFFERED + "&view=size&target=delay&targetDelay=20ms&targetShare=1%25";
    private static final String FLOWS_MODEL = FlowsTest.onLink(FlowsTest.FLOWS, ", \"bufferTime\": \"50 ms\"");
    private static final String DELAY = "{\"delay\": 0.02, \"tail\": 0.01}";

    @Test
    void theHighestLoadIsRoundedDownAndNeedsNoLoadToStartFrom() {
        page.open(SIZING + "&meanRate=");
        page.choose("Find the", "highest load");

        double load = ask("sizing", FLOWS_MODEL, "\"solveFor\": \"meanRate\", \"target\": " + DELAY)
                .get("value")
                .doubleValue();
        double shown = Shown.number(page.text(".verdict strong"));
        assertThat(shown).isBetween(0.999 * load, load);
        assertThat(page.has("#answer canvas")).isTrue();

        page.click("See its long run");
        assertThat(page.figure("Load")).isCloseTo(load / 1e8, withinPercentage(0.5));
    }

    @Test
    void onlyAClassOfFlowsHasALoadToFind() {
        page.open(SIZING
                + "&solveFor=meanRate&traffic=mix&classCount=2&class1_kind=constant&class1_rate=10M&class2_name=Web"
                + "&class2_kind=flows&class2_flowRate=20M&class2_flowSize=100kB");
        assertThat(page.texts("#field-part option")).containsExactly("Web");
        assertThat(page.text(".verdict")).contains("Mbit/s of Web, at most 1%");

        page.open(LINK + "&view=size&solveFor=meanRate");
        assertThat(page.errorBeside("Find the")).startsWith("Only flows have a load");
    }

    @Test
    void aSweepVariesTheLoad() {
        page.open(BUFFERED + "&view=size&solveFor=sweep&vary=meanRate");
        page.type("To each of", "40 Mbit/s 50 Mbit/s 60 Mbit/s");

        JsonNode row = ask("sweep", FLOWS_MODEL, "\"vary\": \"meanRate\", \"values\": [5e7]")
                .at("/rows/0");
        assertShows(page.readMiddleOf("The chances at each value").get(1), row.get("lossRatio"));
    }

    @Test
    void eitherOfTwoTargetsMayDecideWhileTheBufferFollowsTheRate() {
        page.open(SIZING + "&solveFor=outputRate");

        Map.of("0.01", "delay", "1e-7", "loss").forEach((loss, decider) -> {
            page.type("And loss to", loss);

            JsonNode sizing = ask(
                    "sizing",
                    FLOWS_MODEL,
                    "\"solveFor\": \"outputRate\", \"targets\": [%s, {\"lossRatio\": %s}]".formatted(DELAY, loss));
            assertShows(page.text(".verdict strong"), sizing.get("value"));
            assertShows(page.figure("Waits over 20 ms"), sizing.at("/achievedByTarget/0"));
            assertShows(page.figure("Loss"), sizing.at("/achievedByTarget/1"));
            assertThat(page.text(".verdict p")).endsWith("The " + decider + " target decides it.");
        });
    }

    @Test
    void aFaultInEitherTargetIsToldInThePagesWords() {
        expectRefusal(400);
        expectRefusal(422);
        page.open(SIZING + "&targetLoss=2");
        assertThat(page.all("[aria-invalid=true]")).containsExactly(page.field("And loss to"));

        page.type("And loss to", "1e-9");
        assertThat(page.text("#problem")).contains("The loss target needs").doesNotContain("targets[");
    }

    @Test
    void aPercentileOfTheDelayIsShownForOneQueueAndForEachClass() {
        page.open(BUFFERED);
        page.type("Delay percentiles", "99, 99.5%");

        JsonNode delays = ask("stationary", FLOWS_MODEL, "\"delayProbabilities\": [0.01, 0.005]")
                .get("delayQuantiles");
        assertShows(page.figure("99% waits at most"), delays.at("/0/delay"));
        assertShows(page.figure("99.5% waits at most"), delays.at("/1/delay"));

        page.open(
                "/#v=1&traffic=mix&service=priority&class1_sourceCount=3&class1_peakRate=1k&class1_meanOn=1&class1_meanOff=5"
                        + "&outputRate=800&percentiles=99");
        assertShows(
                page.text(".classes td:last-child"),
                ask("stationary", MODEL, "\"delayProbabilities\": [0.01]").at("/delayQuantiles/0/delay"));
        assertThat(page.texts("#field-method option")).contains("sampling").doesNotContain("approximation");
    }

    @Test
    void anApproximationSaysSoAndClaimsNoErrorOrTolerance() {
        page.open(SIZING + "&solveFor=outputRate");
        page.choose("Method", "approximation");

        JsonNode sizing = ask(
                "sizing",
                FLOWS_MODEL,
                "\"solveFor\": \"outputRate\", \"method\": \"approximation\", \"target\": " + DELAY);
        assertShows(page.text(".verdict strong"), sizing.get("value"));
        assertThat(page.text(".verdict p")).endsWith("by the approximation.");
        assertIsPlainlyApproximate();

        page.click("See its long run");
        assertThat(page.readMiddleOf(TAIL_CHART).get(1)).startsWith("≈");
        assertIsPlainlyApproximate();
    }

    private void assertIsPlainlyApproximate() {
        assertThat(page.text("#caveats")).contains("This is an approximation, and its error is not known.");
        assertThat(page.text("#outcome"))
                .contains("≈")
                .doesNotContain("tolerance", "±", "NaN", "undefined", "Not drawn");
    }
}
