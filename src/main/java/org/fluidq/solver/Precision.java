package org.fluidq.solver;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.fluidq.numerics.PublicApi;

/**
 * How an answer was reached and how far it can be trusted.
 *
 * @param method the method's name, as users see it
 * @param worstError the largest error of any tail in the answer, on the tolerance's scale
 * @param terms the terms of the series, or the steps of a method that has none
 * @param phases the phases of the chain that was solved
 */
@PublicApi
public record Precision(
        String method, Tolerance tolerance, double worstError, ErrorKind errorKind, long terms, int phases) {

    /** What stands behind the errors. */
    public enum ErrorKind {
        /** Every part is proved. */
        BOUND,
        /** The form of each part is derived, and its constant is set by experiment. */
        ESTIMATE,
        /** The answer was sampled, and each error is four standard errors or more. */
        CONFIDENCE,
        /** Nothing: the answer is an approximation, and each error is infinite. */
        APPROXIMATION
    }

    /** Judges the tails of an answer against the tolerance. */
    public static Precision of(
            String method, Tolerance tolerance, Collection<Estimate> tails, ErrorKind kind, long terms, int phases) {
        double worst = tails.stream().mapToDouble(tolerance::measure).max().orElse(0);
        return new Precision(method, tolerance, worst, kind, terms, phases);
    }

    /**
     * A precision that holds for several answers: the loosest tolerance and the weakest kind of error, and the most terms
     * and phases. It is met only if each answer met its own.
     */
    public static Precision worst(List<Precision> all, Tolerance ifNone) {
        List<String> methods = all.stream().map(Precision::method).distinct().toList();
        Tolerance loosest = all.stream()
                .map(Precision::tolerance)
                .max(Comparator.comparingDouble(Tolerance::value))
                .orElse(ifNone);
        return new Precision(
                methods.size() == 1 ? methods.get(0) : methods.isEmpty() ? "none" : "mixed",
                loosest,
                all.stream()
                        .mapToDouble(one -> one.worstError * (loosest.value() / one.tolerance.value()))
                        .max()
                        .orElse(0),
                all.stream()
                        .map(Precision::errorKind)
                        .max(Comparator.naturalOrder())
                        .orElse(ErrorKind.BOUND),
                all.stream().mapToLong(Precision::terms).max().orElse(0),
                all.stream().mapToInt(Precision::phases).max().orElse(0));
    }

    public boolean toleranceMet() {
        return errorKind != ErrorKind.APPROXIMATION && worstError <= tolerance.value();
    }

    /** The warning that an unmet tolerance calls for, or none. An approximation has its own. */
    public List<String> warnings() {
        if (toleranceMet() || errorKind == ErrorKind.APPROXIMATION) {
            return List.of();
        }
        return List.of(String.format(
                Locale.ROOT,
                "The tolerance of %.1e is out of reach: the largest %s error is %.1e.",
                tolerance.value(),
                tolerance.kind().name().toLowerCase(Locale.ROOT),
                worstError));
    }
}
