package org.fluidq.trace.formats;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.fluidq.model.Refusal;
import org.fluidq.trace.Meaning;
import org.fluidq.trace.Samples;
import org.fluidq.trace.export.Export;
import org.fluidq.trace.export.Series;

/** Graphite's {@code /render?format=json}: an array of targets, each with pairs of a value and an epoch second. */
final class GraphiteReply implements Format {

    @Override
    public boolean recognises(Body body) {
        return body.isJsonArray();
    }

    @Override
    public Export read(Body body) {
        return body.json(tokens -> Export.of(targets(tokens), "series").only("column", body.column));
    }

    private static List<Series> targets(Tokens tokens) {
        List<Series> all = new ArrayList<>();
        tokens.eachItem(() -> {
            if (!tokens.parser().isExpectedStartObjectToken()) {
                throw Samples.refusal("The body is a bare array. " + Exports.JSON_SHAPES);
            }
            all.add(target(tokens, all.size()));
        });
        if (all.isEmpty()) {
            throw Samples.refusal("The body is an empty array, as from a Graphite target that matches nothing.");
        }
        return all;
    }

    private static Series target(Tokens tokens, int index) {
        String path = "[" + index + "].datapoints";
        Points points = new Points(path);
        Set<String> fields = new HashSet<>();
        tokens.eachField(name -> {
            if (name.equals("target")) {
                fields.add(name);
                points.labels.put(name, tokens.text());
            } else if (name.equals("datapoints")) {
                fields.add(name);
                tokens.eachItem(() -> tokens.pair(
                        "[12.5, 1709287200]",
                        () -> points.values.add(tokens.numberOrNull()),
                        () -> points.seconds.add(tokens.epochSecond())));
            }
        });
        if (fields.isEmpty()) {
            throw Refusal.invalid(path, "is missing, so this array is not Graphite's. " + Exports.JSON_SHAPES);
        }
        return points.series(List.of(), Meaning.UNKNOWN);
    }
}
