package org.fluidq.planning;

import java.util.List;
import java.util.stream.Stream;
import org.fluidq.model.Checks;
import org.fluidq.numerics.PublicApi;
import org.fluidq.solver.stationary.StationaryQuery;
import org.jspecify.annotations.Nullable;

/** What to ask of each model in a search or a sweep, beside its summary: the tail at a level, at a delay, or both. */
@PublicApi
public record Probe(@Nullable Double level, @Nullable Double delay) {

    public Probe {
        if (level != null) {
            Checks.nonNegative("level", level);
        }
        if (delay != null) {
            Checks.nonNegative("delay", delay);
        }
    }

    public static Probe of(Target target) {
        return new Probe(
                target instanceof Target.Backlog backlog ? backlog.level() : null,
                target instanceof Target.Delay wait ? wait.delay() : null);
    }

    /** {@code judgesMeans} where the summary is part of the answer. */
    public StationaryQuery query(Accuracy accuracy, boolean judgesMeans) {
        return new StationaryQuery(
                Stream.ofNullable(level).toList(),
                List.of(),
                Stream.ofNullable(delay).toList(),
                List.of(),
                accuracy.tolerance(),
                accuracy.method(),
                accuracy.samplingTolerance(),
                judgesMeans,
                0,
                false);
    }
}
