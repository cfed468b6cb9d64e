package org.fluidq.api.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Flows and captures, in the table of links and in the sizing of one series. */
class BurstsTest extends BrowserTest {

    private static final String SLA = "plan?delay=5ms&tail=0.001&outputRate=1Gbit/s";
    private static final String FLOWS = "&flowRate=100Mbit/s&flowSize=5MB";
    private static final Path PORTS = Path.of("docs", "synthetic-ports.csv");

    @TempDir
    Path folder;

    @Test
    void theTableGivesBoundsUntilTheFlowsAreKnown() throws IOException {
        openTable();

        List<String> unseen = page.texts("#links tbody tr:first-child td");
        assertThat(page.value("Waits over")).isEqualTo("5 ms");
        assertThat(unseen.get(2)).startsWith("at most ");
        assertThat(unseen.get(4)).startsWith("at least ");
        assertThat(Shown.number(unseen.get(7)))
                .isCloseTo(post(SLA).at("/rows/0/maxFlowRate").asDouble(), withinPercentage(1));
        assertThat(page.text(".verdict")).contains("at most");
        assertThat(page.text("#caveats")).contains("too coarse");

        describeFlows();

        JsonNode row = post(SLA + FLOWS).at("/rows/0");
        List<String> described = page.texts("#links tbody tr:first-child td");
        assertThat(page.text("#links")).doesNotContain("at least", "at most");
        assertThat(Shown.number(described.get(4)))
                .isCloseTo(row.get("requiredRate").asDouble(), withinPercentage(1));
        assertThat(described.get(7)).isEqualTo("29%");
        assertThat(page.text(".verdict")).startsWith("1 of 3 links misses the target now.");
    }

    @Test
    void aReportDrawsTheLateShareAgainstTheLoadWithTheBusyHour() throws IOException {
        openTable();
        describeFlows();
        page.choose("To hold in", "the busy hour");
        page.type("And loss to", "1e-6");
        page.type("With a buffer of", "50 ms");

        page.click("campus (Mbit/s)");

        JsonNode row = post(SLA + FLOWS + "&period=busyHour&lossRatio=1e-6&bufferTime=50ms")
                .at("/rows/0");
        assertThat(Shown.number(page.text(".verdict strong")))
                .isCloseTo(row.get("requiredRate").asDouble(), withinPercentage(1));
        assertThat(page.text(".verdict")).contains("is lost", "in the busy hour");
        assertThat(page.find("plot-box").getDomAttribute("aria-label")).contains("against Load", "busy hour, 4");
    }

    @Test
    void aCaptureGoesAlongWithTheExport() throws IOException {
        Path capture = Files.writeString(
                folder.resolve("a,b.txt"),
                IntStream.range(0, 60_000)
                        .mapToObj(milli -> milli % 1000 < 500 ? "1" : "0")
                        .collect(Collectors.joining("\n")));
        openTable();
        page.choose("Bursts come from", "a capture");
        assertThat(page.text("#problem")).contains("Choose a capture");
        page.type("Its step", "1 ms");

        page.field("Capture").sendKeys(capture.toString());
        page.settle();

        assertThat(Shown.number(
                        page.texts("#links tbody tr:first-child td").get(7).replaceAll("at most |%", "")))
                .isBetween(49.0, 52.0);
        assertThat(page.copiedBy("Copy as curl"))
                .contains("-F 'capture=@\"./a,b.txt\"'")
                .doesNotContain("Content-Type");
    }

    @Test
    void sizingOneSeriesWarnsOfItsAveragesAndTakesTheSameFlows() throws IOException {
        openTable();
        page.click("campus (Mbit/s)");
        page.click("Size it");
        page.choose("So as to limit", "delay");
        page.type("Over", "5 ms");
        page.type("To a share of", "0.1%");

        assertThat(page.text(".verdict")).contains("at least", "by the averages alone");
        assertThat(page.text("#caveats")).contains("too coarse");

        describeFlows();

        assertThat(Shown.number(page.text(".verdict strong")))
                .isCloseTo(post(SLA + FLOWS).at("/rows/0/requiredRate").asDouble(), withinPercentage(1));
        assertThat(page.text("#caveats")).isEmpty();
    }

    @Test
    void aFileWithoutAUnitIsNotTakenForBits() throws IOException {
        page.open("/#v=1&view=links&capacity=1+Gbit/s");
        assertThat(page.value("Waits over"))
                .as("what such a link has always meant")
                .isEqualTo("60");
        assertThat(page.value("To at most")).isEqualTo("1%");

        page.drop("bare.csv", Files.readString(PORTS).replace(" (Mbit/s)", ""));
        assertThat(page.errorBeside("Values are in")).contains("does not say");

        page.type("Values are in", "Mbit/s");
        assertThat(page.texts("#links tbody tr:first-child td").get(5)).endsWith("Mbit/s");
    }

    private void openTable() throws IOException {
        expectRefusal(400);
        page.open(LINK);
        page.drop("ports.csv", Files.readString(PORTS));
        page.await(() -> page.has("#links"));
        page.type("Capacity today", "1 Gbit/s");
    }

    private void describeFlows() {
        expectRefusal(400);
        page.type("Speed of one flow", "100 Mbit/s");
        page.type("Mean size", "5 MB");
    }

    private JsonNode post(String route) throws IOException {
        return client.post("/v1/traces/" + route, "text/csv", Files.readAllBytes(PORTS))
                .ok();
    }
}
