package org.fluidq.solver;

/** What a solver gives back: numbers of its own kind, and a report on them. */
public interface Answer {

    Report report();
}
