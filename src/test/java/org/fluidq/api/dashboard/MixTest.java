package org.fluidq.api.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fluidq.api.dashboard.Shown.assertShows;

import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** The form for several classes of traffic, in one queue or by priority. */
class MixTest extends BrowserTest {

    private static final String MIX_LINK = "/#v=1&traffic=mix&classCount=2&outputRate=3"
            + "&class1_name=Voice&class1_sourceCount=4&class1_peakRate=1&class1_meanOn=1&class1_meanOff=2"
            + "&class2_name=Data&class2_sourceCount=2&class2_peakRate=2&class2_meanOn=0.5&class2_meanOff=4";
    private static final String VOICE = """
            {"type": "onOff", "count": 4, "peakRate": 1, "on": {"mean": 1}, "off": {"mean": 2}}""";
    private static final String DATA = """
            {"type": "onOff", "count": 2, "peakRate": 2, "on": {"mean": 0.5}, "off": {"mean": 4}}""";

    @Test
    void classesAreAddedCountedAndRemoved() {
        expectRefusal(400);
        page.open(MIX_LINK);
        assertShows(page.figure("Mean level"), meanLevelOf(VOICE, DATA));

        page.click("Add a class");
        page.type("Class 3, sources", "-3");
        assertThat(page.all("[aria-invalid=true]")).containsExactly(page.field("Class 3, sources"));
        page.type("Class 3, sources", "3");
        String more = DATA.replace("\"count\": 2", "\"count\": 3");
        assertShows(page.figure("Mean level"), meanLevelOf(VOICE, DATA, more));

        page.click("Remove class 2");
        assertThat(page.value("Class 2, sources")).isEqualTo("3");
        assertShows(page.figure("Mean level"), meanLevelOf(VOICE, more));
    }

    @Test
    void aMixStartsFromTheSourcesOnShow() {
        page.open(LINK);

        page.click("Mix");

        assertThat(page.value("Class 1, rate while on")).isEqualTo("1k");
        assertThat(page.figure("Load")).isEqualTo(Shown.number("72.5%"));
    }

    @Test
    void sizeItSaysHowManyMoreOfOneClassFit() {
        page.open(MIX_LINK + "&view=size&solveFor=sourceCount&target=level&targetLevel=20&targetShare=1e-3");

        page.choose("Of the class", "Data");

        long count = ask("sizing", mixOf(VOICE, DATA), """
                "solveFor": "sourceCount", "part": 1, "target": {"level": 20, "tail": 1e-3}""").get("value").asLong();
        assertThat(page.text(".verdict p"))
                .startsWith("With up to %d sources of Data (%d more than now), ".formatted(count, count - 2));
        page.click("See its long run");
        assertThat(page.value("Class 2, sources")).isEqualTo(Long.toString(count));
    }

    @Test
    void aSampledCurveHasABandAndItsFiguresHaveMargins() {
        page.open(MIX_LINK + "&topLevel=10");
        long exactInk = page.bandPixels();
        double exact = Shown.number(page.readMiddleOf(TAIL_CHART).get(1));

        page.choose("Method", "sampling");

        String[] sampled = page.readMiddleOf(TAIL_CHART).get(1).split(" ± ", 2);
        // Two digits are shown, which can move a number by 5%.
        assertThat(Shown.number(sampled[0]) / exact - 1)
                .isBetween(-0.05 - Shown.number(sampled[1]), 0.05 + Shown.number(sampled[1]));
        assertThat(page.bandPixels()).isGreaterThan(3 * exactInk);
        assertThat(page.text("#notes")).contains("four standard errors", "The band around a curve");
    }

    @Test
    void priorityGivesEachClassARowAndCurvesInTheOrderShown() {
        page.open(MIX_LINK + "&delays=0.5");

        page.click("Priority, top first");
        page.click("Move class 2 up");

        List<String> readout = page.readMiddleOf("How much of each class waits");
        JsonNode classes = client.post("/v1/priority", """
                {"classes": [{"source": %s}, {"source": %s}], "outputRate": 3, "levels": [], "delays": [0.5, %s]}
                """.formatted(DATA, VOICE, readout.get(0)))
                .ok()
                .get("classes");
        List<String> voice = page.texts(".classes tbody tr:nth-child(2) td");
        assertThat(voice.get(0)).isEqualTo("Voice");
        assertShows(voice.get(2), classes.at("/1/summary/meanLevel"));
        assertShows(voice.get(3), classes.at("/1/summary/meanDelay"));
        assertShows(voice.get(4), classes.at("/1/delays/0/tail"));
        assertShows(readout.get(1), classes.at("/0/delays/1/tail"));
        assertShows(readout.get(2), classes.at("/1/delays/1/tail"));
    }

    @Test
    void aClassThatTheLinkCannotCarrySaysSoBelowThoseThatItCan() {
        page.open(MIX_LINK + "&service=priority&outputRate=1.6");

        assertThat(page.text(".classes tbody tr:nth-child(2)")).contains("Data", "unstable");
        assertThat(page.readMiddleOf("How much of each class waits")).hasSize(2).doesNotContain("");
    }

    @Test
    void aSharedLinkIsSizedForTheTargetOfEachClass() {
        page.open(MIX_LINK + "&service=priority&view=size");
        assertThat(page.text("#problem")).startsWith("Give a class a target");

        page.type("Class 1, limit waits over", "1");
        page.type("Class 2, limit waits over", "2");

        JsonNode sizing = client.post("/v1/sizing", """
                {"solveFor": "outputRate", "classes": [{"source": %s, "target": {"delay": 1, "tail": 1e-3}},
                                                       {"source": %s, "target": {"delay": 2, "tail": 1e-3}}]}
                """.formatted(VOICE, DATA)).ok();
        assertShows(page.text(".verdict strong"), sizing.get("value"));
        assertThat(page.text(".verdict p")).endsWith("That of Data decides it.");
    }

    private JsonNode meanLevelOf(String... sources) {
        return ask("stationary", mixOf(sources), "\"levels\": []").at("/summary/meanLevel");
    }

    private static String mixOf(String... sources) {
        return """
                {"source": {"type": "superposition", "sources": [%s]}, "outputRate": 3}""".formatted(String.join(", ", sources));
    }
}
