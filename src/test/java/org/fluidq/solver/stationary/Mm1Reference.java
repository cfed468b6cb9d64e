package org.fluidq.solver.stationary;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;
import static org.fluidq.testing.BigMatrix.DIGITS;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The level behind an M/M/1 source with a service rate of 1 and an output rate of 1, from its Laplace transform in 120
 * digits. Gaver and Stehfest's inversion is then right to about 1e-40.
 */
final class Mm1Reference {

    private static final int HALF_TERMS = 45;
    private static final BigDecimal TWO = BigDecimal.valueOf(2);
    private static final BigDecimal LOG_TWO = IntStream.range(1, 400)
            .mapToObj(n -> ONE.divide(TWO.pow(n).multiply(BigDecimal.valueOf(n)), DIGITS))
            .reduce(ZERO, BigDecimal::add);
    private static final List<BigDecimal> WEIGHTS = IntStream.rangeClosed(1, 2 * HALF_TERMS)
            .mapToObj(Mm1Reference::stehfestWeight)
            .toList();

    private final BigDecimal arrivals;
    private final BigDecimal peak;

    /** The arrivals are given by their mean, so that the truth is not that of the rounded rate. */
    Mm1Reference(double meanInterval, double peakRate) {
        this.arrivals = ONE.divide(new BigDecimal(meanInterval), DIGITS);
        this.peak = new BigDecimal(peakRate);
    }

    double tail(double level) {
        if (level == 0) {
            return arrivals.multiply(peak).doubleValue();
        }
        BigDecimal step = LOG_TWO.divide(new BigDecimal(level), DIGITS);
        return IntStream.range(0, WEIGHTS.size())
                .mapToObj(k -> WEIGHTS.get(k).multiply(transform(step.multiply(BigDecimal.valueOf(k + 1)))))
                .reduce(ZERO, BigDecimal::add)
                .multiply(step)
                .doubleValue();
    }

    /** The transform of the tail is Σ (-s)^(n-1) E Q^n / n!, so differences over a tiny step give low moments. */
    double moment(int order) {
        BigDecimal step = new BigDecimal("1e-18")
                .multiply(ONE.subtract(arrivals.multiply(peak)).pow(2))
                .round(DIGITS);
        BigDecimal difference = ZERO;
        for (int k = 0; k < order; k++) {
            BigDecimal term = choose(order - 1, k).multiply(transform(step.multiply(BigDecimal.valueOf(k + 1))));
            difference = k % 2 == 0 ? difference.add(term) : difference.subtract(term);
        }
        return difference
                .multiply(BigDecimal.valueOf(order))
                .divide(step.pow(order - 1), DIGITS)
                .doubleValue();
    }

    /** Pollaczek and Khinchine's formula for the idle state, and the balance of flow across a level for the others. */
    private BigDecimal transform(BigDecimal s) {
        BigDecimal net = peak.subtract(ONE);
        BigDecimal sum = arrivals.add(ONE).add(s.multiply(net));
        BigDecimal root =
                sum.pow(2).subtract(arrivals.multiply(BigDecimal.valueOf(4))).sqrt(DIGITS);
        BigDecimal lostToBusy = arrivals.subtract(sum.subtract(root).divide(TWO, DIGITS));
        BigDecimal empty = ONE.subtract(arrivals.multiply(peak));
        BigDecimal idleTail =
                ONE.subtract(arrivals).divide(s, DIGITS).subtract(empty.divide(s.subtract(lostToBusy), DIGITS));
        return idleTail.multiply(peak).divide(net, DIGITS);
    }

    private static BigDecimal stehfestWeight(int k) {
        BigDecimal sum = ZERO;
        for (int j = (k + 1) / 2; j <= Math.min(k, HALF_TERMS); j++) {
            sum = sum.add(BigDecimal.valueOf(j)
                    .pow(HALF_TERMS + 1)
                    .multiply(choose(HALF_TERMS, j))
                    .multiply(choose(2 * j, j))
                    .multiply(choose(j, k - j)));
        }
        BigDecimal factorial = IntStream.rangeClosed(1, HALF_TERMS)
                .mapToObj(BigDecimal::valueOf)
                .reduce(ONE, BigDecimal::multiply);
        return ((HALF_TERMS + k) % 2 == 0 ? sum : sum.negate()).divide(factorial, DIGITS);
    }

    private static BigDecimal choose(int n, int k) {
        BigDecimal ways = ONE;
        for (int i = 1; i <= k; i++) {
            ways = ways.multiply(BigDecimal.valueOf(n - k + i)).divideToIntegralValue(BigDecimal.valueOf(i));
        }
        return ways;
    }
}
