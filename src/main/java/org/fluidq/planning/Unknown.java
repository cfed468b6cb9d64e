package org.fluidq.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fluidq.model.FluidModel;
import org.fluidq.model.OnOffSource;
import org.fluidq.model.Refusal;
import org.fluidq.model.Source;
import org.fluidq.model.Superposition;
import org.fluidq.model.Threshold;
import org.fluidq.numerics.PublicApi;
import org.jspecify.annotations.Nullable;

/**
 * What sizing solves for and a sweep varies.
 *
 * @param part for a count: the position, in a superposition's sources, of the class that is counted. Without it the
 *     source's own count varies.
 */
@PublicApi
public record Unknown(Parameter parameter, @Nullable Integer part) {

    public Unknown {
        if (part != null && parameter != Parameter.SOURCE_COUNT) {
            throw Refusal.invalid("part", "goes with sourceCount alone; leave it out");
        }
    }

    public static Unknown of(Parameter parameter) {
        return new Unknown(parameter, null);
    }

    /** Refuses a model that does not have this unknown. */
    void requireIn(FluidModel model) {
        if (parameter == Parameter.OUTPUT_RATE && model.outputRate() == null) {
            throw new Refusal(
                    Refusal.Reason.UNSUPPORTED,
                    "outputRate is a constant rate, but this model's output varies. Leave out output and outputRates,"
                            + " or take bufferSize or sourceCount.");
        }
        if (parameter == Parameter.SOURCE_COUNT) {
            set(model, 1);
        }
    }

    /** The model with this unknown at a value. A smaller buffer loses the thresholds that it cannot pass. */
    FluidModel set(FluidModel model, double value) {
        List<Threshold> thresholds = model.thresholds();
        return switch (parameter) {
            case BUFFER_SIZE ->
                new FluidModel(
                        model.source(),
                        model.outputRate(),
                        model.output(),
                        value,
                        thresholds.stream()
                                .filter(threshold -> threshold.level() < value)
                                .toList());
            case OUTPUT_RATE -> new FluidModel(model.source(), value, null, model.bufferSize(), thresholds);
            case SOURCE_COUNT ->
                new FluidModel(
                        counted(model.source(), (int) value),
                        model.outputRate(),
                        model.output(),
                        model.bufferSize(),
                        thresholds.stream()
                                .map(threshold -> counted(threshold, (int) value))
                                .toList());
        };
    }

    private Threshold counted(Threshold threshold, int count) {
        Source source = threshold.source();
        return source == null
                ? threshold
                : new Threshold(threshold.level(), threshold.admit(), threshold.outputRate(), counted(source, count));
    }

    private Source counted(Source source, int count) {
        if (part == null) {
            return ownCount(source, count)
                    .orElseThrow(() -> new Refusal(
                            Refusal.Reason.UNSUPPORTED,
                            "sourceCount is the count of an onOff source or of a superposition. Put this source into a"
                                    + " superposition, or take bufferSize or outputRate."));
        }
        if (!(source instanceof Superposition sum)) {
            throw Refusal.invalid(
                    "part", "is a position in the sources of a superposition, and this source is none; leave it out");
        }
        List<Source> sources = new ArrayList<>(sum.sources());
        if (part < 0 || part >= sources.size()) {
            throw Refusal.invalid(
                    "part", "must be a position in sources, from 0 to " + (sources.size() - 1) + ", but is " + part);
        }
        Source one = sources.get(part);
        sources.set(part, ownCount(one, count).orElseGet(() -> new Superposition(List.of(one), count)));
        return new Superposition(sources, sum.count());
    }

    private static Optional<Source> ownCount(Source source, int count) {
        if (source instanceof OnOffSource onOff) {
            return Optional.of(onOff.withCount(count));
        }
        return source instanceof Superposition sum
                ? Optional.of(new Superposition(sum.sources(), count))
                : Optional.empty();
    }
}
