package org.fluidq.api.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fluidq.api.dashboard.Shown.assertShows;

import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** The questions about time show the numbers that the API gives when it is asked directly. */
class OverTimeTest extends BrowserTest {

    private static final String FINITE = MODEL.replace("800", "800, \"bufferSize\": 9000");

    @Test
    void theBacklog() {
        page.open(LINK + "&view=overTime&horizon=10&levels=0,+2k&startLevel=3k&startState=1");

        List<String> readout = page.readMiddleOf("The chance of being above");
        JsonNode answer = ask("transient", MODEL, """
                "times": [10, %s], "levels": [0, 2000], "initial": {"level": 3000, "state": 1}
                """.formatted(readout.get(0)));
        assertShows(page.figure("Mean level"), answer.at("/timeline/0/meanLevel"));
        assertShows(page.figure("Chance of being empty"), answer.at("/timeline/0/emptyProbability"));
        assertShows(page.figure("Chance of being above 2k"), answer.at("/points/1/tail"));
        assertShows(readout.get(2), answer.at("/points/3/tail"));
        assertShows(page.readMiddleOf("The mean backlog").get(1), answer.at("/timeline/1/meanLevel"));
    }

    @Test
    void theTimeToOverflow() {
        page.open(LINK + "&bufferSize=9k&view=overTime&horizon=50&startLevel=1k");

        page.choose("Show", "time to overflow");

        List<String> readout = page.readMiddleOf("The chance that it has happened");
        JsonNode answer = ask("first-passage", FINITE, """
                "above": 9000, "initial": {"level": 1000}, "times": [50, %s]""".formatted(readout.get(0)));
        assertThat(page.text(".verdict"))
                .matches("The buffer overflows after .+ on average, and within 50 with a chance of .+\\.");
        assertShows(page.texts(".verdict strong").get(0), answer.at("/summary/meanTime"));
        assertShows(page.texts(".verdict strong").get(1), answer.at("/points/0/cdf"));
        assertShows(readout.get(1), answer.at("/points/1/cdf"));
    }

    @Test
    void theTimeToClearIsThatOfAFullBufferUnlessABacklogIsGiven() {
        page.open(LINK + "&bufferSize=9k&view=overTime&show=clear");

        List<String> readout = page.readMiddleOf("The chance that it takes longer");
        JsonNode answer = ask("first-passage", FINITE, """
                "below": 0, "initial": {"level": 9000}, "times": [%s]""".formatted(readout.get(0)));
        assertThat(page.text(".verdict")).startsWith("A backlog of 9k clears after ");
        assertShows(page.text(".verdict strong"), answer.at("/summary/meanTime"));
        assertShows(readout.get(1), answer.at("/points/0/tail"));
    }

    @Test
    void aBacklogThatMayNeverClearHasAChanceInPlaceOfAMean() {
        page.open(LINK + "&outputRate=400&view=overTime&show=clear&backlog=2k&below=500");

        JsonNode answer = ask("first-passage", MODEL.replace("800", "400"), """
                "below": 500, "initial": {"level": 2000}, "times": [1]""");
        assertThat(page.text(".verdict")).startsWith("A backlog of 2k falls to 500 at some time with a chance of ");
        assertShows(page.text(".verdict strong"), answer.at("/summary/probability"));
    }

    @Test
    void theLengthOfABusyPeriod() {
        page.open(LINK + "&view=overTime&show=busy");

        List<String> readout = page.readMiddleOf("The share of busy periods");
        JsonNode answer = ask("busy-period", MODEL, "\"times\": [%s]".formatted(readout.get(0)));
        assertShows(page.figure("Mean busy period"), answer.at("/summary/meanBusy"));
        assertShows(readout.get(1), answer.at("/points/0/tail"));
    }

    @Test
    void sizeItLimitsTheChanceOfAnOverflowWithinATime() {
        page.open(LINK + "&view=size&target=overflow&targetWithin=100&targetStart=2k&targetShare=1%25");

        JsonNode sizing = ask("sizing", MODEL, """
                "solveFor": "bufferSize", "target": {"within": 100, "overflow": 0.01}, "initial": {"level": 2000}""");
        assertThat(page.text(".verdict p")).endsWith("the buffer overflows within 100 with a chance of at most 1%.");
        assertShows(page.text(".verdict strong"), sizing.get("value"));
        assertThat(page.readMiddleOf("The chance of an overflow")).containsExactly("100", "0.01", "0.01", "0.01");
    }
}
