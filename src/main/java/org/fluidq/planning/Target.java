package org.fluidq.planning;

import static java.util.Objects.requireNonNull;

import org.fluidq.model.Checks;
import org.fluidq.numerics.PublicApi;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.stationary.StationaryResult;

/** A bound on a long-run probability. */
@PublicApi
public sealed interface Target extends Requirement {

    @Override
    double bound();

    /** The measure, from the answer to a query for this target's level or delay alone. */
    Estimate measure(StationaryResult result);

    /** The measure's name in a message. */
    String name();

    /** No more than this share of the offered fluid is lost. */
    record Loss(double bound) implements Target {

        public Loss {
            Checks.bound("lossRatio", bound);
        }

        @Override
        public Estimate measure(StationaryResult result) {
            return requireNonNull(result.summary().lossRatio());
        }

        @Override
        public String name() {
            return "loss ratio";
        }
    }

    /** The backlog is above the level for no more than this share of the time. */
    record Backlog(double level, double bound) implements Target {

        public Backlog {
            Checks.nonNegative("level", level);
            Checks.bound("tail", bound);
        }

        @Override
        public Estimate measure(StationaryResult result) {
            return result.points().get(0).tail();
        }

        @Override
        public String name() {
            return "backlog tail";
        }
    }

    /** No more than this share of the admitted fluid waits longer than the delay. */
    record Delay(double delay, double bound) implements Target {

        public Delay {
            Checks.nonNegative("delay", delay);
            Checks.bound("tail", bound);
        }

        @Override
        public Estimate measure(StationaryResult result) {
            return result.delays().get(0).tail();
        }

        @Override
        public String name() {
            return "delay tail";
        }
    }
}
