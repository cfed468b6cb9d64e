package org.fluidq.solver;

/**
 * What the cache saved an answer.
 *
 * @param hit whether earlier work on the model was found
 * @param termsReused terms or steps taken from it
 * @param termsComputed terms or steps computed for this answer
 */
public record CacheUse(boolean hit, long termsReused, long termsComputed) {}
