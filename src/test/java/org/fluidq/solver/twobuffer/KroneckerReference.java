package org.fluidq.solver.twobuffer;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.fluidq.model.Credit;
import org.fluidq.model.FluidModel;
import org.fluidq.testing.BigMatrix;
import org.fluidq.testing.RegimeRates;
import org.fluidq.testing.ThresholdReference;

/**
 * The joint law for a markov source in 32 digits, with no contour and no eigenvector.
 *
 * <p>Pr{D = 0, C > y, ·} = p e^{Ky}, and the density above it is p e^{Ky} W(x), where W' diag(d) = W Q + c- K W. Written
 * as one long row, W has a Kronecker sum for its generator. Its flows back to 0 give K again, and Newton's method finds
 * the least K for which they do. Data levels are multiples of one step, as a finite buffer's size must be.
 */
final class KroneckerReference {

    private final Credit credit;
    private final double step;
    private final int steps;
    private final ThresholdReference data;
    private final int states;
    private final WideMatrix generator;
    private final DD[] net;
    private final int[] idle;
    private final WideMatrix empty;
    private final WideMatrix exponent;
    private final Busy busy;

    KroneckerReference(FluidModel model, Credit credit, double step) {
        RegimeRates rates = RegimeRates.of(model).get(0);
        BigMatrix exact = rates.generator();
        this.credit = credit;
        this.step = step;
        this.steps = model.bufferSize() == null ? 0 : (int) Math.round(model.bufferSize() / step);
        this.data = new ThresholdReference(model, step);
        this.states = rates.states();
        this.generator = new WideMatrix(states, states, (i, j) -> DD.from(exact.get(i, j)));
        this.net =
                IntStream.range(0, states).mapToObj(j -> DD.from(rates.net(j))).toArray(DD[]::new);
        this.idle = IntStream.range(0, states).filter(j -> net[j].hi() <= 0).toArray();
        this.empty = new WideMatrix(1, idle.length, (i, j) -> DD.from(data.empty(idle[j])));
        this.exponent = leastSolution();
        this.busy = new Busy(exponent);
    }

    double tail(int dataSteps, double creditLevel) {
        return tails(dataSteps, creditLevel).sum().doubleValue();
    }

    double tail(int dataSteps, double creditLevel, int state) {
        return tails(dataSteps, creditLevel).get(0, state).doubleValue();
    }

    double creditTail(double creditLevel) {
        return beyond(creditLevel).doubleValue();
    }

    double cdf(int dataSteps, double creditLevel) {
        return DD.ONE
                .subtract(DD.from(data.tail(dataSteps)))
                .subtract(beyond(creditLevel))
                .add(tails(dataSteps, creditLevel).sum())
                .doubleValue();
    }

    double meanCredit() {
        return creditMoment(1);
    }

    double correlation() {
        double meanData = data.moment(1).doubleValue();
        double dataVariance = data.moment(2).subtract(data.moment(1).pow(2)).doubleValue();
        double product =
                -empty.times(exponent.inverse()).times(busy.area()).sum().doubleValue();
        return (product - meanData * meanCredit())
                / Math.sqrt(dataVariance * (2 * creditMoment(2) - meanCredit() * meanCredit()));
    }

    /** Over the factorial of its order. */
    private double creditMoment(int order) {
        WideMatrix row = empty;
        for (int power = 0; power < order; power++) {
            row = row.times(exponent.inverse()).times(-1);
        }
        return row.sum().add(row.times(busy.above(0)).sum()).doubleValue();
    }

    private DD beyond(double creditLevel) {
        return whileEmpty(creditLevel).sum().add(tails(0, creditLevel).sum());
    }

    private WideMatrix tails(int dataSteps, double creditLevel) {
        return whileEmpty(creditLevel).times(busy.above(dataSteps));
    }

    private WideMatrix whileEmpty(double creditLevel) {
        return empty.times(exponent.times(creditLevel).exponentialOn(WideMatrix.identity(idle.length)));
    }

    private WideMatrix leastSolution() {
        int size = idle.length * idle.length;
        WideMatrix guess = generator.select(idle, idle).over(credit.fillRate());
        double nudge = 1e-15 * guess.norm();
        double last = Double.POSITIVE_INFINITY;
        for (int round = 0; round < 80; round++) {
            WideMatrix from = guess;
            WideMatrix residual = residual(from);
            WideMatrix[] slopes = IntStream.range(0, size)
                    .mapToObj(at -> new WideMatrix(1, size, (i, j) -> DD.of(j == at ? nudge : 0)).reshaped(idle.length))
                    .map(change -> residual(from.plus(change)).minus(residual).over(nudge))
                    .toArray(WideMatrix[]::new);
            WideMatrix change = residual.times(new WideMatrix(size, size, (i, j) -> slopes[i].get(0, j)).inverse());
            guess = guess.minus(change.reshaped(idle.length));
            if (last < 1e-15 * guess.norm()) {
                return guess;
            }
            last = change.norm();
        }
        throw new IllegalStateException("Newton's method did not converge");
    }

    /** Q_ZZ plus the returning flows, less c+ K, as a row. */
    private WideMatrix residual(WideMatrix guess) {
        WideMatrix flows = new Busy(guess).flows(0).reshaped(idle.length);
        return generator
                .select(idle, idle)
                .minus(flows.select(IntStream.range(0, idle.length).toArray(), idle))
                .minus(guess.times(credit.fillRate()))
                .reshaped(1);
    }

    /** The signed flows W diag(d) for one K. The entry of idle phase i and state j is at i x states + j. */
    private final class Busy {

        private final int size = idle.length * states;
        private final int[] all = places(sign -> true);
        private final int[] moving = places(sign -> sign != 0);
        private final int count = moving.length;
        private final WideMatrix unit = WideMatrix.identity(size);
        private final WideMatrix sum;
        private final WideMatrix slope;
        private final WideMatrix lowerModes;
        private final WideMatrix upperModes;

        /** The coefficients of the modes that are anchored at 0, and of those at the full buffer. */
        private final WideMatrix lower;

        private final WideMatrix upper;

        /** From the flows that reach the full buffer, the mass that rests there. */
        private final WideMatrix resting;

        Busy(WideMatrix guess) {
            sum = new WideMatrix(
                    size,
                    size,
                    (from, to) -> (from / states == to / states ? generator.get(from % states, to % states) : DD.ZERO)
                            .add(
                                    from % states == to % states
                                            ? guess.get(to / states, from / states)
                                                    .multiply(credit.drainRate())
                                            : DD.ZERO));
            WideMatrix censored = sum.select(moving, moving)
                    .plus(sum.select(moving, all)
                            .times(stays(places(sign -> sign == 0)))
                            .times(sum.select(all, moving)));
            slope = new WideMatrix(count, count, (i, j) -> censored.get(i, j).divide(net[moving[i] % states]));
            lowerModes = slope.stableProjector();
            upperModes = WideMatrix.identity(count).minus(lowerModes);
            resting = stays(places(sign -> sign >= 0));

            WideMatrix leaving = unit.plus(resting.times(sum)).select(moving, moving);
            WideMatrix each = WideMatrix.identity(count);
            WideMatrix atBottom = steps == 0 ? each : modes(each, each, 0);
            WideMatrix atTop =
                    steps == 0 ? upperModes : modes(each, each, steps).times(leaving);
            WideMatrix conditions =
                    new WideMatrix(count, count, (i, j) -> (fills(moving[j]) ? atBottom : atTop).get(i, j));
            WideMatrix starts = new WideMatrix(
                    1,
                    count,
                    (i, j) -> fills(moving[j]) ? generator.get(idle[moving[j] / states], moving[j] % states) : DD.ZERO);
            lower = starts.times(conditions.inverse()).times(lowerModes);

            // The modes from the top can be far below the rounding of that solution, so they are found again by
            // themselves.
            WideMatrix arriving = lower.times(slope.times(steps * step).exponentialOn(lowerModes))
                    .times(leaving);
            WideMatrix fromTop = upperModes.times(leaving);
            upper = new WideMatrix(
                            1,
                            count,
                            (i, j) -> steps == 0 || fills(moving[j])
                                    ? DD.ZERO
                                    : arriving.get(0, j).negate())
                    .times(new WideMatrix(count, count, (i, j) -> (fills(moving[j]) ? lowerModes : fromTop).get(i, j))
                            .inverse());
        }

        WideMatrix flows(int dataSteps) {
            return modes(lower, upper, dataSteps).times(unit.select(moving, all));
        }

        /** The mass above a level, with a row for each idle phase. */
        WideMatrix above(int dataSteps) {
            return flows(dataSteps).times(stays(all)).reshaped(idle.length);
        }

        /** The integral of that over all levels. */
        WideMatrix area() {
            WideMatrix mass = above(0).reshaped(1);
            WideMatrix moved = steps == 0 ? mass : mass.minus(flows(steps).times(resting));
            return new WideMatrix(1, size, (i, j) -> moved.get(0, j).multiply(net[j % states]))
                    .times(stays(all))
                    .reshaped(idle.length);
        }

        private WideMatrix modes(WideMatrix fromZero, WideMatrix fromTop, int dataSteps) {
            WideMatrix risen = fromZero.times(slope.times(dataSteps * step).exponentialOn(lowerModes));
            return steps == 0
                    ? risen
                    : risen.plus(fromTop.times(
                            slope.times((dataSteps - steps) * step).exponentialOn(upperModes)));
        }

        /** The time in some places until they are left, and 0 elsewhere. */
        private WideMatrix stays(int[] among) {
            return unit.select(all, among)
                    .times(sum.select(among, among).inverse().times(-1))
                    .times(unit.select(among, all));
        }

        private boolean fills(int place) {
            return net[place % states].hi() > 0;
        }

        private int[] places(IntPredicate bySign) {
            return IntStream.range(0, size)
                    .filter(place -> bySign.test((int) Math.signum(net[place % states].hi())))
                    .toArray();
        }
    }
}
