package org.fluidq.api.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fluidq.api.dashboard.Shown.assertShows;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** An export with many series, as a table of links. */
class LinksTest extends BrowserTest {

    private static final String MARKUP = "<img src=x> & co";
    private static final String FORMULA = "=1+1";
    private static final String EXPORT = syntheticExport();

    @Test
    void aDroppedExportOpensATableWithTheTightestLinkFirst() throws IOException {
        openTable();

        JsonNode plan = post("plan?delay=3600&tail=0.01&outputRate=8e6");
        assertThat(page.texts("#links tbody td:first-child")).containsExactly(FORMULA, "growing", MARKUP);
        assertThat(page.text(".verdict")).startsWith("1 of 3 links misses the target now.");
        assertThat(page.all("#links .sparkline")).hasSize(4);
        List<String> growing = page.texts("#links tbody tr:nth-child(2) td");
        assertThat(Shown.number(growing.get(2)) - plan.at("/rows/1/headroom").doubleValue())
                .isBetween(-0.01, 0.0);
        assertThat(growing.get(3))
                .isEqualTo(plan.at("/rows/1/runOut").asString())
                .isNotEmpty();
        assertRoundsUp(growing.get(4), plan.at("/rows/1/requiredRate"));
        assertShows(growing.get(5), plan.at("/rows/1/percentile95"));
        assertRoundsUp(page.texts("#links tfoot td").get(4), plan.at("/total/requiredRate"));

        List<CSVRecord> rows = page.downloadedCsv("fluidq-links.csv");
        assertThat(rows)
                .extracting(row -> row.get("series"))
                .containsExactly(MARKUP, "growing", "'" + FORMULA, "total");
    }

    @Test
    void aRowOpensItsSeriesItsTrendAndItsBacktest() {
        openTable();

        page.click("growing");

        JsonNode fit = post("fit?series=growing");
        assertThat(page.text(".verdict")).startsWith("growing needs ").contains("Mbit/s");
        assertThat(page.texts("figcaption")).anyMatch(title -> title.startsWith("The trace: 504 samples"));
        assertShows(page.texts("#backtest tbody td").get(1), fit.at("/backtest/0/outputRateByReplay"));
        assertThat(Shown.number(page.readMiddleOf("The busy hour").get(2))).isBetween(5e6, 6.5e6);

        page.click("Long run");
        assertThat(page.text("#answer")).contains("Mbit/s offered");

        page.click("Links");
        page.click("All links");
        page.click(MARKUP);
        assertThat(page.text(".verdict")).startsWith(MARKUP + " needs ");
    }

    private static void assertRoundsUp(String shown, JsonNode exact) {
        assertThat(Shown.number(shown)).isBetween(exact.doubleValue(), 1.01 * exact.doubleValue());
    }

    private void openTable() {
        expectRefusal(400);
        page.open(LINK);
        page.drop("links.csv", EXPORT);
        page.await(() -> page.has("#links"));
        page.type("Waits over", "3600");
        page.type("To at most", "1%");
        page.type("Capacity today", "8M");
    }

    private JsonNode post(String route) {
        return client.post("/v1/traces/" + route, "text/csv", EXPORT.getBytes(StandardCharsets.UTF_8))
                .ok();
    }

    /** Three weeks of hourly rates on a quiet link, a growing one and a full one. */
    private static String syntheticExport() {
        Random random = new Random(16);
        StringBuilder export = new StringBuilder("time,%s,growing,%s\n".formatted(MARKUP, FORMULA));
        for (int hour = 0; hour < 21 * 24; hour++) {
            export.append(1_700_006_400 + 3600 * hour);
            double cycle = 1 + 0.3 * Math.sin(2 * Math.PI * hour / 24);
            for (double level : new double[] {1000, 4000 + hour, 9000}) {
                export.append(",%d kb/s".formatted(Math.round(level * cycle * (1 + 0.02 * random.nextGaussian()))));
            }
            export.append('\n');
        }
        return export.toString();
    }
}
