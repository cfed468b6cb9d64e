package org.fluidq.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.stream.Stream;
import org.fluidq.api.openapi.Example;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import tools.jackson.databind.JsonNode;

class ExamplesTest extends HttpTest {

    @TestFactory
    Stream<DynamicTest> everyExampleWorks() {
        return Example.all().stream()
                .map(example -> dynamicTest(example.path() + " " + example.name(), () -> {
                    JsonNode answer =
                            client.post(example, example.body().getBytes(UTF_8)).ok();

                    assertThat(answer.at("/precision/toleranceMet").asBoolean(true))
                            .as(example.name())
                            .isEqualTo(!example.body().contains("\"approximation\""));
                }));
    }

    @Test
    void everyRouteShowsExamples() {
        client.get("/v3/api-docs")
                .ok()
                .get("paths")
                .forEachEntry((path, item) -> assertThat(
                                item.at("/post/requestBody/content").findValues("examples"))
                        .as(path)
                        .isNotEmpty());
    }
}
