package org.fluidq.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fluidq.api.HttpTest;
import org.fluidq.api.Metrics;
import org.fluidq.api.Requests;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Asks what the shipped dashboard and the recipes of docs/grafana.md would ask, without Grafana. */
class GrafanaTest extends HttpTest {

    private static final JsonNode DASHBOARD =
            JsonMapper.shared().readTree(Path.of("deploy/grafana/dashboards/fluidq.json"));
    private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+)(:raw)?}");
    private static final Pattern RECIPE = Pattern.compile(
            "URL `(/\\S+)`, Rows/Root `\\$\\.(\\w+)`, columns `(\\w+)` .*? and `(\\w+)`.*?```json(.*?)```",
            Pattern.DOTALL);

    static Stream<Named<JsonNode>> postingPanels() {
        return DASHBOARD
                .get("panels")
                .valueStream()
                .filter(panel -> panel.at("/datasource/uid").asString().equals("fluidq"))
                .map(panel -> Named.of(panel.get("title").asString(), panel));
    }

    @ParameterizedTest
    @MethodSource("postingPanels")
    void eachPanelsRequestGivesItsColumns(JsonNode panel) {
        JsonNode query = panel.at("/targets/0");
        String parameters = query.at("/url_options/params")
                .valueStream()
                .map(parameter -> parameter.get("key").asString() + "="
                        + URLEncoder.encode(filled(parameter.get("value").asString()), UTF_8))
                .collect(joining("&"));

        JsonNode rows = client.post(
                        query.get("url").asString() + "?" + parameters,
                        filled(query.at("/url_options/data").asString()))
                .ok()
                .get(query.get("root_selector").asString().replace("$.", ""));

        assertThat(query.get("columns")).isNotEmpty().allSatisfy(column -> {
            String selector = column.get("selector").asString();
            boolean numbers = column.get("type").asString().equals("number");
            assertThat(rows.findValues(selector))
                    .as(selector)
                    .isNotEmpty()
                    .allMatch(value -> value.isNumber() == numbers);
            if (column.get("text").equals(panel.at("/options/xField"))) {
                assertAscending(rows, selector);
            }
        });
    }

    @Test
    void eachRecipeGivesFlatRowsWithAnAscendingXField() throws IOException {
        List<MatchResult> recipes = RECIPE.matcher(Files.readString(Path.of("docs", "grafana.md")))
                .results()
                .toList();

        assertThat(recipes).hasSize(2).allSatisfy(recipe -> {
            JsonNode rows =
                    client.post(recipe.group(1), filled(recipe.group(5))).ok().get(recipe.group(2));

            assertThat(rows).allSatisfy(row -> assertThat(row).allMatch(JsonNode::isValueNode));
            assertAscending(rows, recipe.group(3));
            assertThat(rows.findValues(recipe.group(4))).hasSizeGreaterThan(1).allMatch(JsonNode::isNumber);
        });
    }

    @Test
    void everyDataSourceIsProvisioned() throws IOException {
        String provisioned = Files.readString(Path.of("deploy/grafana/provisioning/datasources/fluidq.yaml"));

        assertThat(DASHBOARD.findValues("datasource"))
                .isNotEmpty()
                .allSatisfy(source -> assertThat(provisioned)
                        .contains("uid: " + source.get("uid").asString() + "\n    type: "
                                + source.get("type").asString()));
    }

    @Test
    void everyMetricThatIsChartedIsPublished() {
        client.post(Requests.STATIONARY, Requests.ON_OFF).ok();
        client.get("/nothing").problem(404, "not-found");
        String published = Metrics.of(client).text();

        assertThat(Pattern.compile("fluidq_\\w+")
                        .matcher(DASHBOARD.findValuesAsString("expr").toString())
                        .results())
                .isNotEmpty()
                .allSatisfy(metric -> assertThat(published).containsPattern("\n" + metric.group() + "[ {]"));
    }

    /** The queries are checked as recording rules, which is how promtool takes them. */
    @Test
    void promtoolAcceptsTheScrapeFileAndEveryQuery(@TempDir Path scratch) throws IOException, InterruptedException {
        String linksQuery = DASHBOARD
                .findValue("infinityQuery")
                .at("/url_options/params/0/value")
                .asString();
        String rules = Stream.concat(
                        DASHBOARD.findValuesAsString("expr").stream(),
                        Stream.of("count_over_time(" + filled(linksQuery) + ")"))
                .map(query -> "{record: r, expr: '" + query.replace("$__rate_interval", "1m") + "'}")
                .collect(joining(", ", "groups: [{name: panels, rules: [", "]}]"));
        Path rulesFile = Files.writeString(scratch.resolve("rules.yml"), rules);

        assertPromtoolAccepts("config", "--syntax-only", Path.of("deploy/prometheus/prometheus.yml"));
        assertPromtoolAccepts("rules", "--lint=none", rulesFile);
    }

    private static void assertPromtoolAccepts(String kind, String option, Path file)
            throws IOException, InterruptedException {
        Process check = new ProcessBuilder(Tools.command("promtool"), "check", kind, option, file.toString())
                .redirectErrorStream(true)
                .start();
        String output = new String(check.getInputStream().readAllBytes(), UTF_8);

        assertThat(check.waitFor()).as(output).isZero();
    }

    private static void assertAscending(JsonNode rows, String field) {
        assertThat(rows.findValues(field))
                .map(JsonNode::doubleValue)
                .hasSize(rows.size())
                .isSorted();
    }

    /** The text with the dashboard's variables at their first values. */
    private static String filled(String text) {
        Map<String, String> values = new HashMap<>();
        DASHBOARD
                .at("/templating/list")
                .forEach(variable -> values.put(
                        variable.get("name").asString(),
                        variable.at("/current/value").asString("")));
        return VARIABLE.matcher(text)
                .replaceAll(use -> Matcher.quoteReplacement(
                        use.group(1).equals("reply") ? prometheusReply() : values.get(use.group(1))));
    }

    /** Three weeks of a link that grows towards the dashboard's capacity, and one that has only just appeared. */
    private static String prometheusReply() {
        Random noise = new Random(1);
        String growing = IntStream.range(0, 21 * 288)
                .mapToObj(step -> "[" + (1_767_225_600 + 300 * step) + ",\""
                        + 8e7 * (1 + step * 3e-5) * (1.5 + Math.sin(step * Math.PI / 144) + 0.1 * noise.nextDouble())
                        + "\"]")
                .collect(joining(","));
        return """
                {"data": {"result": [{"metric": {"device": "eth0"}, "values": [%s]},
                                     {"metric": {"device": "eth1"}, "values": [[1767225600, "5"]]}],
                          "resultType": "matrix"}, "status": "success"}""".formatted(growing);
    }
}
