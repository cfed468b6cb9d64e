package org.fluidq.solver.stationary.law;

import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import org.fluidq.solver.Estimate;
import org.jspecify.annotations.Nullable;

/** The long-run law of the level, as one method finds it for one request. */
public interface LevelLaw {

    /** Pr{Q > x}, and the same jointly with each state asked for. */
    record Tails(Estimate tail, List<Double> joint) {
        /** Solves at the levels within reach, all at once. The others get a tail of 0 with the given error. */
        public static List<Tails> zeroBeyond(
                double[] levels,
                DoublePredicate withinReach,
                Function<double[], List<Tails>> solve,
                double error,
                int states) {
            Iterator<Tails> solved = solve.apply(
                            Arrays.stream(levels).filter(withinReach).toArray())
                    .iterator();
            Tails none = new Tails(new Estimate(0, error), Collections.nCopies(states, 0.0));
            return Arrays.stream(levels)
                    .mapToObj(level -> withinReach.test(level) ? solved.next() : none)
                    .toList();
        }
    }

    /** The last two are for a finite buffer. */
    record Averages(
            double emptyProbability,
            double mean,
            double variance,
            double throughput,
            @Nullable Estimate fullProbability,
            @Nullable Estimate lossRatio) {}

    /** The tails at levels that are below the buffer's size. */
    List<Tails> at(double[] levels, List<Integer> states);

    Averages averages();

    default Estimate tail(double level) {
        return at(new double[] {level}, List.of()).get(0).tail();
    }
}
