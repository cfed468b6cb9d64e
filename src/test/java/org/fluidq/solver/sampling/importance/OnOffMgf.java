package org.fluidq.solver.sampling.importance;

/** The closed form of E e^{θA(u)} for a stationary on-off source with a peak rate of 1 and exponential periods. */
public record OnOffMgf(double meanOn, double meanOff) {

    /** M(u) = c e^{λ₁u} + (1 - c) e^{λ₂u}, for the eigenvalues of R + θ diag r, where M'(0) = θ Pr{on} gives c. */
    public double log(double theta, double time) {
        double halfTrace = (theta - 1 / meanOn - 1 / meanOff) / 2;
        double root = Math.sqrt(halfTrace * halfTrace + theta / meanOff);
        double c = (theta * meanOn / (meanOn + meanOff) - halfTrace + root) / (2 * root);
        return (halfTrace + root) * time + Math.log(c + (1 - c) * Math.exp(-2 * root * time));
    }

    /** The mean of A(u) under the twist θ: the derivative of log M in θ. */
    double twistedMean(double theta, double time) {
        double step = 1e-5;
        return (log(theta + step, time) - log(theta - step, time)) / (2 * step);
    }
}
