package org.fluidq.solver.stationary.closedform;

import static org.fluidq.solver.Estimate.ROUNDOFF;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.Sum;
import org.ejml.dense.row.CommonOps_DDRM;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Precision.ErrorKind;
import org.fluidq.solver.level.Averages;
import org.fluidq.solver.level.ErrorModel;
import org.fluidq.solver.level.LevelDistribution;
import org.fluidq.solver.level.Tails;
import org.fluidq.solver.stationary.law.LevelLaw.PhaseTypeForm;

/** Pr{Q > x} = Σ w_k e^{-η_k x}, with positive weights and rising rates. Every rounding is counted. */
public final class ExponentialMixture implements LevelDistribution {

    /** A sum ends when the terms that remain are below this share of it. */
    private static final double LEFT_OUT = ROUNDOFF / 4;

    /** Those of an exponential, a product, a compensated sum and the terms left out. */
    private static final int TERM_ROUNDINGS = 5;

    /** Those of an exponent beside its rate's: the product, and a level that was a delay times the output rate. */
    private static final int EXPONENT_ROUNDINGS = 2;

    private static final int COST_PER_TERM = 40;

    /** Each rate has been rounded once, and each weight is right to the share that {@code errors} gives. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Terms(double[] rates, double[] weights, double[] errors, double emptyProbability) {}

    private final double[] rates;
    private final double[] weights;

    /** The absolute error of each weight. */
    private final double[] errors;

    /** The relative error of any rate. */
    private final double rateError;

    private final Averages averages;

    /** The law midway between two, with errors that reach both. */
    ExponentialMixture(Terms low, Terms high, double inputRate) {
        int count = low.rates.length;
        this.rates = new double[count];
        this.weights = new double[count];
        this.errors = new double[count];
        double widest = 0;
        for (int k = 0; k < count; k++) {
            rates[k] = (low.rates[k] + high.rates[k]) / 2;
            weights[k] = (low.weights[k] + high.weights[k]) / 2;
            errors[k] = Math.abs(high.weights[k] - low.weights[k]) / 2
                    + Math.max(low.weights[k], high.weights[k]) * (Math.max(low.errors[k], high.errors[k]) + ROUNDOFF);
            widest = Math.max(
                    widest, Math.abs(high.rates[k] - low.rates[k]) / (2 * Math.min(low.rates[k], high.rates[k])));
        }
        this.rateError = widest + 2 * ROUNDOFF;
        Estimate mean = moment(1);
        this.averages = new Averages(
                (low.emptyProbability + high.emptyProbability) / 2,
                mean,
                Averages.variance(mean, moment(2)),
                new Estimate(inputRate, 4 * ROUNDOFF * inputRate),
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
            error += decay
                    * error(k, ROUNDOFF * TERM_ROUNDINGS + exponent * (rateError + ROUNDOFF * EXPONENT_ROUNDINGS));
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
    public List<Estimate> moments(int highest) {
        return IntStream.rangeClosed(1, highest).mapToObj(this::moment).toList();
    }

    @Override
    public Optional<PhaseTypeForm> phaseType() {
        return Optional.of(PhaseTypeForm.of(weights, () -> CommonOps_DDRM.diag(Vectors.map(rates, rate -> -rate))));
    }

    /** The least rate. */
    public double decayRate() {
        return rates[0];
    }

    public long bytes() {
        return 3L * Double.BYTES * rates.length;
    }

    /** n! Σ w_k / η_k^n, in which each power takes two roundings beside that of its rate. */
    private Estimate moment(int order) {
        Work.spend(4.0 * order * rates.length);
        Sum sum = Sum.create();
        double error = Double.MIN_NORMAL;
        for (int k = 0; k < rates.length; k++) {
            double term = weights[k];
            double termError = error(k, ROUNDOFF + order * (rateError + 2 * ROUNDOFF)) + Double.MIN_NORMAL;
            for (int power = 1; power <= order; power++) {
                term *= power / rates[k];
                termError *= power / rates[k];
            }
            sum.add(term);
            error += termError;
        }
        return new Estimate(sum.getAsDouble(), error);
    }

    /** The error of a weight times a factor of 1, whose logarithm may be off by so much. */
    private double error(int k, double ofLogarithm) {
        return errors[k] + (weights[k] + errors[k]) * Math.expm1(ofLogarithm);
    }
}
