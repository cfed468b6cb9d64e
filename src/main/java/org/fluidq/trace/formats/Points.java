package org.fluidq.trace.formats;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.fluidq.model.Refusal;
import org.fluidq.trace.Meaning;
import org.fluidq.trace.Samples;
import org.fluidq.trace.Stamps;
import org.fluidq.trace.export.Export;
import org.fluidq.trace.export.Series;

/** One series while it is being read. */
final class Points {

    final Map<String, String> labels = new LinkedHashMap<>();
    final DoubleStream.Builder seconds = DoubleStream.builder();
    final DoubleStream.Builder values = DoubleStream.builder();

    private final String path;

    /** @param path of the array that holds the samples */
    Points(String path) {
        Export.reserve(1);
        this.path = path;
    }

    /** Ends the reading. */
    Series series(List<String> warnings, Function<double[], Meaning> meaning, String ifEmpty) {
        double[] stamps = seconds.build().toArray();
        double[] numbers = values.build().toArray();
        return new Series(labels, () -> {
            if (numbers.length == 0) {
                throw Refusal.invalid(path, "is missing or empty; " + ifEmpty);
            }
            if (numbers.length != stamps.length) {
                throw Refusal.invalid(path, "has " + numbers.length + " values for " + stamps.length + " timestamps");
            }
            return new Samples(
                            numbers,
                            Stamps.sinceEpoch(stamps, 1),
                            at -> path + "[" + at + "]",
                            warnings,
                            meaning.apply(numbers))
                    .named(labels.getOrDefault("__name__", ""));
        });
    }

    Series series(List<String> warnings, Meaning meaning) {
        return series(warnings, numbers -> meaning, "ask for a range of time that has samples");
    }
}
