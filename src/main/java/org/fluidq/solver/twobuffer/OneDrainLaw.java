package org.fluidq.solver.twobuffer;

import java.util.List;
import org.fluidq.model.Credit;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Precision.ErrorKind;

/**
 * The law for any source with one draining phase and no still one, in an unlimited buffer. It needs no dense matrix.
 *
 * <p>A busy period of the data buffer starts with credit that is exponential at rate β, and uses it at c-. So credit is
 * left, after a time A, with probability e^{-c- βA}: the law of D given C > 0 is its law discounted by that.
 */
final class OneDrainLaw extends ExponentialCredit {

    private final DataBuffer buffer;
    private final Estimate creditDecayRate;
    private final DiscountedLevel discounted;

    OneDrainLaw(DataBuffer buffer, Credit credit) {
        super(buffer, credit);
        BusyCycle cycle = new BusyCycle(buffer.chain(), buffer.idlePhases()[0], credit);
        this.buffer = buffer;
        this.creditDecayRate = cycle.decayRate();
        double decay = creditDecayRate.value();
        this.discounted = new DiscountedLevel(buffer.work(), credit.drainRate() * decay, cycle.returnTransform(decay));
    }

    @Override
    public Estimate creditDecayRate() {
        return creditDecayRate;
    }

    @Override
    public Curve data(List<Double> levels, TwoBufferQuery query) {
        return buffer.curve(levels, query);
    }

    @Override
    Curve givenCredit(List<Double> levels, TwoBufferQuery query) {
        return discounted.curve(levels, query);
    }

    @Override
    public ErrorKind errorKind() {
        return ErrorKind.ESTIMATE;
    }

    @Override
    public long bytes() {
        return discounted.bytes();
    }
}
