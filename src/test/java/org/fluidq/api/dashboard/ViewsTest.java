package org.fluidq.api.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fluidq.api.dashboard.Shown.assertShows;

import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Each view shows the numbers that the API gives when it is asked directly. */
class ViewsTest extends BrowserTest {

    @Test
    void aPinnedCurveStaysWhileTheInputsChange() {
        page.open(LINK + "&topLevel=20k");

        page.click("Pin this curve");
        page.type("Output rate", "900");

        List<String> readout = page.readMiddleOf(TAIL_CHART);
        String level = "\"levels\": [10000]";
        assertThat(readout.get(0)).isEqualTo("10k");
        assertShows(
                readout.get(1),
                ask("stationary", MODEL.replace("800", "900"), level).at("/points/0/tail"));
        assertShows(readout.get(2), ask("stationary", MODEL, level).at("/points/0/tail"));
    }

    @Test
    void theFarTailIsDrawn() {
        page.open(LINK + "&topLevel=400k");

        JsonNode tail = ask("stationary", MODEL, "\"levels\": [200000]").at("/points/0/tail");
        assertThat(tail.doubleValue()).isStrictlyBetween(0.0, 1e-50);
        assertShows(page.readMiddleOf(TAIL_CHART).get(1), tail);
    }

    @Test
    void aTailThatIsLostInItsErrorIsNotDrawn() {
        String manySources = """
                {"source": {"type": "onOff", "count": 400, "peakRate": 1, "on": {"mean": 1}, "off": {"mean": 5}},
                 "outputRate": 80, "bufferSize": 1400}""";
        JsonNode middle = ask("stationary", manySources, "\"levels\": [700]").at("/points/0");
        assertThat(middle.get("tail").doubleValue())
                .isStrictlyBetween(0.0, middle.get("error").doubleValue());

        page.open(LINK + "&sourceCount=400&peakRate=1&outputRate=80&bufferSize=1400");

        assertThat(page.readMiddleOf(TAIL_CHART)).containsExactly("700", "");
        assertThat(page.text("#notes")).containsPattern("Not drawn: \\d+ points known only to be below");
    }

    @Test
    void anEmptyChartSaysWhy() {
        page.open(LINK + "&outputRate=3k");

        assertThat(page.text("#answer")).contains("Every chance here is 0");
    }

    @Test
    void anEarlyDropIsEnteredInTheFormAndMarkedOnTheCurve() {
        page.open(LINK);

        page.click("Early drop and outages");
        page.type("Drop early above", "2k");
        page.type("Share dropped", "30%");

        String model = MODEL.replace("800", "800, \"thresholds\": [{\"level\": 2000, \"admit\": 0.7}]");
        assertShows(
                page.figure("Loss"), ask("stationary", model, "\"levels\": []").at("/summary/lossRatio"));
        assertThat(page.find("plot-box").getDomAttribute("aria-label")).endsWith("Above 2k: 30% dropped");
    }

    @Test
    void delaysAreShownBehindALinkWithOutages() {
        page.open(LINK + "&meanUp=50&meanDown=2&delays=3");

        String model = MODEL.replace("\"outputRate\": 800", """
                "output": {"type": "onOff", "peakRate": 800, "on": {"mean": 50}, "off": {"mean": 2}}""");
        assertThat(page.field("Mean time down").isDisplayed()).isTrue();
        assertShows(
                page.figure("Waits over 3"),
                ask("stationary", model, "\"delays\": [3]").at("/delays/0/tail"));
    }

    @Test
    void creditRatesThatAreLeftOutAreStableForTheModelOnShow() {
        expectRefusal(422);
        page.open(LINK + "&outputRate=950");

        page.click("Two buffers");
        page.type("Credit fills at", "100");

        double empty = ask("stationary", MODEL.replace("800", "950"), "\"levels\": []")
                .at("/summary/emptyProbability")
                .doubleValue();
        double least = 100 * empty / (1 - empty);
        assertThat(page.figure("Credit drains at")).isBetween(2 * least, 2.2 * least);

        page.type("Credit drains at", "1");
        page.click("Use a stable rate");
        page.open(page.copiedBy("Copy link").substring(client.url().length()));
        assertThat(page.figure("Credit drains at")).isBetween(2 * least, 2.2 * least);
    }

    @Test
    void theEffectOfAChangeIsASweep() {
        page.open(LINK + "&view=size&solveFor=sweep&values=900+700+800&sweepDelay=2");

        JsonNode answer = ask("stationary", MODEL, "\"delays\": [2]");
        assertShows(page.readMiddleOf("The chances at each value").get(1), answer.at("/delays/0/tail"));
        assertShows(page.readMiddleOf("The mean backlog").get(1), answer.at("/summary/meanLevel"));
    }

    @Test
    void twoBuffers() {
        page.open(LINK);

        page.click("Two buffers");
        page.type("Credit fills at", "1");
        page.type("Credit drains at", "1.5");

        JsonNode answer = ask("two-buffer", MODEL, "\"credit\": {\"fillRate\": 1, \"drainRate\": 1.5}");
        assertShows(page.figure("Mean data"), answer.at("/summary/meanData"));
        assertShows(page.figure("Mean credit"), answer.at("/summary/meanCredit"));
        assertShows(page.figure("Correlation"), answer.at("/summary/correlation"));
        assertShows(page.readMiddleOf("Data buffer").get(1), answer.at("/data/10/tail"));
        assertShows(page.readMiddleOf("Credit buffer").get(1), answer.at("/credit/10/tail"));
        // The top left cell has the lowest data level and the highest credit level.
        page.find(".heat-map td").click();
        assertShows(page.text(".heat-map + .legend").replaceAll(".*: ", ""), answer.at("/points/20/tail"));
    }

    @Test
    void sizeItAnswersInASentenceThatIsRoundedToTheSafeSide() {
        page.open(LINK + "&fluidUnit=bit&timeUnit=s&view=size");

        page.choose("So as to limit", "delay");
        page.choose("Find the", "slowest link");
        page.type("Over", "500m");
        page.type("To a share of", "1%");

        double exact = ask("sizing", MODEL, """
                "solveFor": "outputRate", "target": {"delay": 0.5, "tail": 0.01}""").get("value").doubleValue();
        assertThat(page.text(".verdict p"))
                .matches("With an output rate of [\\d.]+ kbit/s, at most 1% of the traffic waits over 500 ms\\.");
        assertThat(Shown.number(page.text(".verdict strong"))).isBetween(exact, 1.001 * exact);
        assertThat(page.readMiddleOf("Around the answer").subList(1, 4)).containsOnly("0.01");

        page.click("See its long run");
        assertThat(Shown.number(page.value("Output rate"))).isBetween(exact, 1.001 * exact);
    }

    @Test
    void aSizedValueFillsTheFieldThatWasLeftEmpty() {
        page.open(LINK + "&view=size&solveFor=sourceCount&sourceCount=&target=level&targetLevel=50k");

        long count = ask("sizing", MODEL, """
                "solveFor": "sourceCount", "target": {"level": 50000, "tail": 1e-6}""").get("value").asLong();
        assertThat(page.text(".verdict strong")).isEqualTo(count + " sources");
        page.click("Long run");
        assertThat(page.value("Sources")).isEqualTo(Long.toString(count));
    }
}
