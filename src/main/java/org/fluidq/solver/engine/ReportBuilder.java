package org.fluidq.solver.engine;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.fluidq.solver.CacheUse;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Precision;
import org.fluidq.solver.Precision.ErrorKind;
import org.fluidq.solver.Report;
import org.fluidq.solver.Tolerance;
import org.jspecify.annotations.Nullable;

/** Gathers what one answer says of itself: the numbers that must meet its tolerance, and its warnings. */
public final class ReportBuilder {

    private final Tolerance tolerance;
    private final List<Estimate> judged = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    public ReportBuilder(Tolerance tolerance) {
        this.tolerance = tolerance;
    }

    /** Holds a number to the tolerance, if there is one. */
    public ReportBuilder judge(@Nullable Estimate number) {
        return number == null ? this : judge(List.of(number));
    }

    public ReportBuilder judge(Collection<Estimate> numbers) {
        judged.addAll(numbers);
        return this;
    }

    public ReportBuilder warn(String warning) {
        return warn(List.of(warning));
    }

    public ReportBuilder warn(Collection<String> more) {
        warnings.addAll(more);
        return this;
    }

    public Report build(TermCount terms, ErrorKind kind, int phases) {
        return build(terms.method(), kind, terms.terms(), phases, terms.cacheUse());
    }

    public Report build(String method, ErrorKind kind, long terms, int phases, CacheUse cache) {
        return new Report(Precision.of(method, tolerance, judged, kind, terms, phases), cache, warnings);
    }

    /** For an answer that is made of others, which have been judged already; see {@link Precision#worst}. */
    public Report merge(List<Report> parts) {
        return new Report(
                Precision.worst(parts.stream().map(Report::precision).toList(), tolerance),
                parts.stream().map(Report::cache).reduce(CacheUse::plus).orElse(CacheUse.NONE),
                warnings);
    }
}
