package org.fluidq.solver.timedependent;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.timedependent.BandRecursion.Coefficients;
import org.fluidq.solver.timedependent.TransientQuery.Method;

/** Sums Σ Poisson(n; λt) Σ Binomial(k; n, y) b(n, k) for one time, as the coefficients come, and bounds its error. */
final class PoissonSums {

    /** The share of the tolerance that the terms past the last one may hold. */
    private static final double TRUNCATION_SHARE = 1e-4;

    /** Weights below this are left out. */
    private static final double NEGLIGIBLE = 1e-22;

    /** Where a level lies: in which band, and at which share y of its width. */
    private record Place(int band, double share) {}

    private final Scenario scenario;
    private final List<Drift> edges;
    private final double time;
    private final List<Double> levels;
    private final int[] open;
    private final Place[] places;
    private final PoissonDistribution moveCount;
    private final int terms;
    private final double[][] tails;
    private final double[] source;
    private double meanSpeedAboveLowest;

    PoissonSums(Scenario scenario, double time, List<Double> levels, int sets, double tolerance) {
        this.scenario = scenario;
        this.edges = scenario.edges();
        this.time = time;
        this.levels = levels;
        this.open = IntStream.range(0, levels.size())
                .filter(level -> scenario.isOpen(time, levels.get(level)))
                .toArray();
        this.places = new Place[levels.size()];
        for (int level : open) {
            places[level] = place(levels.get(level));
        }
        this.moveCount = PoissonDistribution.of(Math.max(scenario.fastestMove() * time, Double.MIN_NORMAL));
        this.terms = moveCount.inverseSurvivalProbability(TRUNCATION_SHARE * tolerance) + 2;
        this.tails = new double[levels.size()][sets];
        this.source = new double[sets];
    }

    int terms() {
        return terms;
    }

    void add(int moves, Coefficients row) {
        double weight = moves < terms ? moveCount.probability(moves) : 0;
        if (weight < NEGLIGIBLE) {
            return;
        }
        Work.spend((moves + 1.0) * (edges.size() + 4.0 * open.length * source.length));
        Vectors.addTo(source, weight, row.source());
        for (int level : open) {
            Place place = places[level];
            for (int set = 0; set < source.length; set++) {
                tails[level][set] +=
                        weight * binomialMean(moves, place.share, row.tails()[set], place.band * (moves + 1));
            }
        }
        // Each Bernstein polynomial has the integral 1 / (n + 1).
        for (int band = 0; band < edges.size() - 1; band++) {
            double sum = 0;
            for (int at = band * (moves + 1); at < (band + 1) * (moves + 1); at++) {
                sum += row.tails()[0][at];
            }
            meanSpeedAboveLowest += weight * width(band) * sum / (moves + 1);
        }
    }

    Snapshot snapshot() {
        double error = moveCount.survivalProbability(terms - 1) + 2 * terms * NEGLIGIBLE + rounding();
        Reading states = new Reading(source, error);
        List<Reading> readings = IntStream.range(0, levels.size())
                .mapToObj(level -> scenario.tail(
                        time,
                        levels.get(level),
                        states,
                        () -> new Reading(tails[level], error + placeRounding(places[level].band))))
                .toList();
        double mean = scenario.startLevel() + time * (edges.get(0).rate() + meanSpeedAboveLowest / source[0]);
        return new Snapshot(
                scenario, Method.UNIFORMIZATION, readings, states, new Estimate(scenario.withinBuffer(mean), error));
    }

    private Place place(double level) {
        int band = 0;
        while (!edges.get(band + 1).isAbove(scenario.startLevel(), time, level)) {
            band++;
        }
        double share = ((level - scenario.startLevel()) / time - edges.get(band).rate()) / width(band);
        return new Place(band, Math.min(1, Math.max(0, share)));
    }

    /**
     * Every number is a sum of positive products, so its relative error is at most the roundings along them. A move
     * takes a sparse product and a run of the sweep, whose mean length is at most (range of net rates) / (band width).
     */
    private double rounding() {
        List<Drift> drifts = scenario.drifts();
        double range = drifts.get(drifts.size() - 1).rate() - drifts.get(0).rate();
        double run = IntStream.range(0, edges.size() - 1)
                .mapToDouble(band -> Math.min(range / width(band), (double) terms * edges.size()))
                .max()
                .orElse(0);
        double perMove = 5 * run + 2.0 * scenario.mostNeighbours() + 4;
        return Estimate.ROUNDOFF * (moveCount.getMean() * perMove + 4.0 * terms + scenario.size());
    }

    /** The rounding of y, times the steepest slope of a polynomial of degree n with coefficients between 0 and 1. */
    private double placeRounding(int band) {
        double speed = Math.max(-edges.get(band).rate(), edges.get(band + 1).rate());
        return 5 * Estimate.ROUNDOFF * speed / width(band) * moveCount.getMean();
    }

    private double width(int band) {
        return edges.get(band + 1).rate() - edges.get(band).rate();
    }

    /** Σ Binomial(k; n, y) values[first + k], with the weights built outward from their mode by their ratios. */
    private static double binomialMean(int n, double y, double[] values, int first) {
        int mode = Math.min(n, (int) ((n + 1) * y));
        double odds = y / (1 - y);
        double sum = values[first + mode];
        double total = 1;
        double weight = 1;
        for (int k = mode; k < n && weight * n > NEGLIGIBLE; k++) {
            weight *= odds * (n - k) / (k + 1);
            sum += weight * values[first + k + 1];
            total += weight;
        }
        weight = 1;
        for (int k = mode; k > 0 && weight * n > NEGLIGIBLE; k--) {
            weight *= k / (odds * (n - k + 1));
            sum += weight * values[first + k - 1];
            total += weight;
        }
        return sum / total;
    }
}
