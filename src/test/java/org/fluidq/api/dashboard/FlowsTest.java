package org.fluidq.api.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fluidq.api.dashboard.Shown.assertShows;

import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Flows, as the whole traffic and as a class of a mix. */
class FlowsTest extends BrowserTest {

    static final String EXAMPLE = "Downloads on an uplink";

    static final String FLOWS_LINK =
            "/#v=1&traffic=flows&meanRate=60Mbit/s&flowRate=20Mbit/s&flowSize=100kB&outputRate=100Mbit/s";

    static final String FLOWS = """
            {"type": "flows", "meanRate": "60 Mbit/s", "flowRate": "20 Mbit/s", "size": {"mean": "100 kB"}}""";

    static String onLink(String source, String more) {
        return "{\"source\": " + source + ", \"outputRate\": \"100 Mbit/s\"" + more + "}";
    }

    @Test
    void flowsHaveTheServicesAnswerAndAnAnswerInEveryView() {
        page.open(FLOWS_LINK + "&bufferSize=50ms");

        JsonNode summary = ask("stationary", onLink(FLOWS, ", \"bufferTime\": 0.05"), "\"levels\": [0]")
                .get("summary");
        assertShows(page.figure("Mean delay"), summary.get("meanDelay"));
        assertShows(page.figure("Loss"), summary.get("lossRatio"));
        assertThat(page.text("#caveats")).isEmpty();

        page.click("Over time");
        assertThat(page.text("#answer")).contains("at time 400 ms");
        page.choose("Show", "time to overflow");
        assertThat(page.text(".verdict")).startsWith("The buffer overflows after");
        page.click("Size it");
        assertThat(page.text(".verdict")).startsWith("With a buffer of");
    }

    @Test
    void eachLawOfSizesIsSentAndWhatStoodInIsSaidAboveTheAnswer() {
        Map<String, String> laws = Map.of(
                "constant", "\"scv\": 0",
                "lognormal&sizeScv=4", "\"law\": \"lognormal\", \"scv\": 4",
                "pareto&sizeShape=1.8&sizeMax=50MB", "\"law\": \"pareto\", \"shape\": 1.8, \"max\": \"50 MB\"");
        laws.forEach((link, law) -> {
            page.open(FLOWS_LINK + "&method=approximation&sizeLaw=" + link);

            String model = onLink(FLOWS.replace("kB\"", "kB\", " + law), "");
            assertShows(
                    page.figure("Mean level"),
                    ask("stationary", model, "\"method\": \"approximation\"").at("/summary/meanLevel"));
            assertThat(page.text("#caveats"))
                    .contains("Sizes: A simpler law with the same mean stands in for the")
                    .doesNotContain("phase", "model.");
        });
    }

    @Test
    void aFaultInTheFlowsStandsBesideItsField() {
        expectRefusal(400);
        page.open(FLOWS_LINK + "&sizeLaw=pareto&sizeShape=0.5");
        assertThat(page.all("[aria-invalid=true]")).containsExactly(page.field("Shape"));

        page.type("Mean load", "60%");
        assertThat(page.errorBeside("Mean load")).contains("not a share");
    }

    @Test
    void flowsStartOnTheScaleOfTheLinkAndLeaveItsRateAsItWasTyped() {
        page.open(LINK + "&outputRate=1kB/s");

        page.click("Flows");

        assertThat(page.value("Output rate")).isEqualTo("1kB/s");
        assertThat(page.figure("Load")).isEqualTo(0.5);
    }

    @Test
    void aMixTakesFlowsAndAConstantClassInEitherOrder() {
        page.open(FLOWS_LINK);
        page.click("Mix");

        page.find("[name=class2_kind][value=constant]").click();
        page.settle();
        assertThat(page.figure("Load")).isEqualTo(Shown.number("70%"));
        page.type("Class 2, rate", "15 Mbit/s");
        page.click("Move class 2 up");

        String sum = """
                {"type": "superposition", "sources": [{"type": "constant", "rate": 15e6}, %s]}""".formatted(FLOWS);
        assertThat(page.value("Class 1, rate")).isEqualTo("15 Mbit/s");
        assertShows(
                page.figure("Mean level"),
                ask("stationary", onLink(sum, ""), "\"levels\": [0]").at("/summary/meanLevel"));
    }

    @Test
    void theExampleShowsItsUnitsAndItsWarning() {
        page.open("/");
        page.await(() -> page.has("#gallery button"));

        page.click(EXAMPLE);

        assertThat(page.value("Mean load")).isEqualTo("600 Mbit/s");
        assertThat(page.value("Buffer size")).isEqualTo("50 ms");
        assertThat(page.text("#caveats")).contains("stands in for the Pareto one");
        assertThat(page.text("#unit-notices")).isEmpty();
    }
}
