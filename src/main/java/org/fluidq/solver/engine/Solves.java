package org.fluidq.solver.engine;

import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.Function;
import org.fluidq.numerics.Effort;
import org.fluidq.numerics.Work;

/**
 * Runs the solves of one request in turn, and shares its effort among those that draw paths. Each lets go of its memory
 * before the next begins, so the request is charged for the largest of them and not for their sum.
 */
public final class Solves {

    /** What even the smallest solve costs, so that a long run of them counts as heavy and meets the deadline. */
    private static final double OPERATIONS_PER_SOLVE = 1e5;

    /** Arbitrary: this share of the effort is split evenly, and the rest goes to whichever solve needs it first. */
    private static final double GUARANTEED = 0.25;

    private final Effort effort;
    private final double leastShare;
    private final DoubleAdder operations = new DoubleAdder();
    private int sharesToCome;

    /** {@code sampled} is how many solves are expected to draw paths. More may come. */
    public Solves(Effort effort, int sampled) {
        this.effort = effort;
        this.sharesToCome = sampled;
        this.leastShare = GUARANTEED * effort.operations() / Math.max(1, sampled);
    }

    /** Runs a solve with the effort of the whole request, or with what is left of it if it is known to draw paths. */
    public <T> T run(boolean sampled, Function<Effort, T> solve) {
        Effort allowed = sampled ? nextShare() : effort;
        Work.spend(OPERATIONS_PER_SOLVE);
        return Work.briefly(operations, () -> solve.apply(allowed));
    }

    public Effort effort() {
        return effort;
    }

    /** Those of the solves so far, without the work that the cache keeps. */
    public double operations() {
        return operations.sum();
    }

    private Effort nextShare() {
        sharesToCome = Math.max(0, sharesToCome - 1);
        return new Effort(
                Math.max(leastShare, Math.rint(effort.operations() - operations() - sharesToCome * leastShare)));
    }
}
