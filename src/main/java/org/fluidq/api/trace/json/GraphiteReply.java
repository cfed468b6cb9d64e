package org.fluidq.api.trace.json;

import java.util.ArrayList;
import java.util.List;
import org.fluidq.trace.Meaning;
import org.fluidq.trace.Samples;
import org.fluidq.trace.export.Series;

/** Graphite's {@code /render?format=json}: an array of targets, each with pairs of a value and an epoch second. */
final class GraphiteReply {

    private GraphiteReply() {}

    static List<Series> read(Tokens tokens) {
        List<Series> all = new ArrayList<>();
        tokens.eachItem(() -> {
            if (!tokens.parser().isExpectedStartObjectToken()) {
                throw Samples.refusal("The body is a bare array. " + JsonExport.SHAPES);
            }
            all.add(target(tokens, all.size()));
        });
        if (all.isEmpty()) {
            throw Samples.refusal("The body is an empty array, as from a Graphite target that matches nothing.");
        }
        return all;
    }

    private static Series target(Tokens tokens, int index) {
        Points points = new Points("[" + index + "].datapoints");
        tokens.eachField(name -> {
            if (name.equals("target")) {
                points.labels.put(name, tokens.text());
            } else if (name.equals("datapoints")) {
                tokens.eachItem(() -> tokens.pair(
                        "[12.5, 1709287200]",
                        () -> points.values.add(tokens.numberOrNull()),
                        () -> points.seconds.add(tokens.epochSecond())));
            }
        });
        return points.series(List.of(), numbers -> Meaning.UNKNOWN, "send Graphite's reply to /render?format=json");
    }
}
