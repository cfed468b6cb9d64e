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

    public void requireSparse(double phases) {
        require(phases, sparse, "sparse");
    }

    public void requireDense(double phases) {
        require(phases, dense, "dense");
    }

    private static void require(double phases, int limit, String path) {
        if (!(phases <= limit)) {
            throw new Refusal(
                    Refusal.Reason.TOO_LARGE,
                    "The model needs " + Refusal.number(Math.ceil(Math.min(phases, 1e300)))
                            + " phases or more, past the limit of " + limit + " on " + path
                            + " paths. Use fewer sources, servers or customers, or an scv nearer to 1.");
        }
    }
}
