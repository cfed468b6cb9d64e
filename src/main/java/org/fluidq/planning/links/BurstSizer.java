package org.fluidq.planning.links;

import java.math.RoundingMode;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fluidq.model.Checks;
import org.fluidq.planning.search.Bracket;
import org.fluidq.planning.search.Candidate;
import org.fluidq.planning.search.Grid;
import org.fluidq.planning.search.Search;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.stationary.StationarySolver;
import org.jspecify.annotations.Nullable;

/** Finds the rates and loads at which a link meets every target with its bursts. One serves all links of a plan. */
final class BurstSizer {

    /** Four digits, which is finer than the bursts are known. */
    private static final Grid GRID = new Grid.Decimal(4);

    /** A search ends at this share of where it began, or at its inverse. */
    private static final double FARTHEST = 1e-9;

    private static final int CURVE_POINTS = 32;

    /** A curve starts where the shares are below this part of their bounds. */
    private static final double CURVE_DEPTH = 0.01;

    private final List<BurstTable> tables;

    BurstSizer(StationarySolver solver, List<LinkTarget> targets, Bursts bursts) {
        tables = targets.stream()
                .<BurstTable>map(target -> bursts instanceof Bursts.Described flows
                        ? FlowTable.of(solver, target, flows)
                        : new CaptureTable(target, ((Bursts.Captured) bursts).capture()))
                .toList();
    }

    /** The least output rate. */
    double leastRate(Loads loads) {
        double least = 0;
        for (BurstTable table : tables) {
            DoubleUnaryOperator share = rate -> loads.share(table.target(), mean -> table.share(mean, rate, loads));
            double bound = table.target().bound();
            if (least == 0 || share.applyAsDouble(least) > bound) {
                double spare = table.usualSpare(loads);
                double guess = Math.max(least, loads.busyRate() + spare);
                least = crossing(
                        share, bound, GRID, guess, spare / 4, Checks.LARGEST, Math.max(least, FARTHEST * guess));
            }
        }
        return least;
    }

    /** The factor by which every sample can grow, with more flows of the same kind. It is 0 if even a trickle misses a target. */
    double headroom(Loads loads, double outputRate) {
        return largest(
                table -> factor -> loads.share(table.target(), mean -> table.share(factor * mean, outputRate, loads)),
                1,
                outputRate / loads.busyRate(),
                loads);
    }

    /** The highest steady load, as a share of the output rate. */
    double safeUtilization(Loads loads, double outputRate) {
        return Math.min(1, steadyLoad(loads, outputRate, 1));
    }

    /** From a load that is safe by far, or the busy hour if that is lower, up to 1 or the busy hour. */
    LoadCurve curve(Loads loads, double outputRate) {
        double busy = loads.usualBusyHour() / outputRate;
        double first = Math.max(0.01, Math.min(0.9 * busy, steadyLoad(loads, outputRate, CURVE_DEPTH)));
        double step = (Math.max(1, busy) - first) / CURVE_POINTS;
        List<LoadCurve.Point> points = DoubleStream.concat(
                        IntStream.rangeClosed(0, CURVE_POINTS).mapToDouble(at -> first + at * step),
                        DoubleStream.of(busy))
                .sorted()
                .distinct()
                .mapToObj(load -> new LoadCurve.Point(
                        load,
                        shareOf(false, load * outputRate, outputRate, loads),
                        shareOf(true, load * outputRate, outputRate, loads)))
                .toList();
        return new LoadCurve(outputRate, busy, points);
    }

    private @Nullable Double shareOf(boolean loss, double meanRate, double outputRate, Loads loads) {
        return tables.stream()
                .filter(table -> (table.target().kind() == LinkTarget.Kind.LOSS) == loss)
                .map(table -> table.share(meanRate, outputRate, loads))
                .findFirst()
                .orElse(null);
    }

    private double steadyLoad(Loads loads, double outputRate, double partOfBound) {
        return largest(table -> load -> table.share(load * outputRate, outputRate, loads), partOfBound, 1, loads);
    }

    /** The largest multiple of the traffic that meets every target. {@code full} is about the one that fills the link. */
    private double largest(
            Function<BurstTable, DoubleUnaryOperator> shareBy, double partOfBound, double full, Loads loads) {
        double largest = full / FARTHEST;
        for (BurstTable table : tables) {
            double guess = Math.min(largest, full / (1 + table.usualSpare(loads) / loads.busyRate()));
            double bound = partOfBound * table.target().bound();
            largest = crossing(shareBy.apply(table), bound, GRID, guess, guess / 8, FARTHEST * full, largest);
            if (largest == 0) {
                break;
            }
        }
        return largest;
    }

    /** The value nearest to the risky limit at which a share is within its bound, or 0 if there is none up to the safe one. */
    static double crossing(
            DoubleUnaryOperator share,
            double bound,
            Grid grid,
            double guess,
            double stride,
            double safeLimit,
            double riskyLimit) {
        DoubleFunction<Candidate> at =
                value -> new Candidate(value, new Estimate(share.applyAsDouble(value), 0), null, null);
        Search search = new Search(at, bound, grid, 0);
        Bracket bracket = search.around(
                at.apply(grid.round(guess, RoundingMode.HALF_EVEN)),
                stride,
                grid.round(safeLimit, RoundingMode.HALF_EVEN),
                grid.round(riskyLimit, RoundingMode.HALF_EVEN));
        if (bracket.meeting().misses(bound)) {
            return 0;
        }
        return (bracket.failing().meets(bound) ? bracket : search.narrow(bracket))
                .meeting()
                .value();
    }
}
