package org.fluidq.api.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.fluidq.api.HttpTest;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Posts the queries that docs/dashboards.md gives for Grafana. */
class GrafanaRecipesTest extends HttpTest {

    private static final Pattern RECIPE = Pattern.compile(
            "URL `http://fluidq:8080(\\S+)`, Rows/Root `\\$\\.(\\w+)`, columns `(\\w+)` .*? and `(\\w+)`.*?```json(.*?)```",
            Pattern.DOTALL);

    @Test
    void eachRecipeGivesFlatRowsWithAnAscendingXField() throws IOException {
        List<MatchResult> recipes = RECIPE.matcher(Files.readString(Path.of("docs", "dashboards.md")))
                .results()
                .toList();

        assertThat(recipes).hasSize(2).allSatisfy(recipe -> {
            String body = recipe.group(5).replace("${calls}", "24");
            JsonNode rows = client.post(recipe.group(1), body).ok().get(recipe.group(2));

            assertThat(rows).allSatisfy(row -> assertThat(row).allMatch(JsonNode::isValueNode));
            assertThat(rows.findValues(recipe.group(3)))
                    .map(JsonNode::doubleValue)
                    .hasSize(rows.size())
                    .isSorted();
            assertThat(rows.findValues(recipe.group(4))).hasSizeGreaterThan(1).allMatch(JsonNode::isNumber);
        });
    }
}
