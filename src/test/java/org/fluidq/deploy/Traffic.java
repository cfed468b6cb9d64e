package org.fluidq.deploy;

import static org.fluidq.api.Requests.ON_OFF;
import static org.fluidq.api.Requests.STATIONARY;
import static org.fluidq.api.Requests.edited;
import static org.fluidq.api.Requests.withSource;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.fluidq.api.Client;
import org.fluidq.api.ReferenceCase;
import org.fluidq.api.Reply;
import org.fluidq.api.Requests;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Requests whose right answers are known. Each method sends one and says "right", "busy" or what was wrong. */
final class Traffic {

    private record Oversized(String path, String body, int status) {}

    private static final String MILLION = Collections.nCopies(1_000_000, 1).toString();
    private static final List<Oversized> OVERSIZED = List.of(
            new Oversized(STATIONARY, ON_OFF + " ".repeat(17 << 20), 413),
            new Oversized(STATIONARY, withSource("{\"sources\": [".repeat(5_000)), 400),
            new Oversized(STATIONARY, Requests.twoBillionCalls(), 422),
            new Oversized("/v1/transient", edited("[5]", MILLION + ", \"times\": " + MILLION), 422));

    private final Client client;
    private final List<ReferenceCase> cases = ReferenceCase.all();
    private final List<ReferenceCase> stationaryCases = ReferenceCase.all().stream()
            .filter(reference -> reference.definition().get("path").asString().equals(STATIONARY))
            .filter(reference -> reference.definition().get("expect").has("points"))
            .toList();

    Traffic(Client client) {
        this.client = client;
    }

    /** A reference case of any route, which is cached from its second time on. */
    String repeated(Random random) {
        return send(cases.get(random.nextInt(cases.size())));
    }

    /** A stationary reference case in random units, which makes it a new model with the same tails. */
    String fresh(Random random) {
        JsonNode definition = stationaryCases
                .get(random.nextInt(stationaryCases.size()))
                .definition()
                .deepCopy();
        ObjectNode expect = ((ObjectNode) definition.get("expect")).retain("points");
        expect.get("points").forEach(point -> ((ObjectNode) point).remove("level"));
        rescale(
                definition.get("request"),
                Math.scalb(1.0, random.nextInt(-40, 40)),
                Math.scalb(1.0, random.nextInt(-40, 40)));
        return send(new ReferenceCase(definition));
    }

    String oversized(Random random) {
        Oversized request = OVERSIZED.get(random.nextInt(OVERSIZED.size()));
        Reply reply = client.post(request.path(), request.body());
        return outcome(reply, reply.status() == request.status() ? List.of() : List.of(reply.text()));
    }

    private String send(ReferenceCase reference) {
        Reply reply = reference.post(client);
        return outcome(
                reply,
                reference.faults(reply).stream()
                        .map(fault -> reference + ": " + fault)
                        .toList());
    }

    private static String outcome(Reply reply, List<String> faults) {
        if (reply.status() == 503 && reply.headers().firstValue("Retry-After").isPresent()) {
            return "busy";
        }
        return faults.isEmpty() ? "right" : "wrong: " + faults.get(0);
    }

    /** Powers of two change no digit of the model. */
    private static void rescale(JsonNode node, double fluid, double time) {
        if (node instanceof ObjectNode object) {
            object.properties()
                    .forEach(field -> field.setValue(times(
                            field.getValue(),
                            switch (field.getKey()) {
                                case "level", "levels", "bufferSize" -> fluid;
                                case "mean", "delays" -> time;
                                case "rate", "generator", "down", "local", "up" -> 1 / time;
                                case "peakRate", "ratePerServer", "inputRates", "outputRate", "outputRates" ->
                                    fluid / time;
                                default -> 1;
                            })));
        }
        node.forEach(child -> rescale(child, fluid, time));
    }

    private static JsonNode times(JsonNode value, double factor) {
        if (value instanceof ArrayNode array) {
            return array.arrayNode()
                    .addAll(array.valueStream().map(item -> times(item, factor)).toList());
        }
        return value.isNumber() ? JsonNodeFactory.instance.numberNode(value.asDouble() * factor) : value;
    }
}
