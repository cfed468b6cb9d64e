package org.fluidq.solver.stationary.closedform;

import static org.fluidq.solver.Estimate.ROUNDOFF;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.Sum;
import org.ejml.dense.row.CommonOps_DDRM;
import org.fluidq.numerics.Work;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Precision.ErrorKind;
import org.fluidq.solver.stationary.law.ErrorModel;
import org.fluidq.solver.stationary.law.LevelLaw;

/** Pr{Q > x} = Σ w_k e^{-η_k x}, with positive weights and rising rates. Every rounding is counted. */
final class ExponentialMixture implements LevelLaw {

    /** A sum ends when the terms that remain are below this share of it. */
    private static final double LEFT_OUT = ROUNDOFF / 4;

    /** Those of an exponential, a product, a compensated sum and the terms left out. */
    private static final int TERM_ROUNDINGS = 5;

    /** Those of an exponent: its rate, its product, and a level that was a delay times the output rate. */
    private static final int EXPONENT_ROUNDINGS = 3;

    private static final int COST_PER_TERM = 40;

    private final double[] rates;
    private final double[] weights;
    private final double[] errors;
    private final Averages averages;

    /** Each rate has been rounded once, and each weight is right to the share that {@code errors} gives. */
    ExponentialMixture(double[] rates, double[] weights, double[] errors, double emptyProbability, double inputRate) {
        this.rates = rates;
        this.weights = weights;
        this.errors = errors;
        Estimate mean = moment(1);
        this.averages = new Averages(
                emptyProbability,
                mean,
                Averages.variance(mean, moment(2)),
                new Estimate(inputRate, 2 * ROUNDOFF * inputRate),
                null,
                null);
    }

    @Override
    public List<Tails> at(double[] levels, List<Integer> states) {
        return Arrays.stream(levels)
                .mapToObj(level -> new Tails(tail(level), List.of()))
                .toList();
    }

    /** The weights add up to less than 1, so an exponential bounds all the terms from its own on. */
    @Override
    public Estimate tail(double level) {
        Sum sum = Sum.create();
        double error = ErrorModel.UNDERFLOW;
        int k = 0;
        for (; k < rates.length; k++) {
            double exponent = rates[k] * level;
            double decay = Math.exp(-exponent);
            if (decay <= LEFT_OUT * sum.getAsDouble()) {
                break;
            }
            sum.add(weights[k] * decay);
            error += weights[k] * decay * (errors[k] + ROUNDOFF * (TERM_ROUNDINGS + EXPONENT_ROUNDINGS * exponent));
        }
        Work.spend((double) COST_PER_TERM * k);
        return Estimate.probability(sum.getAsDouble(), error);
    }

    @Override
    public Averages averages() {
        return averages;
    }

    @Override
    public ErrorKind errorKind() {
        return ErrorKind.BOUND;
    }

    @Override
    public Optional<List<Estimate>> moments(int highest) {
        return Optional.of(
                IntStream.rangeClosed(1, highest).mapToObj(this::moment).toList());
    }

    @Override
    public Optional<PhaseTypeForm> phaseType() {
        return Optional.of(PhaseTypeForm.of(
                weights,
                () -> CommonOps_DDRM.diag(
                        Arrays.stream(rates).map(rate -> -rate).toArray())));
    }

    /** The least rate. */
    double decayRate() {
        return rates[0];
    }

    long bytes() {
        return 3L * Double.BYTES * rates.length;
    }

    /** n! Σ w_k / η_k^n, in which each power takes three roundings. */
    private Estimate moment(int order) {
        Work.spend(4.0 * order * rates.length);
        Sum sum = Sum.create();
        double error = Double.MIN_NORMAL;
        for (int k = 0; k < rates.length; k++) {
            double term = weights[k];
            double underflow = Double.MIN_NORMAL;
            for (int power = 1; power <= order; power++) {
                term *= power / rates[k];
                underflow *= Math.max(1, power / rates[k]);
            }
            sum.add(term);
            error += term * (errors[k] + ROUNDOFF * (2 + 3 * order)) + underflow;
        }
        return new Estimate(sum.getAsDouble(), error);
    }
}
