package org.fluidq.api.dashboard;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.fluidq.api.dashboard.Shown.assertShows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class TraceUploadTest extends BrowserTest {

    @TempDir
    Path folder;

    @Test
    void aTraceIsFittedSizedChartedAndBacktested() throws IOException {
        Path file = Files.writeString(folder.resolve("<b>it's.csv"), syntheticTrace(), UTF_16);
        JsonNode fit = client.post("/v1/traces/fit?kind=volume", "text/csv", Files.readAllBytes(file))
                .ok();

        upload(file);
        page.choose("Each value is", "the volume of one interval");

        assertThat(page.text(".drop-zone strong")).isEqualTo("<b>it's.csv");
        assertThat(page.text(".verdict")).startsWith("With an output rate of");
        List<String> middleRow = page.texts("#backtest tbody tr:nth-child(2) td");
        assertShows(middleRow.get(0), fit.at("/backtest/1/level"));
        assertShows(middleRow.get(1), fit.at("/backtest/1/outputRateByReplay"));
        assertShows(middleRow.get(2), fit.at("/backtest/1/outputRateByModel"));
        assertShows(page.readMiddleOf("The trace: 121 samples").get(1), fit.at("/series/60/meanRate"));
        assertThat(page.text("#notes")).contains("gap", fit.at("/warnings/0").asString());
        assertThat(page.copiedBy("Copy as curl")).contains("fit?kind=volume", "--data-binary '@./<b>it'\\''s.csv'");

        String verdict = page.text(".verdict");
        page.open(page.copiedBy("Copy link").substring(client.url().length()));
        assertThat(page.text(".verdict")).isEqualTo(verdict);
    }

    @Test
    void aFileCanBeDroppedAnywhere() {
        page.open(LINK);

        page.drop("dropped.csv", syntheticTrace());

        assertThat(page.text("#answer")).contains("The trace: 121 samples");
    }

    @Test
    void aFileThatCannotBeReadIsExplainedBesideIt() throws IOException {
        expectRefusal(400);
        Path file = Files.writeString(folder.resolve("notes.csv"), "nothing\nto see\n");

        upload(file);

        assertThat(page.errorBeside("Trace file"))
                .isEqualTo(client.post("/v1/traces/fit", "text/csv", Files.readAllBytes(file))
                        .problem(400, "invalid-request"));
    }

    private void upload(Path file) {
        page.open(LINK);
        page.click("Trace");
        page.field("Trace file").sendKeys(file.toString());
        page.settle();
    }

    /** A sample a minute, with one missing. */
    private static String syntheticTrace() {
        Random random = new Random(8);
        return IntStream.rangeClosed(0, 121)
                .filter(minute -> minute != 100)
                .mapToObj(minute -> (1_700_000_000 + 60 * minute) + "," + (1000 + random.nextInt(90_000)))
                .collect(Collectors.joining("\n", "time,bytes\n", "\n"));
    }
}
