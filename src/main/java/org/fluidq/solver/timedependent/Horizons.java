package org.fluidq.solver.timedependent;

import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.inversion.Contour;

/** Groups the times of a request by the horizon whose work they share. */
final class Horizons {

    private Horizons() {}

    /** The distinct times of each horizon. The longest is first, as it is the likeliest to be refused. */
    static SortedMap<Double, List<Double>> of(List<Double> times) {
        if (times.isEmpty()) {
            throw Refusal.invalid("times", "must have at least one time");
        }
        return times.stream()
                .distinct()
                .collect(Collectors.groupingBy(
                        time -> time == 0 ? 0 : Contour.horizonOf(time),
                        () -> new TreeMap<>(Comparator.<Double>reverseOrder()),
                        Collectors.toList()));
    }
}
