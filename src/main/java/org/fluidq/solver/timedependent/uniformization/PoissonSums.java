package org.fluidq.solver.timedependent.uniformization;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.numerics.inversion.Ordinate;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.scenario.Drift;
import org.fluidq.solver.scenario.Scenario;
import org.fluidq.solver.timedependent.snapshot.Question;
import org.fluidq.solver.timedependent.snapshot.Snapshot;
import org.fluidq.solver.timedependent.uniformization.BandRecursion.Coefficients;

/** Sums Σ Poisson(n; λt) Σ Binomial(k; n, y) b(n, k) for one time, as the coefficients come, and bounds its error. */
final class PoissonSums {

    /** The share of the tolerance that the terms past the last one may hold. */
    private static final double TRUNCATION_SHARE = 1e-4;

    /** Weights below this share of the tolerance are left out. */
    private static final double NEGLIGIBLE_SHARE = 1e-14;

    /** Where a level lies: in which band, and at which share y of its width. */
    private record Place(int band, double share) {}

    private final Scenario scenario;
    private final List<Drift> edges;
    private final Question question;
    private final double negligible;
    private final double time;
    private final List<Double> levels;
    private final int[] open;
    private final Place[] places;
    private final PoissonDistribution moveCount;
    private final int terms;
    private final double[][] tails;
    private final double[] source;
    private double meanSpeedAboveLowest;
    private double inflowSoFar;
    private double meanInflow;

    PoissonSums(Scenario scenario, Question question, int sets, double tolerance) {
        this.scenario = scenario;
        this.edges = scenario.edges();
        this.question = question;
        this.time = question.time();
        this.levels = question.levels();
        this.negligible = NEGLIGIBLE_SHARE * tolerance;
        this.open = Vectors.indicesWhere(levels.size(), level -> scenario.isOpen(time, levels.get(level)));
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
        // Given n moves, the source spends equal shares of the time in the n + 1 laws so far.
        inflowSoFar += row.inflow();
        double weight = moves < terms ? moveCount.probability(moves) : 0;
        if (weight < negligible) {
            return;
        }
        Work.spend((moves + 1.0) * (edges.size() + 4.0 * open.length * source.length));
        meanInflow += weight * inflowSoFar / (moves + 1);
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
        double leftOut = moveCount.survivalProbability(terms - 1) + 2 * terms * negligible;
        double error = leftOut + rounding(moveCount.getMean());
        Ordinate states = new Ordinate(source, error);
        List<Ordinate> found = IntStream.range(0, levels.size())
                .mapToObj(level -> scenario.tail(
                        time,
                        levels.get(level),
                        states,
                        () -> new Ordinate(tails[level], leftOut + tailRounding(level))))
                .toList();
        double rise = time * (edges.get(0).rate() + meanSpeedAboveLowest / source[0]);
        double mean = scenario.withinBuffer(scenario.startLevel() + rise);
        double meanError = error * Math.max(mean, scenario.levelScale(time));
        Estimate lost = scenario.canOverflow(time)
                ? new Estimate(Math.max(0, time * meanInflow - rise), meanError + error * time * Math.abs(meanInflow))
                : Estimate.ZERO;
        return new Snapshot(
                scenario, question, scenario.chain().cutError(), found, states, new Estimate(mean, meanError), lost);
    }

    /** The smaller of two bounds: for a tail of size 1, and as a share of a tail that the last terms may carry. */
    private double tailRounding(int level) {
        Place place = places[level];
        double usualMoves = moveCount.getMean();
        double share =
                rounding(terms) + placeRounding(place.band, terms) / Math.max(1 - place.share, Estimate.ROUNDOFF);
        return Math.min(rounding(usualMoves) + placeRounding(place.band, usualMoves), share * tails[level][0]);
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
    private double rounding(double moves) {
        List<Drift> drifts = scenario.drifts();
        double range = drifts.get(drifts.size() - 1).rate() - drifts.get(0).rate();
        double run = IntStream.range(0, edges.size() - 1)
                .mapToDouble(band -> Math.min(range / width(band), (double) terms * edges.size()))
                .max()
                .orElse(0);
        double perMove = 5 * run + 2.0 * scenario.mostNeighbours() + 4;
        return Estimate.ROUNDOFF * (moves * perMove + 4.0 * terms + scenario.size());
    }

    /** The rounding of y, times the steepest slope of a polynomial of degree n with coefficients between 0 and 1. */
    private double placeRounding(int band, double moves) {
        double speed = Math.max(-edges.get(band).rate(), edges.get(band + 1).rate());
        return 5 * Estimate.ROUNDOFF * speed / width(band) * moves;
    }

    private double width(int band) {
        return edges.get(band + 1).rate() - edges.get(band).rate();
    }

    /** Σ Binomial(k; n, y) values[first + k], with the weights built outward from their mode by their ratios. */
    private double binomialMean(int n, double y, double[] values, int first) {
        int mode = Math.min(n, (int) ((n + 1) * y));
        double odds = y / (1 - y);
        double sum = values[first + mode];
        double total = 1;
        double weight = 1;
        for (int k = mode; k < n && weight * n > negligible; k++) {
            weight *= odds * (n - k) / (k + 1);
            sum += weight * values[first + k + 1];
            total += weight;
        }
        weight = 1;
        for (int k = mode; k > 0 && weight * n > negligible; k--) {
            weight *= k / (odds * (n - k + 1));
            sum += weight * values[first + k - 1];
            total += weight;
        }
        return sum / total;
    }
}
