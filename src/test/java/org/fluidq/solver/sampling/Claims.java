package org.fluidq.solver.sampling;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.fluidq.solver.Estimate;

/** Counts how often a sampled value is further from the exact one than the two errors allow. */
final class Claims {

    private final List<String> misses = new ArrayList<>();
    private int values;
    private int wide;
    private double worst;

    /** The number of seeds: {@code -Dseeds=1000} for the full claim. */
    static int seeds(int quick) {
        return Integer.getInteger("seeds", quick);
    }

    void add(String what, Estimate sampled, Estimate exact) {
        double allowed = sampled.error() + exact.error() + 1e-9 * exact.value();
        double distance = Math.abs(sampled.value() - exact.value());
        values++;
        wide += sampled.error() > exact.value() && exact.value() > 1e-15 ? 1 : 0;
        worst = distance > 0 ? Math.max(worst, distance / allowed) : worst;
        if (!(distance <= allowed)) {
            misses.add(what + ": " + sampled + " against " + exact);
        }
    }

    /** Fewer than 1 in 1,000 errors are too small, none is by much, and few are too wide to say anything. */
    void assertHonest() {
        String report = String.format(
                Locale.ROOT,
                "%d values, %d misses, the worst at %.2f errors, %d with an error above the value",
                values,
                misses.size(),
                worst,
                wide);
        System.out.println(report);
        assertThat(1000 * misses.size()).as("%s: %s", report, misses).isLessThan(values);
        assertThat(worst).as(report).isLessThan(2);
        assertThat(20 * wide).as(report).isLessThan(values);
    }
}
