package org.fluidq.solver.twobuffer;

import static org.fluidq.solver.Estimate.ROUNDOFF;

import java.util.List;
import org.fluidq.chain.Chain;
import org.fluidq.model.Credit;
import org.fluidq.solver.CacheUse;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Joint;
import org.fluidq.solver.Precision.ErrorKind;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.solver.stationary.StationaryResult.Point;

/**
 * Kroese and Scheinhardt's Theorem 1, for a chain of two phases. Both laws are exponential above 0.
 *
 * <p>The source turns on at rate λ and off at rate μ; the data level then rises at d+ or falls at d-. The errors count
 * the roundings in each formula, those of its inputs included.
 */
final class OnOffLaws implements DataLaws {

    private static final String METHOD = "closedForm";

    /** Pr{D > x} = (whileOff + whileOn) e^{-rate x}; {@code massError} is relative. */
    private record Exponential(double whileOff, double whileOn, double massError, Estimate rate) {}

    private final Chain chain;
    private final int offState;
    private final int onState;
    private final Estimate creditDecayRate;
    private final Exponential overall;
    private final Exponential givenCredit;

    OnOffLaws(Chain chain, int drainingPhase, Credit credit) {
        int fillingPhase = 1 - drainingPhase;
        this.chain = chain;
        this.offState = chain.phases().get(drainingPhase).state();
        this.onState = chain.phases().get(fillingPhase).state();
        double[] leaving = chain.phases().rates().rowSums();
        double turnOn = leaving[drainingPhase];
        double turnOff = leaving[fillingPhase];
        double rise = chain.phases().get(fillingPhase).netRate();
        double fall = -chain.phases().get(drainingPhase).netRate();
        double fill = credit.fillRate();
        double drain = credit.drainRate();

        double s = drain * fall + drain * rise + fill * rise;
        double alpha = turnOff / rise - turnOn / fall;
        double beta = turnOn / fill - turnOff * fall / s;
        double gamma = turnOn * drain / (fill * rise) + turnOff * drain / s;
        double on = turnOn / (turnOn + turnOff);
        double share = drain / ((fill + drain) * gamma);

        this.creditDecayRate = new Estimate(beta, 16 * ROUNDOFF * turnOn / fill);
        this.overall = new Exponential(
                on * rise / fall, on, 16 * ROUNDOFF, new Estimate(alpha, 12 * ROUNDOFF * turnOff / rise));
        this.givenCredit = new Exponential(
                share * turnOff * fill / s,
                share * turnOn / rise,
                24 * ROUNDOFF,
                new Estimate(gamma, 12 * ROUNDOFF * gamma));
    }

    @Override
    public Estimate creditDecayRate() {
        return creditDecayRate;
    }

    @Override
    public Curve overall(StationaryQuery query) {
        return curve(overall, query);
    }

    @Override
    public Curve givenCredit(StationaryQuery query) {
        return curve(givenCredit, query);
    }

    @Override
    public double dataLevel(double tail) {
        return Math.log((overall.whileOff + overall.whileOn) / tail) / overall.rate.value();
    }

    @Override
    public ErrorKind errorKind() {
        return ErrorKind.BOUND;
    }

    @Override
    public long bytes() {
        return 0;
    }

    private Curve curve(Exponential law, StationaryQuery query) {
        List<Double> levels = query.levels() == null ? List.of() : query.levels();
        double mass = law.whileOff + law.whileOn;
        double mean = mass / law.rate.value();
        return new Curve(
                levels.stream().map(level -> point(law, level, query.states())).toList(),
                mean,
                mean * (2 - mass) / law.rate.value(),
                METHOD,
                CacheUse.NONE);
    }

    private Point point(Exponential law, double level, List<Integer> states) {
        double mass = law.whileOff + law.whileOn;
        Estimate decay = Decay.over(level, law.rate);
        List<Joint> joint = states.stream()
                .map(state -> {
                    double tail = decay.value()
                            * ((state == offState ? law.whileOff : 0) + (state == onState ? law.whileOn : 0));
                    return new Joint(state, chain.stateProbability(state) - tail, tail);
                })
                .toList();
        return new Point(level, new Estimate(mass, mass * law.massError).times(decay), joint);
    }
}
