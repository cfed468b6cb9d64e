package org.fluidq.solver.twobuffer;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fluidq.model.Credit;
import org.fluidq.solver.CacheUse;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Joint;
import org.fluidq.solver.Precision;
import org.fluidq.solver.Report;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.solver.stationary.StationaryResult;
import org.fluidq.solver.twobuffer.DataLaws.Curve;
import org.fluidq.solver.twobuffer.TwoBufferResult.Marginal;
import org.fluidq.solver.twobuffer.TwoBufferResult.Point;
import org.fluidq.solver.twobuffer.TwoBufferResult.Summary;
import org.jspecify.annotations.Nullable;

/** Puts the answer to one query together from the two laws of the data level and the credit's decay rate. */
final class JointLaw {

    /** A default grid ends where its buffer's tail is this share of the tail at 0. */
    private static final double GRID_FALL = 1e-9;

    private final DataBuffer buffer;
    private final DataLaws laws;
    private final TwoBufferQuery query;
    private final Estimate decayRate;

    /** Both curves start with an extra point at level 0. */
    private final Curve overall;

    private final Curve givenCredit;

    /** Pr{C > 0}. */
    private final Estimate hasCredit;

    /** Pr{C = 0}, which keeps its digits when the data buffer is seldom busy. */
    private final double noCredit;

    JointLaw(DataBuffer buffer, Credit credit, DataLaws laws, TwoBufferQuery query) {
        this.buffer = buffer;
        this.laws = laws;
        this.query = query;
        this.decayRate = laws.creditDecayRate();
        List<Double> levels = orGrid(
                query.dataLevels(),
                () -> laws.dataLevel(Math.max(GRID_FALL * buffer.busyProbability(), Double.MIN_NORMAL)));
        StationaryQuery atLevels = new StationaryQuery(
                Stream.concat(Stream.of(0.0), levels.stream()).toList(),
                List.of(),
                List.of(),
                query.states(),
                query.tolerance(),
                StationaryQuery.Method.AUTO);
        this.overall = laws.overall(atLevels);
        this.givenCredit = laws.givenCredit(atLevels);

        // Credit comes in at c+ p_0 and goes out at c- Pr{D > 0, C > 0}, and it is never 0 while D is.
        this.hasCredit = buffer.emptyProbability().times(1 + credit.fillRate() / credit.drainRate());
        this.noCredit =
                buffer.busyProbability() - buffer.emptyProbability().value() * credit.fillRate() / credit.drainRate();
    }

    TwoBufferResult result(boolean cacheHit) {
        List<Marginal> credit = orGrid(query.creditLevels(), () -> -Math.log(GRID_FALL) / decayRate.value()).stream()
                .map(level -> new Marginal(level, hasCredit.times(Decay.over(level, decayRate))))
                .toList();
        List<Marginal> data = new ArrayList<>();
        List<Point> points = new ArrayList<>();
        for (int at = 1; at < overall.points().size(); at++) {
            data.add(new Marginal(
                    overall.points().get(at).level(), overall.points().get(at).tail()));
            for (Marginal creditLevel : credit) {
                points.add(point(at, creditLevel));
            }
        }
        List<Estimate> tails = Stream.concat(
                        points.stream().map(Point::tail),
                        Stream.concat(data.stream(), credit.stream()).map(Marginal::tail))
                .toList();
        return new TwoBufferResult(points, data, credit, summary(), report(tails, cacheHit));
    }

    /** Pr{D <= x, C <= y} is built from the part at D = 0 and the part above, so that it is exactly 0 at the origin. */
    private Point point(int at, Marginal credit) {
        StationaryResult.Point zero = overall.points().get(0);
        StationaryResult.Point data = overall.points().get(at);
        StationaryResult.Point givenZero = givenCredit.points().get(0);
        StationaryResult.Point given = givenCredit.points().get(at);
        double creditTail = credit.tail().value();
        double atMostWhenEmpty = buffer.emptyProbability().value() * -Math.expm1(-decayRate.value() * credit.level());
        int emptyState = buffer.chain().phases().get(buffer.drainingPhase()).state();

        List<Joint> joint = new ArrayList<>(query.states().size());
        for (int state : query.states()) {
            int index = joint.size();
            double givenTail = given.joint().get(index).tail();
            double cdf = (state == emptyState ? atMostWhenEmpty : 0)
                    + (zero.joint().get(index).tail() - data.joint().get(index).tail())
                    - creditTail * (givenZero.joint().get(index).tail() - givenTail);
            joint.add(new Joint(state, Math.max(0, cdf), creditTail * givenTail));
        }
        double cdf = atMostWhenEmpty
                + (zero.tail().value() - data.tail().value())
                - creditTail * (givenZero.tail().value() - given.tail().value());
        Estimate tail = credit.tail().times(withErrorOfDiscount(given.tail(), data.tail()));
        return new Point(data.level(), credit.level(), Math.max(0, Math.min(1, cdf)), tail, joint);
    }

    /** The discount on a tail is log-convex in β, so its logarithm bounds how much of the error in β reaches it. */
    private Estimate withErrorOfDiscount(Estimate given, Estimate plain) {
        double discounted = hasCredit.value() * given.value();
        double discount =
                discounted > 0 && plain.value() > discounted ? Math.log(plain.value()) - Math.log(discounted) : 0;
        double relative = (discount - Math.log(hasCredit.value())) * decayRate.error() / decayRate.value();
        return new Estimate(given.value(), given.error() + given.value() * Math.expm1(Math.abs(relative)));
    }

    private Summary summary() {
        double positive = Math.min(1, hasCredit.value());
        double covarianceTimesDecay = positive * (givenCredit.mean() - overall.mean());
        double correlation =
                covarianceTimesDecay / (Math.sqrt(overall.variance()) * Math.sqrt(positive * (2 - positive)));
        return new Summary(
                buffer.emptyProbability().value(),
                Math.max(0, noCredit),
                overall.mean(),
                positive / decayRate.value(),
                correlation,
                decayRate.value());
    }

    private Report report(List<Estimate> tails, boolean cacheHit) {
        CacheUse use = overall.cache().plus(givenCredit.cache());
        Precision precision = Precision.of(
                givenCredit.method(),
                query.tolerance(),
                tails,
                laws.errorKind(),
                use.terms(),
                buffer.chain().size());
        return new Report(precision, new CacheUse(cacheHit, use.termsReused(), use.termsComputed()), List.of());
    }

    private static List<Double> orGrid(@Nullable List<Double> given, DoubleSupplier top) {
        return Objects.requireNonNullElseGet(given, () -> {
            double step = top.getAsDouble() / (TwoBufferQuery.GRID_LEVELS - 1);
            return IntStream.range(0, TwoBufferQuery.GRID_LEVELS)
                    .mapToObj(at -> at * step)
                    .toList();
        });
    }
}
