package org.fluidq.chain;

import org.fluidq.model.Refusal;
import org.fluidq.numerics.Effort;
import org.fluidq.numerics.PublicApi;

/**
 * The most that a solver takes on. Phases are counted after negligible ones are cut.
 *
 * @param sparse the phases, where the cost grows with the number of transitions
 * @param dense the phases, where it grows with their cube
 * @param effort the work of one request
 */
@PublicApi
public record PhaseLimits(int sparse, int dense, Effort effort) {

    public static final PhaseLimits DEFAULT = new PhaseLimits(200_000, 3_000);

    private static final String USUAL_ADVICE = "Use fewer sources, servers or customers, or an scv nearer to 1.";

    /** With the default effort. */
    public PhaseLimits(int sparse, int dense) {
        this(sparse, dense, Effort.DEFAULT);
    }

    public PhaseLimits with(Effort newEffort) {
        return new PhaseLimits(sparse, dense, newEffort);
    }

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
