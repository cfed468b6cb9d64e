package org.fluidq.api.openapi;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fluidq.api.HttpTest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class SpecTest extends HttpTest {

    private static final Path COMMITTED = Path.of("openapi", "fluidq.json");

    private JsonNode spec;

    @BeforeEach
    void fetch() {
        spec = client.get("/v3/api-docs").ok();
    }

    @Test
    void theCommittedSpecIsTheOneThatIsServed() throws IOException {
        if (Boolean.getBoolean("spec.update")) {
            Files.writeString(COMMITTED, spec.toPrettyString() + "\n");
        }

        assertThat(JsonMapper.shared().readTree(COMMITTED).equals(spec))
                .withFailMessage("%s is stale. Run: ./mvnw test -Dtest=SpecTest -Dspec.update", COMMITTED)
                .isTrue();
    }

    @Test
    void everySchemaAndFieldIsDescribedAndTyped() {
        List<String> lacking = new ArrayList<>();
        spec.at("/components/schemas").forEachEntry((name, schema) -> {
            if (!schema.has("description")) {
                lacking.add(name);
            }
            schema.path("properties").forEachEntry((field, property) -> {
                if (!property.has("$ref") && !(property.has("description") && property.has("type"))) {
                    lacking.add(name + "." + field);
                }
            });
        });

        assertThat(lacking).isEmpty();
    }

    @Test
    void theDefaultOfANumberIsANumber() {
        assertThat(spec.findParents("default"))
                .filteredOn(field -> field.path("type").asString().equals("number"))
                .isNotEmpty()
                .allMatch(field -> field.get("default").isNumber());
    }

    @Test
    void everyOperationAndParameterIsDescribed() {
        assertThat(spec.get("paths").findValues("post")).isNotEmpty().allSatisfy(operation -> {
            assertThat(operation.propertyNames()).contains("summary", "description");
            assertThat(operation.path("parameters")).allMatch(parameter -> parameter.has("description"));
        });
    }

    @Test
    void eachSourceTypeMapsToAFlatSchemaThatRequiresItsType() {
        JsonNode mapping = spec.at("/components/schemas/Source/discriminator/mapping");

        assertThat(mapping.propertyNames())
                .containsExactlyInAnyOrder("queue", "onOff", "markov", "qbd", "superposition", "flows", "constant");
        mapping.forEachEntry((type, reference) -> {
            JsonNode schema = spec.at(reference.asString().substring(1));
            assertThat(schema.at("/properties/type/enum/0").asString()).isEqualTo(type);
            assertThat(schema.get("required")).map(JsonNode::asString).contains("type");
            assertThat(schema.has("allOf")).isFalse();
        });
    }

    @Test
    void requiredFieldsAndConstantsAreThoseThatTheReaderTakes() {
        JsonNode schemas = spec.at("/components/schemas");

        assertThat(schemas.at("/OnOffSource/required"))
                .map(JsonNode::asString)
                .containsExactlyInAnyOrder("type", "peakRate", "on", "off");
        assertThat(schemas.at("/StationaryRequest/properties/method/enum"))
                .map(JsonNode::asString)
                .containsExactly("auto", "series", "closedForm", "simulation", "approximation");
    }
}
