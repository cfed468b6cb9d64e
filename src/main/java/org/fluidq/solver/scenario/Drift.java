package org.fluidq.solver.scenario;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fluidq.chain.Phases;
import org.fluidq.solver.Estimate;

/**
 * A net rate and the phases that have it. While the source stays among them the level moves on a straight line, so
 * the law of the level has an atom there.
 *
 * @param gross the input and output rates added up, which sets how much rounding the net rate carries
 */
public record Drift(double rate, double gross, List<Integer> phases) {

    /** The distinct net rates in rising order. Those that differ only by rounding, as 0.1 + 0.2 and 0.3, are one. */
    static List<Drift> of(Phases phases) {
        double[] rates = phases.each(phase -> phase.netRate());
        double[] gross = phases.each(phase -> phase.inputRate() + phase.outputRate());
        List<Integer> order = IntStream.range(0, rates.length)
                .boxed()
                .sorted(Comparator.comparingDouble(phase -> rates[phase]))
                .toList();
        List<Drift> drifts = new ArrayList<>();
        for (int first = 0, end = 1; first < rates.length; first = end++) {
            double rate = rates[order.get(first)];
            double scale = gross[order.get(first)];
            while (end < rates.length && isSame(rate, rates[order.get(end)], Math.min(scale, gross[order.get(end)]))) {
                end++;
            }
            drifts.add(new Drift(rate, scale, order.subList(first, end)));
        }
        return drifts;
    }

    /**
     * Whether a level that starts somewhere and moves at this rate is above another level at a time. It is not if the
     * two meet to within the rounding of the request, as (1 - 0.7) x 1 and 0.3 do.
     */
    public boolean isAbove(double start, double time, double level) {
        double rise = rate * time;
        if (rise == 0 || level == start) {
            return rise > level - start;
        }
        return rise - (level - start) > rounding(start, time, level);
    }

    /** Whether it has come to the other level by then, or within the same rounding of it. */
    public boolean hasReached(double start, double time, double level) {
        return Math.abs(rate * time) >= Math.abs(level - start) - rounding(start, time, level);
    }

    private double rounding(double start, double time, double level) {
        return Estimate.ROUNDOFF * (start + level + gross * time + 3 * Math.abs(rate * time));
    }

    private static boolean isSame(double lower, double higher, double gross) {
        return Math.signum(lower) == Math.signum(higher) && higher - lower <= 4 * Estimate.ROUNDOFF * gross;
    }
}
