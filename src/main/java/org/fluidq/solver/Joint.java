package org.fluidq.solver;

/** The probabilities of a row of results, jointly with the source being in one state. */
public record Joint(int state, double cdf, double tail) {}
