package org.fluidq.solver.twobuffer;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fluidq.model.Credit;
import org.fluidq.solver.CacheUse;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Joint;
import org.fluidq.solver.Report;
import org.fluidq.solver.engine.ReportBuilder;
import org.fluidq.solver.level.Tails;
import org.fluidq.solver.twobuffer.TwoBufferLaw.Curve;
import org.fluidq.solver.twobuffer.TwoBufferLaw.Slice;
import org.fluidq.solver.twobuffer.TwoBufferLaw.Surface;
import org.fluidq.solver.twobuffer.TwoBufferResult.Marginal;
import org.fluidq.solver.twobuffer.TwoBufferResult.Point;
import org.fluidq.solver.twobuffer.TwoBufferResult.Summary;
import org.jspecify.annotations.Nullable;

/** Reads the answer to one query from a joint law, whichever method found it. */
final class JointMeasures {

    /** A default grid ends where its buffer's tail is this share of the tail at 0. */
    private static final double GRID_FALL = 1e-9;

    private final DataBuffer buffer;
    private final Credit credit;
    private final TwoBufferLaw law;
    private final TwoBufferQuery query;
    private final List<Double> creditLevels;

    /** It starts with an extra point at level 0. */
    private final Curve data;

    private final Surface surface;

    JointMeasures(DataBuffer buffer, Credit credit, TwoBufferLaw law, TwoBufferQuery query) {
        this.buffer = buffer;
        this.credit = credit;
        this.law = law;
        this.query = query;
        List<Double> dataLevels = orGrid(
                query.dataLevels(),
                () -> buffer.level(Math.max(GRID_FALL * buffer.busyProbability(), Double.MIN_NORMAL), query));
        this.creditLevels = orGrid(
                query.creditLevels(),
                () -> -Math.log(GRID_FALL) / law.creditDecayRate().value());
        this.data = law.data(Stream.concat(Stream.of(0.0), dataLevels.stream()).toList(), query);
        this.surface = law.joint(data, creditLevels, query);
    }

    TwoBufferResult result(boolean cacheHit) {
        List<Marginal> creditTails = IntStream.range(0, creditLevels.size())
                .mapToObj(at -> new Marginal(
                        creditLevels.get(at), surface.slices().get(at).creditTail()))
                .toList();
        List<Marginal> dataTails = new ArrayList<>();
        List<Point> points = new ArrayList<>();
        for (int at = 1; at < data.levels().size(); at++) {
            dataTails.add(
                    new Marginal(data.levels().get(at), data.tails().get(at).tail()));
            for (int slice = 0; slice < creditLevels.size(); slice++) {
                points.add(point(at, creditLevels.get(slice), surface.slices().get(slice)));
            }
        }
        List<Estimate> tails = Stream.concat(
                        points.stream().map(Point::tail),
                        Stream.concat(dataTails.stream(), creditTails.stream()).map(Marginal::tail))
                .toList();
        return new TwoBufferResult(points, dataTails, creditTails, summary(), report(tails, cacheHit));
    }

    private Point point(int at, double creditLevel, Slice slice) {
        Tails tails = slice.tails().get(at);
        List<Joint> joint = IntStream.range(0, query.states().size())
                .mapToObj(index -> new Joint(
                        query.states().get(index),
                        cdf(at, slice, part -> part.joint().get(index)),
                        Math.max(0, tails.joint().get(index))))
                .toList();
        double level = data.levels().get(at);
        List<Tails> parts = level == 0
                ? List.of(slice.whileEmpty())
                : List.of(
                        slice.whileEmpty(),
                        data.tails().get(0),
                        data.tails().get(at),
                        slice.tails().get(0),
                        tails);
        double cdfError = parts.stream()
                .mapToDouble(part -> part.tail().error()
                        + 2 * Estimate.ROUNDOFF * part.tail().value())
                .sum();
        return new Point(
                level,
                creditLevel,
                cdf(at, slice, part -> part.tail().value()),
                tails.tail(),
                joint,
                Math.min(1, cdfError));
    }

    /** Pr{D <= x, C <= y} is built from the part at D = 0 and the part above, so that it is exactly 0 at the origin. */
    private double cdf(int at, Slice slice, ToDoubleFunction<Tails> value) {
        int index = data.levels().get(at) == 0 ? 0 : at;
        double within = value.applyAsDouble(data.tails().get(0))
                - value.applyAsDouble(data.tails().get(index));
        double withMoreCredit = value.applyAsDouble(slice.tails().get(0))
                - value.applyAsDouble(slice.tails().get(index));
        return Math.max(0, Math.min(1, value.applyAsDouble(slice.whileEmpty()) + (within - withMoreCredit)));
    }

    /** Pr{C = 0} is the busy time less that with credit, which keeps its digits when the data buffer is seldom busy. */
    private Summary summary() {
        double empty = buffer.emptyProbability().value();
        double spread = Math.sqrt(data.variance()) * Math.sqrt(surface.variance());
        return new Summary(
                empty,
                Math.max(0, buffer.busyProbability() - empty * credit.fillRate() / credit.drainRate()),
                data.mean(),
                surface.mean(),
                spread > 0 ? surface.covariance() / spread : 0,
                law.creditDecayRate().value());
    }

    private Report report(List<Estimate> tails, boolean cacheHit) {
        CacheUse use = data.cache().plus(surface.cache());
        return new ReportBuilder(query.tolerance())
                .judge(tails)
                .build(
                        surface.method(),
                        law.errorKind(),
                        use.terms(),
                        buffer.chain().size(),
                        new CacheUse(cacheHit, use.termsReused(), use.termsComputed()));
    }

    private static List<Double> orGrid(@Nullable List<Double> given, DoubleSupplier end) {
        return Objects.requireNonNullElseGet(given, () -> {
            double top = end.getAsDouble();
            int steps = TwoBufferQuery.GRID_LEVELS - 1;
            return IntStream.rangeClosed(0, steps)
                    .mapToObj(at -> at == steps ? top : at * (top / steps))
                    .toList();
        });
    }
}
