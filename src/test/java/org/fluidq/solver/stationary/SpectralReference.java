package org.fluidq.solver.stationary;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;
import static org.fluidq.testing.BigMatrix.DIGITS;

import java.math.BigDecimal;
import java.util.stream.IntStream;
import org.fluidq.model.FluidModel;
import org.fluidq.model.MarkovSource;
import org.fluidq.model.OnOffSource;
import org.fluidq.testing.BigMatrix;

/**
 * The long-run law in 120 digits, by a method that shares nothing with the solvers: forward in time, from the spectral
 * projectors of the differential equation G' D = G Q for the joint tails G.
 *
 * <p>It answers at multiples of one step. A finite buffer must be {@link #STEPS} steps in size.
 */
final class SpectralReference {

    static final int STEPS = 5;

    private final BigMatrix netRates;
    private final BigMatrix law;
    private final BigMatrix toAllStates;
    private final BigMatrix inverseSlope;
    private final BigMatrix fallingStep;
    private final BigMatrix risingStep;
    private final BigMatrix fromZero;
    private final BigMatrix fromTop;
    private final BigMatrix constant;
    private final BigDecimal size;
    private final boolean finite;

    SpectralReference(FluidModel model, double step) {
        BigDecimal[] net = netRates(model);
        BigMatrix generator = generator(model, net.length);
        int[] all = IntStream.range(0, net.length).toArray();
        int[] moving = IntStream.of(all).filter(j -> net[j].signum() != 0).toArray();
        int[] still = IntStream.of(all).filter(j -> net[j].signum() == 0).toArray();
        int count = moving.length;
        BigMatrix unit = BigMatrix.identity(net.length);
        BigMatrix toStill = generator
                .select(moving, still)
                .times(generator.select(still, still).inverse());
        toAllStates = unit.select(moving, all).minus(toStill.times(unit.select(still, all)));
        law = new BigMatrix(net.length, net.length, (i, j) -> j == 0 ? ONE : generator.get(i, j))
                .inverse()
                .select(new int[] {0}, moving);
        netRates = new BigMatrix(count, 1, (i, j) -> net[moving[i]]);

        BigMatrix censored = toAllStates.times(generator.select(all, moving));
        BigMatrix slope =
                new BigMatrix(count, count, (i, j) -> censored.get(i, j).divide(net[moving[j]], DIGITS));
        BigMatrix neutral =
                netRates.times(law).times(ONE.divide(law.times(netRates).get(0, 0), DIGITS));
        BigMatrix falling = slope.plus(neutral).stableProjector();
        BigMatrix rising = BigMatrix.identity(count).minus(falling).minus(neutral);
        inverseSlope = slope.plus(neutral).inverse();

        finite = model.bufferSize() != null;
        size = new BigDecimal(step).multiply(BigDecimal.valueOf(STEPS));
        fallingStep = slope.times(new BigDecimal(step)).exponentialOn(falling);
        risingStep = finite ? slope.times(new BigDecimal(-step)).exponentialOn(rising) : rising.times(ZERO);
        BigMatrix atZero = falling.plus(neutral).plus(risingStep.power(STEPS));
        BigMatrix atTop = fallingStep
                .power(STEPS)
                .times(finite ? ONE : ZERO)
                .plus(neutral)
                .plus(rising);
        BigMatrix conditions = new BigMatrix(count, count, (i, j) -> (fills(j) ? atZero : atTop).get(i, j));
        BigMatrix coefficients =
                new BigMatrix(1, count, (i, j) -> fills(j) ? law.get(0, j) : ZERO).times(conditions.inverse());
        fromZero = coefficients.times(falling);
        fromTop = coefficients.times(rising).times(finite ? ONE : ZERO);
        constant = coefficients.times(neutral).times(finite ? ONE : ZERO);
    }

    /** Pr{Q > steps x step}, and at a finite buffer's size the mass just below it. */
    double tail(int steps) {
        return total(jointTails(steps)).doubleValue();
    }

    double tail(int steps, int state) {
        return jointTails(steps).times(toAllStates).get(0, state).doubleValue();
    }

    double emptyProbability() {
        return ONE.subtract(total(jointTails(0))).doubleValue();
    }

    double lossRate() {
        return jointTails(STEPS).times(netRates).get(0, 0).doubleValue();
    }

    double mean() {
        return moment(1);
    }

    double variance() {
        return rawMoment(2).subtract(rawMoment(1).pow(2)).doubleValue();
    }

    double moment(int order) {
        return rawMoment(order).doubleValue();
    }

    /** Whether that has 17 digits left. Each order magnifies rounding by the inverse slope, as the projectors did. */
    boolean knowsMoment(int order) {
        double norm = IntStream.range(0, inverseSlope.columns() * inverseSlope.columns())
                .mapToDouble(at -> inverseSlope
                        .get(at / inverseSlope.columns(), at % inverseSlope.columns())
                        .abs()
                        .doubleValue())
                .sum();
        double most = finite ? size.pow(order).doubleValue() : Double.POSITIVE_INFINITY;
        return (order + 4) * Math.log10(norm + 1) + order - 112
                < Math.log10(Math.min(most, Math.abs(moment(order)))) - 17;
    }

    /** The integral of n x^(n-1) times the part of the tails that varies, by parts. */
    private BigDecimal rawMoment(int order) {
        BigMatrix atTop = finite ? jointTails(STEPS).minus(constant) : constant;
        BigMatrix integral = jointTails(0).minus(constant);
        for (int n = 1; n <= order; n++) {
            integral = atTop.times(size.pow(n - 1))
                    .minus(integral)
                    .times(inverseSlope)
                    .times(BigDecimal.valueOf(n));
        }
        return total(integral.plus(constant.times(size.pow(order))));
    }

    private BigMatrix jointTails(int steps) {
        BigMatrix tails = fromZero.times(fallingStep.power(steps));
        return finite ? tails.plus(constant).plus(fromTop.times(risingStep.power(STEPS - steps))) : tails;
    }

    private BigDecimal total(BigMatrix row) {
        BigMatrix byState = row.times(toAllStates);
        return byState.times(new BigMatrix(byState.columns(), 1, (i, j) -> ONE)).get(0, 0);
    }

    private boolean fills(int phase) {
        return netRates.get(phase, 0).signum() > 0;
    }

    private static BigDecimal[] netRates(FluidModel model) {
        if (model.source() instanceof OnOffSource onOff) {
            return IntStream.rangeClosed(0, onOff.count())
                    .mapToObj(on -> times(on, onOff.peakRate()).subtract(new BigDecimal(model.outputRate())))
                    .toArray(BigDecimal[]::new);
        }
        MarkovSource source = (MarkovSource) model.source();
        return IntStream.range(0, source.inputRates().size())
                .mapToObj(state -> new BigDecimal(source.inputRates().get(state))
                        .subtract(new BigDecimal(
                                source.hasOutputRates() ? source.outputRates().get(state) : model.outputRate())))
                .toArray(BigDecimal[]::new);
    }

    private static BigMatrix generator(FluidModel model, int states) {
        BigMatrix rates;
        if (model.source() instanceof OnOffSource onOff) {
            double starting = onOff.off().exitRates().get(0);
            double stopping = onOff.on().exitRates().get(0);
            rates = new BigMatrix(
                    states,
                    states,
                    (i, j) -> j - i == 1 ? times(onOff.count() - i, starting) : i - j == 1 ? times(i, stopping) : ZERO);
        } else {
            var dense = ((MarkovSource) model.source()).rates().toDense();
            rates = new BigMatrix(states, states, (i, j) -> new BigDecimal(dense.get(i, j)));
        }
        BigMatrix sums = rates.times(new BigMatrix(states, 1, (i, j) -> ONE));
        return new BigMatrix(
                states, states, (i, j) -> i.equals(j) ? sums.get(i, 0).negate() : rates.get(i, j));
    }

    private static BigDecimal times(int count, double rate) {
        return new BigDecimal(rate).multiply(BigDecimal.valueOf(count));
    }
}
