package org.fluidq.api;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.springframework.core.io.ClassPathResource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * A request with an answer that was computed independently, from {@code src/test/resources/cases}.
 *
 * <p>A reply must hold everything in {@code expect}, and may hold more. A number matches within {@code absolute +
 * relative x |expected|}. A probability must also lie within the {@code error} that comes with it, give or take the
 * case's own {@code doubt}. A case with a {@code file} posts that file as it is. In place of a number,
 * {@code between} gives a range, and with {@code mayMiss} the tolerance need not be met.
 */
public record ReferenceCase(JsonNode definition) {

    // The errors of the expected values themselves.
    private static final double RELATIVE_SLACK = 2e-12;
    private static final double ABSOLUTE_SLACK = 1e-11;

    public static List<ReferenceCase> all() {
        return ReferenceCasesTest.FILES.stream()
                .map(file -> JsonMapper.shared().readTree(ReferenceCase.class.getResourceAsStream("/cases/" + file)))
                .flatMap(JsonNode::valueStream)
                .map(ReferenceCase::new)
                .toList();
    }

    public Reply post(Client client) {
        String path = definition.get("path").asString();
        return definition.has("file")
                ? client.post(path, "text/plain", file())
                : client.post(path, definition.get("request").toString());
    }

    byte[] file() {
        try {
            return new ClassPathResource("cases/" + definition.get("file").asString()).getContentAsByteArray();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    /** Every way in which a reply to this case is wrong. */
    public List<String> faults(Reply reply) {
        if (reply.status() == 400 && definition.has("orRefusal") && mentions(reply, "orRefusal")) {
            return List.of();
        }
        if (reply.status() != definition.path("status").asInt(200)) {
            return List.of("status " + reply.status() + ": " + reply.text());
        }
        List<String> faults = new ArrayList<>();
        compare(definition.get("expect"), reply.json(), "", faults);
        if (reply.status() == 200
                && !definition.has("file")
                && !definition.has("mayMiss")
                && !reply.json().at("/precision/toleranceMet").asBoolean(false)) {
            faults.add("precision.toleranceMet is not true");
        }
        if (!mentions(reply, "mentions")) {
            faults.add("no mention of " + definition.get("mentions") + " in " + reply.text());
        }
        return faults;
    }

    private boolean mentions(Reply reply, String field) {
        String words = definition.path(field).asString("");
        return reply.text().toLowerCase(Locale.ROOT).contains(words.toLowerCase(Locale.ROOT));
    }

    private void compare(JsonNode expected, JsonNode actual, String at, List<String> faults) {
        if (expected.has("between")) {
            double value = actual.isNumber() ? actual.asDouble() : Double.NaN;
            if (!(value >= expected.at("/between/0").asDouble()
                    && value <= expected.at("/between/1").asDouble())) {
                faults.add(at + ": expected " + expected + ", got " + actual);
            }
        } else if (expected.isObject() && actual.isObject()) {
            expected.forEachEntry((name, value) -> {
                if (name.equals("cdf") && expected.has("tail") && isClose(value.asDouble(), actual.path(name), 1)) {
                    return;
                }
                compare(value, actual.path(name), at + "." + name, faults);
            });
            if (at.matches(".*\\.(points|delays)\\[\\d+]") && !errorCovers(expected, actual)) {
                faults.add(at + ": the error does not reach " + expected + " in " + actual);
            }
        } else if (expected.isArray() && actual.isArray() && expected.size() == actual.size()) {
            for (int i = 0; i < expected.size(); i++) {
                compare(expected.get(i), actual.get(i), at + "[" + i + "]", faults);
            }
        } else if (expected.isNumber()
                ? !isClose(expected.asDouble(), actual, Math.abs(expected.asDouble()))
                : !expected.equals(actual)) {
            faults.add(at + ": expected " + expected + ", got " + actual);
        }
    }

    private boolean isClose(double expected, JsonNode actual, double scale) {
        return actual.isNumber()
                && Math.abs(actual.asDouble() - expected) <= allowance("absolute") + allowance("relative") * scale;
    }

    private boolean errorCovers(JsonNode expected, JsonNode actual) {
        String field = expected.has("tail") ? "tail" : "cdf";
        double chance = expected.path(field).asDouble(0);
        double doubt = definition.path("doubt").asDouble(RELATIVE_SLACK);
        double slack = allowance("absolute") > ABSOLUTE_SLACK ? ABSOLUTE_SLACK : doubt * chance;
        return !expected.path(field).isNumber()
                || Math.abs(actual.path(field).asDouble(Double.NaN) - chance)
                        <= actual.path("error").asDouble(Double.NaN) + slack;
    }

    private double allowance(String kind) {
        return definition.path(kind).asDouble(0);
    }

    @Override
    public String toString() {
        return definition.get("name").asString();
    }
}
