package org.fluidq.solver;

import org.fluidq.numerics.PublicApi;

/**
 * What the cache saved an answer.
 *
 * @param hit whether earlier work on the model was found
 * @param termsReused terms or steps taken from it
 * @param termsComputed terms or steps computed for this answer
 */
@PublicApi
public record CacheUse(boolean hit, long termsReused, long termsComputed) {

    /** For an answer that has no terms. */
    public static final CacheUse NONE = new CacheUse(false, 0, 0);

    /** The work of two solves together: a hit if both were. */
    public CacheUse plus(CacheUse other) {
        return new CacheUse(hit && other.hit, termsReused + other.termsReused, termsComputed + other.termsComputed);
    }

    public long terms() {
        return termsReused + termsComputed;
    }
}
