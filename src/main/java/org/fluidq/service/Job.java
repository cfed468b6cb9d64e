package org.fluidq.service;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.Work;
import org.fluidq.solver.Precision;
import org.fluidq.solver.Report;
import org.jspecify.annotations.Nullable;

/** One request while {@link SolverRunner} runs it: its row limit, its warnings, and how it was solved. */
public final class Job {

    private static final int BYTES_PER_ROW = 360;

    private final int rowLimit;
    private final Set<String> warnings = new LinkedHashSet<>();
    private @Nullable Precision precision;

    Job(int rowLimit) {
        this.rowLimit = rowLimit;
    }

    /** Refuses an answer of too many rows, joint rows included. Call it before the work. */
    public void requireRows(double rows) {
        if (rows > rowLimit) {
            throw new Refusal(
                    Refusal.Reason.TOO_LARGE,
                    "The answer would have " + Refusal.number(rows) + " rows, past the limit of " + rowLimit
                            + ". Ask for fewer, or split the request.");
        }
        Work.reserve(rows * BYTES_PER_ROW);
    }

    public void warn(String warning) {
        warnings.add(warning);
    }

    /** Notes a solver's report for the metrics, and returns it with this job's warnings in front of its own. */
    public Report finish(Report report) {
        precision = report.precision();
        warnings.addAll(report.warnings());
        return new Report(report.precision(), report.cache(), List.copyOf(warnings));
    }

    @Nullable
    Precision precision() {
        return precision;
    }
}
