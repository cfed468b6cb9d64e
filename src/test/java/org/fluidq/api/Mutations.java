package org.fluidq.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.fluidq.api.openapi.Example;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Damages a good request. Most damage leaves it well formed, so that it reaches a solver. */
final class Mutations {

    private static final JsonNode ODD_VALUES = JsonMapper.shared().readTree("""
            [null, true, "", "x", "NaN", "1,5", "\\u0000", [], {}, [[]], [0], [{}], {"type": "markov"}, {"mean": 1}]""");
    private static final double[] ODD_NUMBERS = {
        0,
        -0.0,
        -1,
        0.5,
        1,
        2,
        3,
        1e-9,
        1e9,
        1e-60,
        1e60,
        1e-300,
        1e300,
        Double.MIN_VALUE,
        Double.MAX_VALUE,
        Integer.MAX_VALUE
    };
    private static final double[] FACTORS = {1e-6, 0.5, 1 - 1e-12, 1 + 1e-12, 2, 1e6};
    private static final byte[] ODD_BYTES = "{}[]\",;:-e.0\n\t\0\\é".getBytes(UTF_8);

    /** A value in the tree, with the ways to change it. */
    private record Slot(JsonNode value, Consumer<JsonNode> replace, Runnable remove) {}

    private final Random random;

    Mutations(long seed) {
        random = new Random(seed);
    }

    byte[] of(Example example) {
        if (example.request().isString() || random.nextInt(10) == 0) {
            return damageBytes(example.body().getBytes(UTF_8));
        }
        JsonNode request = example.request().deepCopy();
        for (int changes = 1 + random.nextInt(2); changes > 0; changes--) {
            damageOneValue(request);
        }
        return request.toString().getBytes(UTF_8);
    }

    /** An export with some bytes changed, or with one line cut short, repeated, moved or emptied. */
    byte[] ofExport(byte[] export) {
        List<String> lines = new ArrayList<>(new String(export, UTF_8).lines().toList());
        int at = random.nextInt(random.nextBoolean() ? lines.size() : Math.min(4, lines.size()));
        String line = lines.get(at);
        switch (random.nextInt(8)) {
            case 0 -> lines.set(at, line.substring(0, random.nextInt(line.length() + 1)));
            case 1 -> lines.add(at, line);
            case 2 -> Collections.swap(lines, at, random.nextInt(lines.size()));
            case 3 -> lines.subList(at, lines.size()).clear();
            case 4 -> lines.set(at, line.replaceFirst("[\\d.]+(?=\\D*$)", String.valueOf(oddNumber())));
            case 5 -> lines.set(at, line.replaceFirst("[\\d.]+", String.valueOf(oddNumber())));
            default -> {
                return damageBytes(export.clone());
            }
        }
        return String.join("\n", lines).getBytes(UTF_8);
    }

    /** A path, and half of the time one of some query parameters with an odd value. */
    String ofPath(String path, List<String> parameters) {
        String name = parameters.get(random.nextInt(parameters.size()));
        String without = path.replaceAll("\\b" + name + "=[^&]*&?", "");
        return random.nextBoolean() ? path : without + (without.contains("?") ? "&" : "?") + name + "=" + oddNumber();
    }

    private double oddNumber() {
        return ODD_NUMBERS[random.nextInt(ODD_NUMBERS.length)];
    }

    private void damageOneValue(JsonNode request) {
        List<Slot> slots = new ArrayList<>();
        collect(request, slots);
        if (slots.isEmpty()) {
            return;
        }
        Slot slot = pick(slots);
        int kind = random.nextInt(10);
        if (kind < 7 && slot.value().isNumber()) {
            double number = kind < 4 ? oddNumber() : slot.value().asDouble() * FACTORS[random.nextInt(FACTORS.length)];
            slot.replace().accept(JsonNodeFactory.instance.numberNode(number));
        } else if (kind % 3 == 0) {
            slot.remove().run();
        } else {
            JsonNode other = kind % 3 == 1 ? pick(slots).value() : ODD_VALUES.get(random.nextInt(ODD_VALUES.size()));
            slot.replace().accept(other.deepCopy());
        }
    }

    private byte[] damageBytes(byte[] body) {
        for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
            body[random.nextInt(body.length)] = ODD_BYTES[random.nextInt(ODD_BYTES.length)];
        }
        return body;
    }

    private Slot pick(List<Slot> slots) {
        return slots.get(random.nextInt(slots.size()));
    }

    private static void collect(JsonNode node, List<Slot> slots) {
        if (node instanceof ObjectNode object) {
            object.forEachEntry((name, value) ->
                    slots.add(new Slot(value, other -> object.set(name, other), () -> object.remove(name))));
        } else if (node instanceof ArrayNode array) {
            // The head of a long list stands for the rest, which would crowd out every other field.
            for (int i = 0; i < Math.min(3, array.size()); i++) {
                int index = i;
                slots.add(new Slot(array.get(index), other -> array.set(index, other), () -> array.remove(index)));
            }
        }
        node.forEach(child -> collect(child, slots));
    }
}
