package org.fluidq.solver.delay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.fluidq.chain.Phase;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.numerics.Vectors;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Memo;
import org.fluidq.solver.SolverCache;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.engine.LevelGrid;
import org.fluidq.solver.engine.TermCount;
import org.fluidq.walk.Cost;
import org.fluidq.walk.LevelWalk;
import org.jspecify.annotations.Nullable;

/**
 * The wait of a queue's own fluid in an unlimited buffer, and the backlog that it makes. Each part is computed when it is
 * first needed, and threads may share it.
 */
public final class UnlimitedDelay implements SolverCache.Entry {

    public static final String SERIES = "series";
    public static final String TRANSFORM = "transform";

    /** A series this cheap is kept to, as it needs no inversion; see {@link Cost}. */
    private static final double LONG_SERIES = 2e8;

    private final ServedChain queue;
    private final PhaseLimits limits;

    /** Null if none of the queue's own fluid ever waits. */
    private final @Nullable FluidAhead ahead;

    private final Memo<PassageSeries> series = new Memo<>();
    private final Memo<InvertedTail> delay = new Memo<>();
    private final Memo<InvertedTail> backlog = new Memo<>();

    /** Refuses an unstable queue. */
    public UnlimitedDelay(ServedChain queue, PhaseLimits limits) {
        this.queue = queue;
        this.limits = limits;
        if (queue.fills()) {
            queue.chain().meanRates().requireStable();
        }
        this.ahead = queue.fills() && queue.peakArrivalRate() > 0
                ? new FluidAhead(new LevelWalk(queue.chain()), limits)
                : null;
    }

    /** About what the tails at some points cost by the transform, with so many phases of service; see {@link Cost}. */
    public static double transformCost(double phases, double[] points) {
        return InvertedTail.cost(phases, points);
    }

    public int phases() {
        return queue.chain().size();
    }

    /** Whether none of the queue's own fluid ever waits. */
    public boolean isEmpty() {
        return ahead == null;
    }

    /** The share of the fluid that waits longer than each delay. */
    public List<Estimate> tails(double[] delays, Tolerance tolerance, TermCount terms) {
        if (ahead == null || delays.length == 0) {
            return Collections.nCopies(delays.length, queue.nothing());
        }
        if (Vectors.max(queue.service().each(Phase::netRate)) > 0) {
            return delay(ahead).tails(delays, tolerance, terms);
        }
        PassageSeries positive = series.get(() -> new PassageSeries(queue, ahead));
        double[] far = Arrays.stream(delays)
                .filter(time -> !suitsSeries(positive, time, tolerance))
                .distinct()
                .sorted()
                .toArray();
        List<Estimate> inverted = far.length == 0 ? List.of() : delay(ahead).tails(far, tolerance, terms);
        List<Estimate> tails = new ArrayList<>(delays.length);
        for (double time : delays) {
            int at = Arrays.binarySearch(far, time);
            double error = at < 0 ? Double.POSITIVE_INFINITY : tolerance.measure(inverted.get(at));
            boolean bySeries = at < 0
                    || (error > Math.max(tolerance.value(), positive.rounding(time))
                            && positive.cost(time) <= limits.effort().modest());
            tails.add(bySeries ? positive.tail(time, terms) : inverted.get(at));
        }
        return tails;
    }

    /** The delay's raw moments, from order 1 to the highest. */
    public List<Estimate> moments(int highest) {
        return ahead == null
                ? Collections.nCopies(highest, Estimate.ZERO)
                : delay(ahead).moments(highest);
    }

    /** The chance that the queue holds more than each level of its own fluid. */
    public List<Estimate> backlogTails(double[] levels, Tolerance tolerance, TermCount terms) {
        return ahead == null || levels.length == 0
                ? Collections.nCopies(levels.length, queue.nothing())
                : backlog(ahead).tails(levels, tolerance, terms);
    }

    /** About what {@link #backlogTails} cost. They need the whole chain at every point of the transform. */
    public double backlogCost(double[] levels) {
        return ahead == null || levels.length == 0 ? 0 : transformCost(phases(), levels);
    }

    /** The level at which a default curve of the backlog ends. */
    public double farBacklog(Tolerance tolerance, TermCount terms) {
        if (ahead == null) {
            return 0;
        }
        InvertedTail tail = backlog(ahead);
        return tail.roughQuantile(LevelGrid.farTail(tail.atZero().value()), tolerance, terms);
    }

    @Override
    public long bytes() {
        PassageSeries positive = series.peek();
        return queue.bytes()
                + (ahead == null ? 0 : ahead.bytes())
                + (positive == null ? 0 : positive.bytes())
                + bytes(delay.peek())
                + bytes(backlog.peek());
    }

    private boolean suitsSeries(PassageSeries positive, double time, Tolerance tolerance) {
        double otherwise = Math.min(
                limits.effort().operations(), transformCost(queue.service().size(), new double[] {time}));
        return positive.cost(time) <= otherwise
                || (positive.cost(time) <= LONG_SERIES && positive.rounding(time) <= tolerance.value() / 2);
    }

    private InvertedTail delay(FluidAhead found) {
        return delay.get(() -> InvertedTail.ofDelay(queue, found, limits));
    }

    private InvertedTail backlog(FluidAhead found) {
        return backlog.get(() -> InvertedTail.ofBacklog(queue, found, limits));
    }

    private static long bytes(@Nullable InvertedTail transform) {
        return transform == null ? 0 : transform.bytes();
    }
}
