package org.fluidq.planning.links;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.Parallel;
import org.fluidq.numerics.PublicApi;
import org.fluidq.numerics.Work;
import org.fluidq.planning.Sizer;
import org.fluidq.solver.stationary.StationarySolver;
import org.fluidq.trace.Trace;
import org.fluidq.trace.export.Export;
import org.jspecify.annotations.Nullable;

/** Plans each series of an export as a link of its own, and their sum as one more. */
@PublicApi
public final class LinkPlanner {

    private static final String TOTAL = "total";
    private static final int BYTES_PER_SAMPLE = 2 * Double.BYTES;

    /** The sum must keep this share of the longest series' samples. */
    private static final double LEAST_SHARED = 1 / 3.0;

    private final StationarySolver solver;
    private final Sizer sizer;

    public LinkPlanner(StationarySolver solver, Sizer sizer) {
        this.solver = solver;
        this.sizer = sizer;
    }

    /** A link that is refused, or not reached by the deadline, says so and harms no other. */
    public LinkPlans plan(Export export, LinkQuery query) {
        LinkAssessor assessor = new LinkAssessor(solver, sizer, query);
        List<LinkPlan> links =
                Verdicts.withoutStaleOnes(Parallel.map(export.entries().size(), Parallel.CORES, index -> {
                    Export.Entry entry = export.entries().get(index);
                    return plan(
                            entry.name(), () -> Trace.of(entry.series().reader().get(), query.reading()), assessor);
                }));
        List<LinkPlan> read =
                links.stream().filter(link -> link.trace() != null).toList();
        List<String> warnings = new ArrayList<>(
                query.bursts() instanceof Bursts.Captured captured
                        ? captured.capture().warnings()
                        : List.of());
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
        LinkPlan total = plan(TOTAL, () -> sum, assessor);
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

    private static LinkPlan plan(String name, Supplier<Trace> reader, LinkAssessor assessor) {
        Trace trace = null;
        try {
            Work.spend(1);
            Trace read = Work.briefly(reader);
            Work.reserve((double) BYTES_PER_SAMPLE * read.samples());
            trace = read;
            return new LinkPlan(name, read, Work.briefly(() -> assessor.needs(read)), null);
        } catch (Refusal refusal) {
            if (refusal.reason() == Refusal.Reason.BUSY) {
                throw refusal;
            }
            return new LinkPlan(name, trace, null, refusal);
        }
    }
}
