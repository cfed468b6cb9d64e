package org.fluidq.planning.links;

import org.fluidq.numerics.PublicApi;

/**
 * What to do about a link.
 *
 * @param reason one sentence
 */
@PublicApi
public record Verdict(Kind kind, String reason) {

    /** The first that applies counts. */
    public enum Kind {
        FAILING,
        DUE,
        UNKNOWN,
        OK
    }

    public static Verdict unknown(String reason) {
        return new Verdict(Kind.UNKNOWN, reason);
    }
}
