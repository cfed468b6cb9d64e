package org.fluidq.planning.links;

import java.util.ArrayList;
import java.util.List;
import org.fluidq.model.MarkovSource;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.PublicApi;
import org.fluidq.numerics.Work;
import org.fluidq.planning.Backtest;
import org.fluidq.solver.stationary.StationarySolver;
import org.fluidq.trace.MarkovFit;
import org.fluidq.trace.Replay;
import org.fluidq.trace.Trace;
import org.jspecify.annotations.Nullable;

/**
 * Fits the simplest source that asks for no more than 5% less output than the replay, at each of the backtest's judged
 * levels. Rate levels alone forget slow changes of load, so a slow time scale is tried next. If none is enough, the
 * best is fitted again to a slightly burstier copy of the trace, with the same mean and peak.
 */
@PublicApi
public final class TraceFitter {

    /** The samples in the moving average of a slow time scale, in the order in which they are tried. */
    private static final List<Integer> WINDOWS = List.of(128, 32, 512);

    private static final List<Double> RAISES = List.of(0.025, 0.05, 0.1, 0.2, 0.4);

    /** A source, with what was done to make it safe. */
    public record Fit(MarkovSource source, List<String> warnings) {}

    /** A source fails if it meets the target at this rate, which is too low for the replay. */
    private record Check(LinkTarget target, double rate) {}

    private final StationarySolver solver;

    public TraceFitter(StationarySolver solver) {
        this.solver = solver;
    }

    /** Fits at most some states as they come, or with null as many as it takes, up to 64. */
    public Fit fit(Trace trace, @Nullable Integer states) {
        MarkovSource best = Work.briefly(() -> MarkovFit.of(trace, states == null ? MarkovFit.DEFAULT_STATES : states));
        List<Check> checks = states == null ? checks(trace) : List.of();
        double bestShare = worstShare(best, checks);
        int bestWindow = WINDOWS.get(0);
        for (int i = 0; i < WINDOWS.size() && bestShare <= Backtest.TAIL; i++) {
            MarkovSource slow = withSlowScale(trace, WINDOWS.get(i), 0);
            double share = worstShare(slow, checks);
            if (share > bestShare) {
                best = slow;
                bestShare = share;
                bestWindow = WINDOWS.get(i);
            }
        }
        for (int i = 0; i < RAISES.size() && bestShare <= Backtest.TAIL; i++) {
            MarkovSource raised = withSlowScale(trace, bestWindow, RAISES.get(i));
            if (worstShare(raised, checks) > Backtest.TAIL) {
                return new Fit(
                        raised,
                        List.of("The source's busy rates were raised by " + Refusal.number(100 * RAISES.get(i))
                                + "% and its quiet ones lowered, as it otherwise asks for too little output."));
            }
        }
        return new Fit(best, List.of());
    }

    private static MarkovSource withSlowScale(Trace trace, int window, double raise) {
        return Work.briefly(() -> MarkovFit.withSlowScale(raise == 0 ? trace : trace.burstier(raise), window));
    }

    private static List<Check> checks(Trace trace) {
        List<Check> checks = new ArrayList<>();
        for (double intervals : Backtest.JUDGED_LEVELS) {
            double level = intervals * trace.meanRate() * trace.interval();
            double tooLow = Backtest.LEAST_SHARE * Replay.outputRate(trace, level, Backtest.TAIL);
            if (tooLow > trace.meanRate()) {
                checks.add(new Check(new LinkTarget(LinkTarget.Kind.LEVEL, level, Backtest.TAIL), tooLow));
            }
        }
        return checks;
    }

    /** The smallest tail that the source shows at the rates that are too low. It passes if that misses the target. */
    private double worstShare(MarkovSource source, List<Check> checks) {
        return checks.stream()
                .mapToDouble(check -> check.target()
                        .modelledShare(solver, source, check.rate())
                        .value())
                .min()
                .orElse(1);
    }
}
