package org.fluidq.planning.links;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.fluidq.model.Source;
import org.fluidq.planning.Accuracy;
import org.fluidq.planning.Sizer;
import org.fluidq.planning.links.LinkPlan.Needs;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.stationary.StationarySolver;
import org.fluidq.trace.Replay;
import org.fluidq.trace.Trace;
import org.jspecify.annotations.Nullable;

/** Answers one query for one link after another, on any thread. They share its tables of bursts. */
final class LinkAssessor {

    private static final Accuracy ACCURACY = Accuracy.SIZING.within(Tolerance.relative(1e-4));
    private static final double STANDARD_ERRORS = 2;

    /** Measured, in docs/methods/bursts.md: about the share by which a headroom from described or captured bursts is off. */
    private static final double DESCRIBED_ERROR = 0.05;

    private static final double CAPTURED_ERROR = 0.2;

    /**
     * What a trace needs by its samples alone.
     *
     * @param judged its samples in the period
     * @param byReplay for each target, as is {@code byModel}
     */
    private record Smooth(Trace judged, Source source, List<Double> byReplay, List<Double> byModel) {

        double rate(int target) {
            return Math.max(byReplay.get(target), byModel.get(target));
        }

        double rate() {
            return Math.max(Collections.max(byReplay), Collections.max(byModel));
        }
    }

    private final StationarySolver solver;
    private final Sizer sizer;
    private final TraceFitter fitter;
    private final LinkQuery query;
    private final @Nullable BurstSizer bursts;
    private final @Nullable CaptureCheck captureCheck;
    private final FastestFlows fastestFlows;

    LinkAssessor(StationarySolver solver, Sizer sizer, LinkQuery query) {
        this.solver = solver;
        this.sizer = sizer;
        this.query = query;
        fitter = new TraceFitter(solver);
        bursts = query.bursts() == null ? null : new BurstSizer(solver, query.targets(), query.bursts());
        captureCheck = query.bursts() instanceof Bursts.Captured captured ? new CaptureCheck(captured.capture()) : null;
        fastestFlows = new FastestFlows(solver, query.targets());
    }

    Needs needs(Trace trace) {
        Smooth seen = smooth(trace);
        Loads loads = new Loads(trace, query.period());
        Double byBursts = bursts == null ? null : bursts.leastRate(loads);
        double required = Math.max(seen.rate(), Objects.requireNonNullElse(byBursts, 0.0));
        Blindness blindness = Blindness.of(
                seen.judged(),
                query,
                required,
                captureCheck == null
                        ? List.of()
                        : captureCheck.faults(query.targets(), required, loads.usualBusyHour(), trace.unit()));
        List<String> warnings = new ArrayList<>(blindness.warnings());

        Trend trend = Trend.of(trace).orElse(null);
        Trace today = trace;
        Smooth now = seen;
        Double requiredToday = null;
        if (trend != null && trend.isClear()) {
            today = trace.scaled(time -> 1 / trend.shareAt(time));
            now = smooth(today);
            loads = new Loads(today, query.period());
            requiredToday = Math.max(now.rate(), bursts == null ? 0 : bursts.leastRate(loads));
        }

        Double capacity = query.outputRate();
        Verdicts.Outlook outlook = capacity == null
                ? new Verdicts.Outlook(null, trend, null)
                : outlook(today, now, loads, trend, capacity, warnings);
        return new Needs(
                Collections.max(seen.byReplay()),
                Collections.max(seen.byModel()),
                requiredToday,
                outlook.headroom(),
                trend,
                outlook.runOut(),
                warnings,
                withinSamples(blindness, byBursts, loads, required, outlook.headroom()),
                Verdicts.of(trace, capacity, outlook, blindness.cause(), captureCheck == null ? 0 : CAPTURED_ERROR));
    }

    private Smooth smooth(Trace trace) {
        Trace judged = query.period().of(trace);
        Source source = fitter.fit(judged, query.states()).source();
        return new Smooth(
                judged,
                source,
                query.targets().stream()
                        .map(target ->
                                Replay.leastRate(judged, rate -> target.replayedShare(judged, rate), target.bound()))
                        .toList(),
                query.targets().stream()
                        .map(target -> sizer.size(
                                        target.model(source, judged.peakRate()),
                                        target.unknown(),
                                        target.target(),
                                        ACCURACY)
                                .value()
                                .value())
                        .toList());
    }

    private WithinSamples withinSamples(
            Blindness blindness, @Nullable Double byBursts, Loads loads, double required, @Nullable Double headroom) {
        Double capacity = query.outputRate();
        boolean atLeast = blindness.cause() != null;
        if (bursts != null) {
            return new WithinSamples(
                    blindness.sight(),
                    atLeast,
                    byBursts,
                    capacity == null ? null : bursts.safeUtilization(loads, capacity),
                    null,
                    query.loadCurves() ? bursts.curve(loads, Objects.requireNonNullElse(capacity, required)) : null);
        }
        Double fastest = null;
        if (capacity != null && headroom != null) {
            double found = headroom < 1 ? 0 : fastestFlows.of(loads, capacity);
            // A link may meet a long delay though some samples overload it, which no long run of flows can tell.
            fastest = found == 0 && headroom >= 1 ? null : found;
        }
        return new WithinSamples(blindness.sight(), atLeast, null, null, fastest, null);
    }

    private Verdicts.Outlook outlook(
            Trace today, Smooth now, Loads loads, @Nullable Trend trend, double capacity, List<String> warnings) {
        List<Headroom> searches = query.targets().stream()
                .map(target -> new Headroom(target, capacity))
                .toList();
        double byBursts = bursts == null ? Double.POSITIVE_INFINITY : bursts.headroom(loads, capacity);
        double headroom = IntStream.range(0, searches.size())
                .mapToDouble(at -> searches.get(at).of(now.judged(), now.source(), solver, now.rate(at)))
                .reduce(byBursts, Math::min);
        if (trend == null || trend.growthPerYear() <= trend.error()) {
            return new Verdicts.Outlook(headroom, trend, null);
        }
        Instant start = today.start().orElse(null);
        if (start == null || headroom < trend.shareAt(0)) {
            warnings.add(
                    start == null
                            ? "The traffic grows, but the samples have no dates from which to tell when the link runs out."
                            : "The link has missed the target since before the trace began, so it has no run-out date.");
            return new Verdicts.Outlook(headroom, trend, null);
        }
        double most = searches.stream()
                .mapToDouble(search -> search.byReplay(now.judged()))
                .reduce(byBursts, Math::min);
        double error = Math.exp(logError(today, trend, searches));
        return new Verdicts.Outlook(
                headroom, trend, RunOut.of(start, trend, headroom, headroom / error, Math.max(headroom, most) * error));
    }

    /**
     * The true headroom may be as small as the cautious one and as large as the replay's. Both are off by the luck of the days
     * that were seen, by the trend's error over the half of the trace from which they were brought forward, and by that of the
     * bursts.
     */
    private double logError(Trace today, Trend trend, List<Headroom> searches) {
        double luck = searches.stream()
                .mapToDouble(search -> search.samplingError(today, query.period()))
                .max()
                .orElseThrow();
        double ofBursts =
                bursts == null ? 0 : query.bursts() instanceof Bursts.Described ? DESCRIBED_ERROR : CAPTURED_ERROR;
        return Math.hypot(Math.hypot(STANDARD_ERRORS * luck, trend.error() * trend.now() / Trend.YEAR / 2), ofBursts);
    }
}
