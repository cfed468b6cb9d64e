package org.fluidq.planning.links;

import static org.fluidq.model.Refusal.number;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.fluidq.model.Refusal;
import org.fluidq.model.Source;
import org.fluidq.numerics.Parallel;
import org.fluidq.numerics.PublicApi;
import org.fluidq.numerics.Work;
import org.fluidq.planning.Parameter;
import org.fluidq.planning.Sizer;
import org.fluidq.planning.links.LinkPlan.Needs;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.stationary.StationarySolver;
import org.fluidq.trace.Replay;
import org.fluidq.trace.Trace;
import org.fluidq.trace.export.Export;
import org.jspecify.annotations.Nullable;

/** Plans each series of an export as a link of its own, and their sum as one more. */
@PublicApi
public final class LinkPlanner {

    private static final String TOTAL = "total";
    private static final Tolerance TOLERANCE = Tolerance.relative(1e-4);
    private static final int BYTES_PER_SAMPLE = 2 * Double.BYTES;

    /** A trace shows a tail once this many of its samples may lie in it. */
    private static final double FEWEST_IN_TAIL = 10;

    /** The sum must keep this share of the longest series' samples. */
    private static final double LEAST_SHARED = 1 / 3.0;

    private static final double STANDARD_ERRORS = 2;

    private final StationarySolver solver;
    private final Sizer sizer;
    private final TraceFitter fitter;

    public LinkPlanner(StationarySolver solver, Sizer sizer) {
        this.solver = solver;
        this.sizer = sizer;
        fitter = new TraceFitter(solver);
    }

    /** A link that is refused, or not reached by the deadline, says so and harms no other. */
    public LinkPlans plan(Export export, LinkQuery query) {
        List<LinkPlan> links = Parallel.map(export.entries().size(), Parallel.CORES, index -> {
            Export.Entry entry = export.entries().get(index);
            return plan(entry.name(), () -> Trace.of(entry.series().reader().get(), query.reading()), query);
        });
        List<LinkPlan> read =
                links.stream().filter(link -> link.trace() != null).toList();
        List<String> warnings = new ArrayList<>();
        Optional<Refusal> late = links.stream()
                .map(LinkPlan::refusal)
                .filter(refusal -> refusal != null && refusal.reason() == Refusal.Reason.TIMEOUT)
                .findFirst();
        if (late.isPresent()) {
            warnings.add("The deadline passed before all series were planned. Send those marked timeout again.");
            return new LinkPlans(links, new LinkPlan(TOTAL, null, null, late.get()), null, warnings);
        }
        Trace sum =
                sum(read.stream().map(LinkPlan::trace).filter(Objects::nonNull).toList(), warnings);
        if (sum == null) {
            return new LinkPlans(links, null, null, warnings);
        }
        if (read.size() < links.size()) {
            warnings.add("The total leaves out " + (links.size() - read.size())
                    + " series that carry no traffic or could not be read.");
        }
        LinkPlan total = plan(TOTAL, () -> sum, query);
        double saving = read.stream().mapToDouble(LinkPlanner::requiredRate).sum() - requiredRate(total);
        return new LinkPlans(links, total, Double.isNaN(saving) ? null : saving, warnings);
    }

    private static double requiredRate(LinkPlan link) {
        return link.needs() == null ? Double.NaN : link.needs().requiredRate();
    }

    private static @Nullable Trace sum(List<Trace> traces, List<String> warnings) {
        if (traces.isEmpty()) {
            return null;
        }
        Optional<Trace> sum = Optional.of(traces.get(0));
        for (Trace trace : traces.subList(1, traces.size())) {
            sum = sum.flatMap(sofar -> sofar.plus(trace));
        }
        int longest = traces.stream().mapToInt(Trace::samples).max().orElseThrow();
        int shared = sum.map(Trace::samples).orElse(0);
        if (shared < Math.max(2, LEAST_SHARED * longest) && traces.size() > 1) {
            warnings.add("There is no total, as the series differ in their units or share too few timestamps.");
            return null;
        }
        if (shared < longest) {
            warnings.add("The total covers the " + shared + " timestamps that all series share, of " + longest + ".");
        }
        return sum.orElseThrow();
    }

    private LinkPlan plan(String name, Supplier<Trace> reader, LinkQuery query) {
        Trace trace = null;
        try {
            Work.spend(1);
            Trace read = Work.briefly(reader);
            Work.reserve((double) BYTES_PER_SAMPLE * read.samples());
            trace = read;
            return new LinkPlan(name, read, Work.briefly(() -> needs(read, query)), null);
        } catch (Refusal refusal) {
            if (refusal.reason() == Refusal.Reason.BUSY) {
                throw refusal;
            }
            return new LinkPlan(name, trace, null, refusal);
        }
    }

    private Needs needs(Trace trace, LinkQuery query) {
        LinkTarget target = query.target();
        Source source = fitter.fit(trace, query.states()).source();
        double byReplay = byReplay(trace, target);
        double byModel = byModel(trace, source, target);
        List<String> warnings = doubts(trace, target, Math.max(byReplay, byModel));
        Trend trend = Trend.of(trace).orElse(null);
        Trace today = trace;
        Double requiredToday = null;
        if (trend != null && trend.isClear()) {
            today = trace.scaled(time -> 1 / trend.shareAt(time));
            source = fitter.fit(today, query.states()).source();
            requiredToday = Math.max(byReplay(today, target), byModel(today, source, target));
        }
        if (query.outputRate() == null) {
            return new Needs(byReplay, byModel, requiredToday, null, trend, null, warnings);
        }
        Headroom search = new Headroom(target, query.outputRate());
        double headroom = target.kind() == LinkTarget.Kind.DELAY
                ? query.outputRate() / Objects.requireNonNullElse(requiredToday, Math.max(byReplay, byModel))
                : search.of(today, source, solver);
        RunOut runOut = trend != null && trend.growthPerYear() > trend.error()
                ? runOut(today, trend, search, headroom, warnings)
                : null;
        return new Needs(byReplay, byModel, requiredToday, headroom, trend, runOut, warnings);
    }

    private static double byReplay(Trace trace, LinkTarget target) {
        return Replay.leastRate(trace, rate -> target.replayedShare(trace, rate), target.bound());
    }

    private double byModel(Trace trace, Source source, LinkTarget target) {
        return sizer.size(target.model(source, trace.peakRate()), Parameter.OUTPUT_RATE, target.target(), TOLERANCE)
                .value()
                .value();
    }

    /**
     * The true headroom may be as small as the cautious one and as large as the replay's. Both are off by the luck of
     * the days that were seen, and by the trend's error over the half of the trace from which they were brought forward.
     */
    private static @Nullable RunOut runOut(
            Trace today, Trend trend, Headroom search, double headroom, List<String> warnings) {
        Instant start = today.start().orElse(null);
        if (start == null) {
            warnings.add("The traffic grows, but the samples have no dates from which to tell when the link runs out.");
            return null;
        }
        if (headroom < trend.shareAt(0)) {
            warnings.add("The link has missed the target since before the trace began, so it has no run-out date.");
            return null;
        }
        double doubt = Math.exp(Math.hypot(
                STANDARD_ERRORS * search.samplingError(today), trend.error() * trend.now() / Trend.YEAR / 2));
        return RunOut.of(start, trend, headroom, headroom / doubt, Math.max(headroom, search.byReplay(today)) * doubt);
    }

    private static List<String> doubts(Trace trace, LinkTarget target, double requiredRate) {
        List<String> warnings = new ArrayList<>();
        if (trace.samples() * target.bound() < FEWEST_IN_TAIL) {
            warnings.add("The trace is too short to show a tail of " + number(target.bound()) + ": it has "
                    + trace.samples() + " samples, and that takes " + number(Math.ceil(FEWEST_IN_TAIL / target.bound()))
                    + ". Rarer bursts than it holds would need more.");
        }
        if (target.seconds(requiredRate) < trace.interval()) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "The samples are too coarse for a delay of %.3g s: each is an average over %s s, and bursts"
                            + " within it would need more.",
                    target.seconds(requiredRate),
                    number(trace.interval())));
        }
        return warnings;
    }
}
