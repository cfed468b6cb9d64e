package org.fluidq.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * A request with an answer that was computed independently, from {@code src/test/resources/cases}.
 *
 * <p>A reply must hold everything in {@code expect}, and may hold more. A number matches within {@code absolute +
 * relative x |expected|}. A tail must also lie within the {@code error} that comes with it.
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
        return client.post(
                definition.get("path").asString(), definition.get("request").toString());
    }

    /** Every way in which a reply to this case is wrong. */
    public List<String> faults(Reply reply) {
        if (reply.status() != definition.path("status").asInt(200)) {
            return List.of("status " + reply.status() + ": " + reply.text());
        }
        List<String> faults = new ArrayList<>();
        compare(definition.get("expect"), reply.json(), "", faults);
        if (reply.status() == 200 && !reply.json().at("/precision/toleranceMet").asBoolean(false)) {
            faults.add("precision.toleranceMet is not true");
        }
        String mention = definition.path("mentions").asString("").toLowerCase(Locale.ROOT);
        if (!reply.text().toLowerCase(Locale.ROOT).contains(mention)) {
            faults.add("no mention of " + mention + " in " + reply.text());
        }
        return faults;
    }

    private void compare(JsonNode expected, JsonNode actual, String at, List<String> faults) {
        if (expected.isObject() && actual.isObject()) {
            expected.forEachEntry((name, value) -> compare(value, actual.path(name), at + "." + name, faults));
            if (at.matches("\\.(points|delays)\\[\\d+]") && expected.has("tail") && !errorCovers(expected, actual)) {
                faults.add(at + ": the error does not reach the tail " + expected.get("tail") + " in " + actual);
            }
        } else if (expected.isArray() && actual.isArray() && expected.size() == actual.size()) {
            for (int i = 0; i < expected.size(); i++) {
                compare(expected.get(i), actual.get(i), at + "[" + i + "]", faults);
            }
        } else if (expected.isNumber() ? !isClose(expected.asDouble(), actual, at) : !expected.equals(actual)) {
            faults.add(at + ": expected " + expected + ", got " + actual);
        }
    }

    private boolean isClose(double expected, JsonNode actual, String at) {
        double scale = at.endsWith(".cdf") ? 1 : Math.abs(expected);
        return actual.isNumber()
                && Math.abs(actual.asDouble() - expected) <= allowance("absolute") + allowance("relative") * scale;
    }

    private boolean errorCovers(JsonNode expected, JsonNode actual) {
        double tail = expected.get("tail").asDouble();
        double slack = allowance("absolute") > ABSOLUTE_SLACK ? ABSOLUTE_SLACK : RELATIVE_SLACK * tail;
        return Math.abs(actual.path("tail").asDouble(Double.NaN) - tail)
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
