package org.fluidq.model;

import org.jspecify.annotations.Nullable;

/**
 * A buffer, what fills it and what drains it. The output is given in exactly one way: a constant rate, rates inside
 * the source, or a source of its own.
 *
 * @param output an independent source whose rate is the link's capacity
 * @param bufferSize null for an unlimited buffer
 */
public record FluidModel(
        Source source,
        @Nullable Double outputRate,
        @Nullable Source output,
        @Nullable Double bufferSize) {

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
    }

    /** An unlimited buffer with a constant output rate. */
    public static FluidModel of(Source source, double outputRate) {
        return new FluidModel(source, outputRate, null, null);
    }

    public FluidModel withBufferSize(@Nullable Double newSize) {
        return new FluidModel(source, outputRate, output, newSize);
    }

    /** About how much memory the description holds. */
    public long bytes() {
        return 128 + source.bytes() + (output == null ? 0 : output.bytes());
    }
}
