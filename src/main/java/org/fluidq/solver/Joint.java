package org.fluidq.solver;

import org.fluidq.numerics.PublicApi;

/** The probabilities of a row of results, jointly with the source being in one state. */
@PublicApi
public record Joint(int state, double cdf, double tail) {

    /** Splits a state's probability at a computed tail, which rounding may have left just outside its range. */
    public static Joint of(int state, double probability, double tail) {
        double above = Math.max(0, Math.min(probability, tail));
        return new Joint(state, probability - above, above);
    }
}
