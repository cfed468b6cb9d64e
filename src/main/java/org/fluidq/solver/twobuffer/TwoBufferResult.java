package org.fluidq.solver.twobuffer;

import java.util.List;
import org.fluidq.numerics.PublicApi;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Joint;
import org.fluidq.solver.Report;

/** The long-run law of the data level D and the credit level C. In {@code points}, credit levels vary fastest. */
@PublicApi
public record TwoBufferResult(
        List<Point> points, List<Marginal> data, List<Marginal> credit, Summary summary, Report report) {

    /** {@code cdf} is Pr{D ≤ x, C ≤ y}, right to {@code cdfError}, and {@code tail} is Pr{D > x, C > y}. */
    public record Point(
            double dataLevel, double creditLevel, double cdf, Estimate tail, List<Joint> joint, double cdfError) {

        /** With nothing known of the error in {@code cdf}. */
        public Point(double dataLevel, double creditLevel, double cdf, Estimate tail, List<Joint> joint) {
            this(dataLevel, creditLevel, cdf, tail, joint, 1);
        }
    }

    /** The tail of one buffer alone. */
    public record Marginal(double level, Estimate tail) {}

    /** Far out, Pr{C > y} falls at {@code creditDecayRate}. */
    public record Summary(
            double dataEmptyProbability,
            double creditEmptyProbability,
            double meanData,
            double meanCredit,
            double correlation,
            double creditDecayRate) {}
}
