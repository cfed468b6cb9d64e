package org.fluidq.solver.level;

import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import org.fluidq.solver.Estimate;

/** Pr{Q > x}, and the same jointly with each state asked for. */
public record Tails(Estimate tail, List<Double> joint) {
    /** Solves at the levels within reach, all at once. The others get a tail of 0 with the given error. */
    public static List<Tails> zeroBeyond(
            double[] levels,
            DoublePredicate withinReach,
            Function<double[], List<Tails>> solve,
            double error,
            int states) {
        Iterator<Tails> solved =
                solve.apply(Arrays.stream(levels).filter(withinReach).toArray()).iterator();
        Tails none = new Tails(new Estimate(0, error), Collections.nCopies(states, 0.0));
        return Arrays.stream(levels)
                .mapToObj(level -> withinReach.test(level) ? solved.next() : none)
                .toList();
    }
}
