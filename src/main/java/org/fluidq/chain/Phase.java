package org.fluidq.chain;

import org.apache.commons.numbers.core.DD;

/**
 * What one phase of a chain means. The rates are held to twice the usual precision, so that a small difference between
 * them keeps its digits.
 *
 * @param state the state that users see
 */
public record Phase(int state, DD input, DD output) {

    /** A net rate this small beside its terms is rounding in the request, as in 3 x 0.1 - 0.3. */
    public static final double ZERO_NET_RATE = 0x1p-51;

    public static Phase of(int state, double input, double output) {
        return new Phase(state, DD.of(input), DD.of(output));
    }

    /** A phase in which some units each send at one rate. */
    static Phase sending(int state, int units, double rateEach) {
        return new Phase(state, DD.ofProduct(units, rateEach), DD.ZERO);
    }

    public double inputRate() {
        return input.doubleValue();
    }

    public double outputRate() {
        return output.doubleValue();
    }

    /** Input less output. */
    public double netRate() {
        double net = input.subtract(output).doubleValue();
        return Math.abs(net) <= ZERO_NET_RATE * inputRate() ? 0 : net;
    }

    /** This phase and that of an independent source at once. The state stays this one's. */
    public Phase beside(Phase other) {
        return new Phase(state, input.add(other.input), output.add(other.output));
    }

    /** This phase with some copies of another added, states included. */
    Phase plus(int copies, Phase other) {
        return new Phase(state + copies * other.state, input.add(other.input.multiply(copies)), output);
    }

    /** This phase of a source that stands for a link's capacity. */
    public Phase asOutput() {
        return new Phase(state, DD.ZERO, input);
    }
}
