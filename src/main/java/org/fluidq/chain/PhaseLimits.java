package org.fluidq.chain;

import org.fluidq.model.Refusal;

/**
 * The most phases that a solver takes on, counted after negligible ones are cut.
 *
 * @param sparse where the cost grows with the number of transitions
 * @param dense where it grows with the cube of the number of phases
 */
public record PhaseLimits(int sparse, int dense) {

    public static final PhaseLimits DEFAULT = new PhaseLimits(200_000, 3_000);

    private static final String USUAL_ADVICE = "Use fewer sources, servers or customers, or an scv nearer to 1.";

    public void requireSparse(double phases) {
        requireSparse(phases, USUAL_ADVICE);
    }

    /** With advice on what would mend it. */
    public void requireSparse(double phases, String advice) {
        require(phases, sparse, "sparse", advice);
    }

    public void requireDense(double phases) {
        requireDense(phases, USUAL_ADVICE);
    }

    public void requireDense(double phases, String advice) {
        require(phases, dense, "dense", advice);
    }

    private static void require(double phases, int limit, String path, String advice) {
        if (!(phases <= limit)) {
            throw new Refusal(
                    Refusal.Reason.TOO_LARGE,
                    "The model needs " + Refusal.number(Math.ceil(Math.min(phases, 1e300)))
                            + " phases or more, past the limit of " + limit + " on " + path
                            + " paths. " + advice);
        }
    }
}
