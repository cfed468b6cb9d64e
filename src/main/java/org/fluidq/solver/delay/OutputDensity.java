package org.fluidq.solver.delay;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.walk.Cost;

/**
 * The law of a link's mean capacity over a time t, from each of its phases.
 *
 * <p>It has an atom at each of the link's rates, its <i>edges</i>. In the <i>band</i> between two edges, and given n
 * steps of the uniformized link, its density is a polynomial of degree n - 1. The Bernstein coefficients obey the
 * derivative of Sericola's (1998) recursion, in which nothing is subtracted.
 */
final class OutputDensity {

    /** The steps that are left out have at most this probability... */
    static final double LEFT_OUT = Math.exp(-100);

    private final Steps link;
    private final double[] stepChances;
    private final DMatrixRMaj atoms;

    /** For each band that matters, a row of Bernstein coefficients for each phase. */
    private final DMatrixRMaj[] bands;

    private OutputDensity(Steps link, double time, double highestRate) {
        this.link = link;
        this.stepChances = poisson(link.chain.rate() * time);
        this.atoms = new DMatrixRMaj(link.rates.length, 1);
        this.bands = new DMatrixRMaj[Math.min(link.bands(), link.edgesBelow(highestRate))];
        Work.reserve((double) Double.BYTES * bands.length * link.rates.length * degree());
        Arrays.setAll(bands, band -> new DMatrixRMaj(link.rates.length, degree() + 1));
    }

    /** The laws at some times, each as far as a total output of {@code most}. They share one recursion. */
    static List<OutputDensity> at(Uniformized chain, double[] rates, double[] times, double most) {
        Steps link = new Steps(chain, rates);
        List<OutputDensity> laws = Arrays.stream(times)
                .mapToObj(time -> new OutputDensity(link, time, most / time))
                .toList();
        int last = (int) steps(chain.rate() * Vectors.max(times));
        Work.reserve(3.0 * Double.BYTES * rates.length * link.edges.length * last);
        for (int step = 0; step <= last; step++) {
            laws.forEach(OutputDensity::addStep);
            link.advance();
        }
        return laws;
    }

    /** What {@link #at} costs for so many times, up to the longest; see {@link Cost}. */
    static double cost(Uniformized chain, double[] rates, double longest, int times) {
        double steps = steps(chain.rate() * longest);
        return steps * steps / 2 * (edges(rates).length - 1) * (chain.cost() + rates.length * (4.0 + times))
                + steps * (500 + 50.0 * rates.length * times);
    }

    /** The link's distinct rates, in rising order. */
    static double[] edges(double[] rates) {
        return Arrays.stream(rates).distinct().sorted().toArray();
    }

    /** The chance that the link keeps the rate of the phase in which it starts. */
    double atom(int phase) {
        return atoms.data[phase];
    }

    /** The bands that begin below the most output, counted from the lowest. */
    int bands() {
        return bands.length;
    }

    int degree() {
        return stepChances.length - 2;
    }

    /** The density from each phase, per unit of rate, at a share of the way through a band. */
    double[] density(int band, double share) {
        int degree = degree();
        int mode = (int) Math.min(degree, share * (degree + 1));
        double[] weights = new double[degree + 1];
        weights[mode] = 1;
        int first = mode;
        int last = mode;
        for (; last < degree && weights[last] > Double.MIN_NORMAL; last++) {
            weights[last + 1] = weights[last] * (degree - last) * share / ((last + 1) * (1 - share));
        }
        for (; first > 0 && weights[first] > Double.MIN_NORMAL; first--) {
            weights[first - 1] = weights[first] * first * (1 - share) / ((degree - first + 1) * share);
        }
        double total = Vectors.sum(weights, first, last + 1);
        double[] density = new double[link.rates.length];
        Work.spend((last - first + 1.0) * (8 + density.length));
        for (int phase = 0; phase < density.length; phase++) {
            for (int k = first; k <= last; k++) {
                density[phase] += weights[k] * bands[band].unsafe_get(phase, k);
            }
            density[phase] /= total;
        }
        return density;
    }

    /** Raises the degree of the sum so far by one, and adds the polynomials for the link's present number of steps. */
    private void addStep() {
        int n = link.steps;
        if (n >= stepChances.length || stepChances[n] == 0) {
            return;
        }
        double chance = stepChances[n];
        double perDegree = 1.0 / Math.max(1, n - 1);
        Work.spend(6.0 * n * bands.length * link.rates.length);
        for (int phase = 0; phase < link.rates.length; phase++) {
            atoms.data[phase] += chance * link.atom(phase);
            for (int band = 0; band < bands.length && n > 0; band++) {
                double[] sum = bands[band].data;
                int row = bands[band].getIndex(phase, 0);
                int added = link.table.getIndex(phase, link.column(band, n));
                for (int k = n - 1; k > 0; k--) {
                    sum[row + k] = (k * sum[row + k - 1] + (n - 1 - k) * sum[row + k]) * perDegree
                            + chance * link.table.data[added + k];
                }
                sum[row] += chance * link.table.data[added];
            }
        }
    }

    /** ...by Bernstein's inequality. */
    private static double steps(double mean) {
        return Math.ceil(mean + Math.sqrt(200 * mean) + 67);
    }

    /** Poisson probabilities, from the mode outward. Those before it that underflow are 0, and none after it is. */
    private static double[] poisson(double mean) {
        double[] chances = new double[(int) steps(mean) + 1];
        int last = (int) mean;
        chances[last] = 1;
        for (int n = last; n > 0 && chances[n] > 1e-280; n--) {
            chances[n - 1] = chances[n] * n / mean;
        }
        for (; last < chances.length - 1 && chances[last] > 1e-280; last++) {
            chances[last + 1] = Math.max(chances[last] * mean / (last + 1), Double.MIN_NORMAL);
        }
        double total = Vectors.sum(chances);
        return Arrays.stream(chances, 0, last + 1).map(chance -> chance / total).toArray();
    }

    /** The law given n steps, for n = 0, 1, 2 and so on. */
    private static final class Steps {

        private final Uniformized chain;
        private final double[] rates;
        private final double[] edges;
        private int steps;

        /** A row for each phase: the atom at each edge, and then n coefficients for each band. */
        private DMatrixRMaj table;

        Steps(Uniformized chain, double[] rates) {
            this.chain = chain;
            this.rates = rates;
            this.edges = edges(rates);
            this.table = new DMatrixRMaj(rates.length, edges.length);
            for (int phase = 0; phase < rates.length; phase++) {
                table.set(phase, edgesBelow(rates[phase]), 1);
            }
        }

        int bands() {
            return edges.length - 1;
        }

        int edgesBelow(double rate) {
            int found = Arrays.binarySearch(edges, rate);
            return found >= 0 ? found : -found - 1;
        }

        double atom(int phase) {
            return table.get(phase, edgesBelow(rates[phase]));
        }

        int column(int band, int coefficients) {
            return edges.length + band * coefficients;
        }

        void advance() {
            DMatrixRMaj after = chain.times(table);
            steps++;
            table = new DMatrixRMaj(rates.length, column(bands(), steps));
            Work.spend(6.0 * table.data.length);
            for (int phase = 0; phase < rates.length; phase++) {
                int own = edgesBelow(rates[phase]);
                table.set(phase, own, after.get(phase, own));
                sweep(phase, after, 0, own, 1);
                sweep(phase, after, bands(), own, -1);
            }
        }

        /** From an outermost edge to the phase's own. Each edge adds the paths that keep to it after the first step. */
        private void sweep(int phase, DMatrixRMaj after, int outermost, int own, int way) {
            double carried = 0;
            for (int edge = outermost; edge != own; edge += way) {
                double reach = Math.abs(rates[phase] - edges[edge]);
                double kept = Math.abs(rates[phase] - edges[edge + way]) / reach;
                double taken = Math.abs(edges[edge + way] - edges[edge]) / reach * steps / Math.max(1, steps - 1);
                int band = Math.min(edge, edge + way);
                int to = table.getIndex(phase, way > 0 ? column(band, steps) : column(band + 1, steps) - 1);
                int from = after.getIndex(phase, way > 0 ? column(band, steps - 1) : column(band + 1, steps - 1) - 1);
                carried += steps * after.get(phase, edge) / reach;
                table.data[to] = carried;
                for (int k = 1; k < steps; k++, from += way) {
                    carried = kept * carried + taken * after.data[from];
                    carried = carried < 1e-290 ? 0 : carried;
                    table.data[to + way * k] = carried;
                }
            }
        }
    }
}
