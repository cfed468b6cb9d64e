package org.fluidq.numerics.invtmp;

/**
 * A curve at one time: its whole value first, then any other parts.
 *
 * @param error the most by which any of them is off
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Inverse(double[] parts, double error) {

    public double value() {
        return parts[0];
    }

    Inverse orBetter(Inverse other) {
        return error <= other.error ? this : other;
    }
}
