package org.fluidq.solver.sampling.importance;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.numerics.matrix.Matrices;

/**
 * One source, restricted to the paths that end with the mark m: higher tiers are taboo, and each phase below tier m is
 * doubled, for before and after the first visit to it. With R the generator of that chain, the Feynman-Kac formula gives
 * g(u) = e^{(R + θ diag r) u} g(0) for g_i(u) = E_i[e^{θA(u)}; mark m].
 */
final class TabooChain {

    /** Derived: a term below 2^-53 of the sum no longer changes it. */
    private static final double LAST_TERM = 1e-17;

    /** Derived: near the least normal double, so that logarithms stay finite. */
    private static final double LEAST = 1e-300;

    /** The most norm times time of one series. Arbitrary below 709, where it overflows; less takes more pieces. */
    private static final double LONGEST_SERIES = 64;

    /** Arbitrary: up to this size, the powers for each θ are small enough to keep. */
    private static final int MOST_KEPT = 32;

    final double peak;

    private final int[] visited;
    private final int[] pending;
    private final SparseMatrix jumps;
    private final double[] exitRates;
    private final double[] netRates;
    private final double[] start;
    private final int visitedPlaces;
    private final Map<Double, Semigroup> semigroups = new HashMap<>();

    TabooChain(SparseMatrix rates, double[] phaseRates, double[] startLaw, int[] tiers, int tier) {
        visited = new int[tiers.length];
        pending = new int[tiers.length];
        int size = 0;
        for (int phase = 0; phase < tiers.length; phase++) {
            visited[phase] = tiers[phase] <= tier ? size++ : -1;
        }
        visitedPlaces = size;
        for (int phase = 0; phase < tiers.length; phase++) {
            pending[phase] = tiers[phase] < tier ? size++ : visited[phase];
        }
        SparseMatrix.Builder builder = SparseMatrix.builder(size, size);
        rates.forEach((from, to, rate) -> {
            if (tiers[from] <= tier && tiers[to] <= tier) {
                builder.add(visited[from], visited[to], rate);
                if (tiers[from] < tier) {
                    builder.add(pending[from], pending[to], rate);
                }
            }
        });
        jumps = builder.build();
        exitRates = new double[size];
        netRates = new double[size];
        start = new double[size];
        double[] exits = rates.rowSums();
        for (int phase = 0; phase < tiers.length; phase++) {
            if (tiers[phase] <= tier) {
                exitRates[visited[phase]] = exitRates[pending[phase]] = exits[phase];
                netRates[visited[phase]] = netRates[pending[phase]] = phaseRates[phase];
                start[pending[phase]] = startLaw[phase];
            }
        }
        peak = Arrays.stream(netRates).max().orElseThrow();
    }

    /** Numbers that share a factor of e^logScale, which may be far out of a double's range. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Scaled(double[] entries, double logScale) {

        static Scaled of(double[] entries, double logScale) {
            double largest = Math.max(Vectors.max(entries), LEAST);
            for (int at = 0; at < entries.length; at++) {
                entries[at] /= largest;
            }
            return new Scaled(entries, logScale + Math.log(largest));
        }
    }

    /** For the one thread that tabulates. */
    Semigroup semigroup(double theta) {
        return start.length > MOST_KEPT ? new Semigroup(theta) : semigroups.computeIfAbsent(theta, Semigroup::new);
    }

    /** g(0): 1 where the tier has been visited. */
    Scaled terminal() {
        double[] ones = new double[start.length];
        Arrays.fill(ones, 0, visitedPlaces, 1);
        return new Scaled(ones, 0);
    }

    /** log π g(u). */
    double logMgf(Scaled g) {
        return Math.log(Math.max(Vectors.dot(start, g.entries), LEAST)) + g.logScale;
    }

    /** log g_i(u). */
    double log(Scaled g, int phase, boolean hasVisited) {
        double entry = hasVisited ? Math.max(g.entries[visited[phase]], LEAST) : g.entries[pending[phase]];
        return Math.log(entry) + g.logScale;
    }

    /** Applies e^{(R + θ diag r) u} for u a power of 2. The diagonal is shifted so that all terms are positive. */
    final class Semigroup {

        private final int size = start.length;
        private final double[] diagonal = new double[size];
        private final double shift;
        private final double norm;
        private final Map<Integer, Scaled> powers = new HashMap<>();

        Semigroup(double theta) {
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            for (int place = 0; place < size; place++) {
                diagonal[place] = theta * netRates[place] - exitRates[place];
                least = Math.min(least, diagonal[place]);
                most = Math.max(most, theta * netRates[place]);
            }
            shift = least;
            norm = most - least;
            for (int place = 0; place < size; place++) {
                diagonal[place] -= shift;
            }
        }

        /** g(u + 2^exponent), by whichever is cheaper of a Taylor series and a squared matrix. */
        Scaled after(Scaled g, int exponent) {
            double time = Math.scalb(1.0, exponent);
            double bySeries = (1.5 * norm * time + 12) * (jumps.entries() + size);
            if (bySeries > size * size * (1 + size / 16.0)) {
                Scaled power = power(exponent);
                double[] product = Matrices.multiply(DMatrixRMaj.wrap(size, size, power.entries), g.entries);
                return Scaled.of(product, g.logScale + power.logScale);
            }
            Work.spend(bySeries);
            int pieces = (int) Math.ceil(Math.max(norm * time / LONGEST_SERIES, 1));
            Scaled grown = g;
            for (int piece = 0; piece < pieces; piece++) {
                grown = Scaled.of(series(grown.entries, time / pieces), grown.logScale + shift * time / pieces);
            }
            return grown;
        }

        /** For θ = 0: the largest total variation distance between a law and a row of e^{R 2^exponent}. */
        double totalVariation(int exponent, double[] law) {
            double[] entries = power(exponent).entries;
            double largest = 0;
            for (int row = 0; row < size; row++) {
                double sum = Vectors.sum(entries, row * size, (row + 1) * size);
                double excess = 0;
                for (int column = 0; column < size; column++) {
                    excess += Math.max(0, entries[row * size + column] / sum - law[column]);
                }
                largest = Math.max(largest, excess);
            }
            return largest;
        }

        private Scaled power(int exponent) {
            Scaled power = powers.get(exponent);
            if (power == null) {
                double time = Math.scalb(1.0, exponent);
                // Arbitrary: 0.5 trades terms against squarings. The series then has about 14 terms.
                power = norm * time <= 0.5 ? shortPower(time) : square(power(exponent - 1));
                powers.put(exponent, power);
            }
            return power;
        }

        private Scaled shortPower(double time) {
            Work.spend(14.0 * size * (jumps.entries() + size));
            double[] sum = Vectors.of(size * size, at -> at % (size + 1) == 0 ? 1 : 0);
            double[] term = sum.clone();
            for (int order = 1, last = terms(time); order <= last; order++) {
                term = shiftedTimes(term, time / order);
                Vectors.addTo(sum, 1, term);
            }
            return Scaled.of(sum, shift * time);
        }

        /** The shifted generator times a square matrix and a factor. */
        private double[] shiftedTimes(double[] matrix, double factor) {
            double[] product = new double[matrix.length];
            for (int row = 0; row < size; row++) {
                int to = row * size;
                for (int at = jumps.start(row); at < jumps.start(row + 1); at++) {
                    int from = jumps.columnAt(at) * size;
                    double rate = jumps.valueAt(at);
                    for (int column = 0; column < size; column++) {
                        product[to + column] += rate * matrix[from + column];
                    }
                }
                for (int at = to; at < to + size; at++) {
                    product[at] = factor * (product[at] + diagonal[row] * matrix[at]);
                }
            }
            return product;
        }

        private Scaled square(Scaled power) {
            DMatrixRMaj matrix = DMatrixRMaj.wrap(size, size, power.entries);
            return Scaled.of(Matrices.multiply(matrix, matrix).data, 2 * power.logScale);
        }

        private double[] series(double[] values, double time) {
            double[] sum = values.clone();
            double[] term = values.clone();
            double[] moved = new double[size];
            for (int order = 1, last = terms(time); order <= last; order++) {
                jumps.multiply(term, moved);
                double factor = time / order;
                for (int place = 0; place < size; place++) {
                    term[place] = factor * (moved[place] + diagonal[place] * term[place]);
                    sum[place] += term[place];
                }
            }
            return sum;
        }

        /** Up to the largest term the bound stays at 1, so that the last one is small beside that. */
        private int terms(double time) {
            int order = 0;
            for (double bound = 1; bound > LAST_TERM || order < 2; ) {
                bound *= Math.min(1, norm * (time / ++order));
            }
            return order;
        }
    }
}
