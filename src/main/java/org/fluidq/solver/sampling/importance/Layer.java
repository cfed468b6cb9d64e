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
 * The paths of one source whose highest tier is a given one. Each phase up to that tier has a place for the source that
 * has visited it, and each lower phase another for the source that still must. A move to a higher tier ends the path.
 */
final class Layer {

    private static final double LAST_TERM = 1e-17;
    private static final double LEAST = 1e-300;

    /** A series spans at most this many mean jumps at once, so that its terms stay in range. */
    private static final double LONGEST_SERIES = 64;

    private final int[] visited;
    private final int[] pending;
    private final SparseMatrix moves;
    private final double[] exitRates;
    private final double[] netRates;
    private final double[] start;
    private final int visitedPlaces;

    Layer(SparseMatrix rates, double[] phaseRates, double[] startLaw, int[] tiers, int tier) {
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
        moves = builder.build();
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
    }

    /** Numbers that share a factor of e^logScale, which may be far out of a double's range. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Values(double[] entries, double logScale) {

        static Values of(double[] entries, double logScale) {
            double largest = Math.max(Vectors.max(entries), LEAST);
            for (int at = 0; at < entries.length; at++) {
                entries[at] /= largest;
            }
            return new Values(entries, logScale + Math.log(largest));
        }
    }

    /** g(0): 1 where the tier has been visited. */
    Values end() {
        double[] ones = new double[start.length];
        Arrays.fill(ones, 0, visitedPlaces, 1);
        return new Values(ones, 0);
    }

    /** log E[e^{θW(u)}; the highest tier is this one], from g(u). */
    double logMean(Values growth) {
        return Math.log(Math.max(Vectors.dot(start, growth.entries), LEAST)) + growth.logScale;
    }

    /** The logarithm of g(u) in one phase. */
    double log(Values growth, int phase, boolean hasVisited) {
        double entry = hasVisited ? Math.max(growth.entries[visited[phase]], LEAST) : growth.entries[pending[phase]];
        return Math.log(entry) + growth.logScale;
    }

    /** Carries g(u) = e^{(R + θ diag r) u} g(0) forward by powers of 2, with sums of positive terms alone. */
    final class Growth {

        private final int size = start.length;
        private final double[] diagonal = new double[size];
        private final double shift;
        private final double norm;
        private final Map<Integer, Values> powers = new HashMap<>();

        Growth(double theta) {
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

        /** g after 2^exponent more time, by whichever is cheaper of a series and a squared matrix. */
        Values after(Values growth, int exponent) {
            double time = Math.scalb(1.0, exponent);
            double bySeries = (1.5 * norm * time + 12) * (moves.entries() + size);
            if (bySeries > size * size * (1 + size / 16.0)) {
                Values power = power(exponent);
                double[] product = Matrices.multiply(DMatrixRMaj.wrap(size, size, power.entries), growth.entries);
                return Values.of(product, growth.logScale + power.logScale);
            }
            Work.spend(bySeries);
            int pieces = (int) Math.ceil(Math.max(norm * time / LONGEST_SERIES, 1));
            Values grown = growth;
            for (int piece = 0; piece < pieces; piece++) {
                grown = Values.of(series(grown.entries, time / pieces), grown.logScale + shift * time / pieces);
            }
            return grown;
        }

        /** With no twist: the largest total variation between a law and that of the phase after 2^exponent. */
        double distance(int exponent, double[] law) {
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

        private Values power(int exponent) {
            Values power = powers.get(exponent);
            if (power == null) {
                double time = Math.scalb(1.0, exponent);
                power = norm * time <= 0.5 ? shortPower(time) : square(power(exponent - 1));
                powers.put(exponent, power);
            }
            return power;
        }

        private Values shortPower(double time) {
            Work.spend(14.0 * size * (moves.entries() + size));
            double[] entries = new double[size * size];
            for (int column = 0; column < size; column++) {
                double[] unit = new double[size];
                unit[column] = 1;
                double[] grown = series(unit, time);
                for (int row = 0; row < size; row++) {
                    entries[row * size + column] = grown[row];
                }
            }
            return Values.of(entries, shift * time);
        }

        private Values square(Values power) {
            DMatrixRMaj matrix = DMatrixRMaj.wrap(size, size, power.entries);
            return Values.of(Matrices.multiply(matrix, matrix).data, 2 * power.logScale);
        }

        private double[] series(double[] values, double time) {
            double[] sum = values.clone();
            double[] term = values.clone();
            double[] moved = new double[size];
            double bound = 1;
            for (int order = 1; bound > LAST_TERM || order <= 2; order++) {
                moves.multiply(term, moved);
                double factor = time / order;
                for (int place = 0; place < size; place++) {
                    term[place] = factor * (moved[place] + diagonal[place] * term[place]);
                    sum[place] += term[place];
                }
                // Up to the largest term the bound stays at 1, so that the last one is small beside that.
                bound *= Math.min(1, norm * factor);
            }
            return sum;
        }
    }
}
