package org.fluidq.solver.twobuffer;

import java.util.List;
import org.fluidq.model.Credit;
import org.fluidq.model.FluidModel;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Precision.ErrorKind;
import org.fluidq.solver.stationary.DiscountedLevel;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.solver.stationary.StationaryResult;
import org.fluidq.solver.stationary.StationaryResult.Point;
import org.fluidq.solver.stationary.StationarySolver;
import org.fluidq.solver.stationary.law.ModelWork;
import org.fluidq.solver.twobuffer.DataLaws.Curve;

/**
 * The laws for any source with one draining phase and no still one.
 *
 * <p>A busy period of the data buffer starts with credit that is exponential at rate β, and uses it at c-. So credit is
 * left, after a time A, with probability e^{-c- βA}: the law of D given C > 0 is its law discounted by that.
 */
final class GeneralLaws implements DataLaws {

    private final FluidModel model;
    private final StationarySolver stationary;
    private final Estimate creditDecayRate;
    private final DiscountedLevel discounted;

    GeneralLaws(ModelWork work, int drainingPhase, Credit credit, StationarySolver stationary) {
        BusyCycle cycle = new BusyCycle(work.chain(), drainingPhase, credit);
        this.model = work.model();
        this.stationary = stationary;
        this.creditDecayRate = cycle.decayRate();
        double decay = creditDecayRate.value();
        this.discounted = new DiscountedLevel(work, credit.drainRate() * decay, cycle.returnTransform(decay));
    }

    @Override
    public Estimate creditDecayRate() {
        return creditDecayRate;
    }

    @Override
    public Curve overall(StationaryQuery query) {
        StationaryResult result = stationary.solve(model, query);
        return curve(result, result.points());
    }

    /** The discounted returns are rounded twice, in Ψ and in its mirror image, which doubles the usual error. */
    @Override
    public Curve givenCredit(StationaryQuery query) {
        StationaryResult result = discounted.solve(query);
        return curve(
                result,
                result.points().stream()
                        .map(point -> new Point(
                                point.level(),
                                Estimate.probability(
                                        point.tail().value(), 2 * point.tail().error()),
                                point.joint()))
                        .toList());
    }

    @Override
    public double dataLevel(double tail) {
        StationaryQuery query = new StationaryQuery(
                List.of(),
                List.of(tail),
                List.of(),
                List.of(),
                StationaryQuery.DEFAULT_TOLERANCE,
                StationaryQuery.Method.AUTO);
        return stationary.solve(model, query).quantiles().get(0).level();
    }

    @Override
    public ErrorKind errorKind() {
        return ErrorKind.ESTIMATE;
    }

    @Override
    public long bytes() {
        return discounted.bytes();
    }

    private static Curve curve(StationaryResult result, List<Point> points) {
        return new Curve(
                points,
                result.summary().meanLevel(),
                result.summary().levelVariance(),
                result.report().precision().method(),
                result.report().cache());
    }
}
