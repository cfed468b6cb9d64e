package org.fluidq.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.fluidq.chain.FlowChain;
import org.fluidq.model.Checks;
import org.fluidq.model.FluidModel;
import org.fluidq.model.OnOffSource;
import org.fluidq.model.PhaseType;
import org.fluidq.model.QueueSource;
import org.fluidq.model.Refusal;
import org.fluidq.model.Source;
import org.fluidq.model.Superposition;
import org.fluidq.model.Threshold;
import org.fluidq.numerics.PublicApi;
import org.jspecify.annotations.Nullable;

/**
 * What sizing solves for and a sweep varies.
 *
 * @param part for a count or a mean rate: the position, in a superposition's sources, of the class that varies. Without it
 *     the source itself does.
 * @param bufferTime for the output rate: the buffer then holds this long at each rate, whatever size the model gives it
 */
@PublicApi
public record Unknown(
        Parameter parameter,
        @Nullable Integer part,
        @Nullable Double bufferTime) {

    public Unknown {
        if (part != null && !parameter.addsTraffic()) {
            throw Refusal.invalid("part", "goes with sourceCount or meanRate alone; leave it out");
        }
        if (bufferTime != null) {
            bufferTime =
                    parameter == Parameter.OUTPUT_RATE ? (Double) Checks.nonNegative("bufferTime", bufferTime) : null;
        }
    }

    public Unknown(Parameter parameter, @Nullable Integer part) {
        this(parameter, part, null);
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
        if (parameter == Parameter.MEAN_RATE && model.thresholds().stream().anyMatch(one -> one.source() != null)) {
            throw new Refusal(
                    Refusal.Reason.UNSUPPORTED,
                    "meanRate cannot vary where a threshold has a source of its own. Take outputRate or bufferSize.");
        }
        if (parameter.addsTraffic()) {
            set(model, 1);
        }
    }

    /** The model with this unknown at a value. A smaller buffer loses the thresholds that it cannot pass. */
    FluidModel set(FluidModel model, double value) {
        List<Threshold> thresholds = model.thresholds();
        return switch (parameter) {
            case BUFFER_SIZE -> withBuffer(model, model.outputRate(), value);
            case OUTPUT_RATE ->
                bufferTime == null
                        ? new FluidModel(model.source(), value, null, model.bufferSize(), thresholds)
                        : withBuffer(model, value, FluidModel.bufferFor(bufferTime, value));
            case MEAN_RATE ->
                new FluidModel(
                        changed(model.source(), one -> withMeanRate(one, value)),
                        model.outputRate(),
                        model.output(),
                        model.bufferSize(),
                        thresholds);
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
        return changed(source, one -> ownCount(one, count).orElseGet(() -> new Superposition(List.of(one), count)));
    }

    /** The source with a change to itself, or to its part. */
    private Source changed(Source source, UnaryOperator<Source> change) {
        if (part == null) {
            return change.apply(source);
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
        sources.set(part, change.apply(sources.get(part)));
        return new Superposition(sources, sum.count());
    }

    private static FluidModel withBuffer(FluidModel model, @Nullable Double outputRate, double size) {
        return new FluidModel(
                model.source(),
                outputRate,
                model.output(),
                size,
                model.thresholds().stream()
                        .filter(threshold -> threshold.level() < size)
                        .toList());
    }

    private static Source withMeanRate(Source source, double meanRate) {
        QueueSource flows = FlowChain.flowsOf(source)
                .orElseThrow(() -> new Refusal(
                        Refusal.Reason.UNSUPPORTED,
                        "meanRate is that of a flows source. In a superposition, give its position as part; for other"
                                + " sources take sourceCount."));
        PhaseType arrivals = PhaseType.exponential(
                meanRate / flows.ratePerServer() / flows.service().mean());
        return new QueueSource(arrivals, flows.service(), flows.servers(), null, flows.ratePerServer());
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
