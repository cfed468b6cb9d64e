package org.fluidq.solver.priority;

import java.util.List;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.PublicApi;
import org.fluidq.solver.Report;

/**
 * The long run of every class, highest first.
 *
 * @param report of all that were solved; it meets its tolerance if each of them does
 */
@PublicApi
public record PriorityResult(List<Outcome> classes, Report report) {

    /** What became of one class. */
    public sealed interface Outcome permits ClassResult, Refused {}

    /** A class that is unstable, or that no method can take. */
    public record Refused(Refusal.Reason reason, String detail) implements Outcome {}
}
