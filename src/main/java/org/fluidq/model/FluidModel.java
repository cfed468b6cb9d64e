package org.fluidq.model;

import java.math.BigDecimal;
import java.util.List;
import org.fluidq.numerics.PublicApi;
import org.jspecify.annotations.Nullable;

/**
 * A buffer, what fills it and what drains it. The output is given in exactly one way: a constant rate, rates inside
 * the source, or a source of its own.
 *
 * @param output an independent source whose rate is the link's capacity
 * @param bufferSize null for an unlimited buffer
 * @param thresholds in rising order of level
 */
@PublicApi
public record FluidModel(
        Source source,
        @Nullable Double outputRate,
        @Nullable Source output,
        @Nullable Double bufferSize,
        List<Threshold> thresholds) {

    public FluidModel {
        int ways = (outputRate == null ? 0 : 1) + (output == null ? 0 : 1) + (source.hasOutputRates() ? 1 : 0);
        if (ways != 1) {
            throw Refusal.invalid(
                    "outputRate",
                    "give the output in exactly one way: outputRate, outputRates inside the source, or output; found "
                            + (ways == 0 ? "none" : ways));
        }
        if (outputRate != null) {
            Checks.positive("outputRate", outputRate);
        }
        if (output != null) {
            Superposition.requirePart("output", output);
        }
        if (bufferSize != null) {
            bufferSize = Checks.nonNegative("bufferSize", bufferSize);
        }
        thresholds = List.copyOf(thresholds);
        for (int at = 0; at < thresholds.size(); at++) {
            requirePlace(thresholds, at, bufferSize);
            thresholds.get(at).requirePhasesOf("thresholds[" + at + "]", source);
        }
    }

    public FluidModel(
            Source source, @Nullable Double outputRate, @Nullable Source output, @Nullable Double bufferSize) {
        this(source, outputRate, output, bufferSize, List.of());
    }

    /** An unlimited buffer with a constant output rate. */
    public static FluidModel of(Source source, double outputRate) {
        return new FluidModel(source, outputRate, null, null);
    }

    /** The buffer that takes a time to drain at a rate. It is the product of the two as they are written, in decimals. */
    public static double bufferFor(double time, double outputRate) {
        return BigDecimal.valueOf(time).multiply(BigDecimal.valueOf(outputRate)).doubleValue();
    }

    /** The buffer's size, which is infinite if it is unlimited. */
    public double room() {
        return bufferSize == null ? Double.POSITIVE_INFINITY : bufferSize;
    }

    public FluidModel withBufferSize(@Nullable Double newSize) {
        return new FluidModel(source, outputRate, output, newSize, thresholds);
    }

    /** Whether the output is one constant rate, at every level. */
    public boolean hasConstantOutput() {
        return outputRate != null
                && thresholds.stream()
                        .allMatch(one -> (one.outputRate() == null
                                        || one.outputRate().equals(outputRate))
                                && (one.source() == null || !one.source().hasOutputRates()));
    }

    /** Refuses a model with thresholds, for a question that does not take them. */
    public void requireNoThresholds(String question) {
        if (!thresholds.isEmpty()) {
            throw new Refusal(
                    Refusal.Reason.UNSUPPORTED,
                    "Thresholds are not solved for " + question + ". Leave them out, or ask about the long run.");
        }
    }

    /** About how much memory the description holds. */
    public long bytes() {
        return 128
                + source.bytes()
                + (output == null ? 0 : output.bytes())
                + thresholds.stream().mapToLong(Threshold::bytes).sum();
    }

    private static void requirePlace(List<Threshold> thresholds, int at, @Nullable Double bufferSize) {
        String field = "thresholds[" + at + "].level";
        double level = thresholds.get(at).level();
        if (at > 0 && level <= thresholds.get(at - 1).level()) {
            throw Refusal.invalid(field, "must be above the level before it, but is " + Refusal.number(level));
        }
        if (bufferSize != null && level >= bufferSize) {
            throw Refusal.invalid(
                    field,
                    "must be below the bufferSize of " + Refusal.number(bufferSize) + ", but is "
                            + Refusal.number(level));
        }
    }
}
