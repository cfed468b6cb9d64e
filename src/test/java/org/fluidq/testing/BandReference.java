package org.fluidq.testing;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;
import static org.fluidq.testing.BigMatrix.DIGITS;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * One regime between two levels, in 120 digits. The signed flows φ = density x net rate obey φ' = φM, so they are the
 * modes of M that are anchored at the bottom plus those anchored at the top. Every matrix here has a row for each of
 * their unknown coefficients.
 */
final class BandReference {

    static final int HIGHEST_MOMENT = 3;

    private final int first;
    private final int cells;
    private final boolean endless;
    private final BigDecimal step;
    private final BigMatrix toAllFlows;
    private final BigMatrix upperModes;
    private final List<BigMatrix> lower = new ArrayList<>();
    private final List<BigMatrix> upper = new ArrayList<>();
    private final List<BigMatrix> lowerCell;
    private final List<BigMatrix> upperCell;
    private final List<BigMatrix> lastCell = new ArrayList<>();
    private final Map<List<Integer>, BigMatrix> above = new HashMap<>();

    /** From step {@code first} to step {@code last}. With -1 there is no top: one cell, and then one without end. */
    BandReference(BigMatrix generator, BigDecimal[] net, BigDecimal step, int first, int last) {
        this.first = first;
        this.endless = last < 0;
        this.cells = endless ? 1 : last - first;
        this.step = step;
        int[] all = IntStream.range(0, net.length).toArray();
        int[] moving = IntStream.of(all).filter(j -> net[j].signum() != 0).toArray();
        int[] still = IntStream.of(all).filter(j -> net[j].signum() == 0).toArray();
        int count = moving.length;
        BigMatrix unit = BigMatrix.identity(net.length);
        toAllFlows = unit.select(moving, all);
        BigMatrix withStill = toAllFlows.minus(generator
                .select(moving, still)
                .times(generator.select(still, still).inverse())
                .times(unit.select(still, all)));
        BigMatrix density =
                new BigMatrix(count, net.length, (i, j) -> withStill.get(i, j).divide(net[moving[i]], DIGITS));
        BigMatrix slope = density.times(generator.select(all, moving));

        // The eigenvalue 0, which is double at a drift of 0, is moved out of the way of the split.
        BigDecimal shift = ONE.divide(step.multiply(BigDecimal.valueOf(cells * 1.0123)), DIGITS);
        BigMatrix shifted = endless
                ? slope.plus(new BigMatrix(count, count, (i, j) -> shift))
                : slope.minus(BigMatrix.identity(count).times(shift));
        BigMatrix lowerModes = shifted.stableProjector();
        upperModes = BigMatrix.identity(count).minus(lowerModes);
        BigMatrix rising = (endless ? shifted : slope).times(lowerModes);
        BigMatrix falling = slope.times(upperModes).times(endless ? ZERO : ONE.negate());
        lowerCell = cell(rising, density, lowerModes, lower);
        upperCell = cell(falling, density, upperModes.times(endless ? ZERO : ONE), upper);
        if (endless) {
            BigMatrix inverse = shifted.inverse();
            BigMatrix integral = density;
            for (int order = 0; order <= HIGHEST_MOMENT; order++) {
                integral = inverse.times(integral).times(BigDecimal.valueOf(-Math.max(1, order)));
                lastCell.add(integral);
            }
        }
    }

    int unknowns() {
        return toAllFlows.rows();
    }

    BigMatrix flowsAtBottom() {
        return lower.get(0).plus(upper.get(cells)).times(toAllFlows);
    }

    /** Without a top, the modes that must vanish. */
    BigMatrix flowsAtTop() {
        return (endless ? upperModes : lower.get(cells).plus(upper.get(0))).times(toAllFlows);
    }

    /** For each phase, the mean of Q^order over the part of the band above a step. */
    BigMatrix above(int steps, int order) {
        return above.computeIfAbsent(List.of(Math.max(0, steps - first), order), key -> from(key.get(0), order));
    }

    private BigMatrix from(int lowestCell, int order) {
        BigMatrix sum = toAllFlows.times(ZERO);
        for (int cell = lowestCell; cell < cells; cell++) {
            sum = sum.plus(lower.get(cell).times(moved(lowerCell::get, order, level(cell), ONE)))
                    .plus(upper.get(cells - 1 - cell)
                            .times(moved(upperCell::get, order, level(cell + 1), ONE.negate())));
        }
        int beyond = Math.max(cells, lowestCell);
        return endless
                ? sum.plus(lower.get(1).power(beyond).times(moved(lastCell::get, order, level(beyond), ONE)))
                : sum;
    }

    private BigDecimal level(int cell) {
        return step.multiply(BigDecimal.valueOf(first + cell));
    }

    /** The integrals of x^k e^{slope x} density over one step. It also lists the modes after each whole step. */
    private List<BigMatrix> cell(BigMatrix slope, BigMatrix density, BigMatrix modes, List<BigMatrix> bySteps) {
        int doublings = Math.max(0, Math.getExponent(slope.times(step).norm()) + 12);
        BigDecimal width = step.divide(BigDecimal.valueOf(2).pow(doublings));
        List<BigMatrix> integrals = new ArrayList<>();
        BigMatrix term = modes;
        BigMatrix exponential = modes.times(ZERO);
        IntStream.rangeClosed(0, HIGHEST_MOMENT).forEach(order -> integrals.add(density.times(ZERO)));
        for (int n = 0; n <= 24; n++) {
            exponential = exponential.plus(term);
            BigMatrix ofDensity = term.times(density);
            for (int order = 0; order <= HIGHEST_MOMENT; order++) {
                BigDecimal factor = width.pow(order + 1).divide(BigDecimal.valueOf(n + order + 1L), DIGITS);
                integrals.set(order, integrals.get(order).plus(ofDensity.times(factor)));
            }
            term = term.times(slope).times(width.divide(BigDecimal.valueOf(n + 1L), DIGITS));
        }
        for (int doubling = 0; doubling < doublings; doubling++) {
            for (int order = HIGHEST_MOMENT; order >= 0; order--) {
                integrals.set(
                        order, integrals.get(order).plus(exponential.times(moved(integrals::get, order, width, ONE))));
            }
            exponential = exponential.times(exponential);
            width = width.add(width);
        }
        bySteps.add(modes);
        for (int at = 0; at < cells; at++) {
            bySteps.add(bySteps.get(at).times(exponential));
        }
        return integrals;
    }

    /** From the moments of x to one of origin + direction x. */
    private static BigMatrix moved(IntFunction<BigMatrix> moments, int order, BigDecimal origin, BigDecimal direction) {
        BigMatrix sum = moments.apply(0).times(origin.pow(order));
        long binomial = 1;
        for (int k = 1; k <= order; k++) {
            binomial = binomial * (order - k + 1) / k;
            BigDecimal factor = origin.pow(order - k).multiply(direction.pow(k)).multiply(BigDecimal.valueOf(binomial));
            sum = sum.plus(moments.apply(k).times(factor));
        }
        return sum;
    }
}
