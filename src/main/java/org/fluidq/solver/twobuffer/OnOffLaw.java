package org.fluidq.solver.twobuffer;

import static org.fluidq.solver.Estimate.ROUNDOFF;

import java.util.List;
import org.fluidq.chain.Chain;
import org.fluidq.model.Credit;
import org.fluidq.solver.CacheUse;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Precision.ErrorKind;
import org.fluidq.solver.level.Tails;

/**
 * Kroese and Scheinhardt's Theorem 1, for a chain of two phases. Both laws are exponential above 0.
 *
 * <p>The source turns on at rate λ and off at rate μ; the data level then rises at d+ or falls at d-. The errors count
 * the roundings in each formula, those of its inputs included.
 */
final class OnOffLaw extends ExponentialCredit {

    private static final String METHOD = "closedForm";

    /** Pr{D > x} = (whileOff + whileOn) e^{-rate x}; {@code massError} is relative. */
    private record Exponential(double whileOff, double whileOn, double massError, Estimate rate) {}

    private final int offState;
    private final int onState;
    private final Estimate creditDecayRate;
    private final Exponential overall;
    private final Exponential givenCredit;

    OnOffLaw(DataBuffer buffer, Credit credit) {
        super(buffer, credit);
        Chain chain = buffer.chain();
        int drainingPhase = buffer.idlePhases()[0];
        int fillingPhase = 1 - drainingPhase;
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
    public Curve data(List<Double> levels, TwoBufferQuery query) {
        return curve(overall, levels, query.states());
    }

    @Override
    Curve givenCredit(List<Double> levels, TwoBufferQuery query) {
        return curve(givenCredit, levels, query.states());
    }

    @Override
    public ErrorKind errorKind() {
        return ErrorKind.BOUND;
    }

    @Override
    public long bytes() {
        return 0;
    }

    private Curve curve(Exponential law, List<Double> levels, List<Integer> states) {
        double mass = law.whileOff + law.whileOn;
        double mean = mass / law.rate.value();
        return new Curve(
                levels,
                levels.stream().map(level -> tails(law, level, states)).toList(),
                mean,
                mean * (2 - mass) / law.rate.value(),
                METHOD,
                CacheUse.NONE);
    }

    private Tails tails(Exponential law, double level, List<Integer> states) {
        double mass = law.whileOff + law.whileOn;
        Estimate decay = Decay.over(level, law.rate);
        return new Tails(
                new Estimate(mass, mass * law.massError).times(decay),
                states.stream()
                        .map(state -> decay.value()
                                * ((state == offState ? law.whileOff : 0) + (state == onState ? law.whileOn : 0)))
                        .toList());
    }
}
