package org.fluidq.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.fluidq.numerics.Graphs;
import org.fluidq.numerics.PublicApi;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.StateReduction;
import org.fluidq.numerics.Vectors;

/**
 * A random duration: the time that a Markov chain takes to leave its phases.
 *
 * @param initial the probability of starting in each phase
 * @param rates the rates between phases, without a diagonal
 * @param exitRates the rate at which the duration ends in each phase
 */
@PublicApi
public record PhaseType(List<Double> initial, SparseMatrix rates, List<Double> exitRates) {

    /** The least squared coefficient of variation, which takes 10,000 phases. */
    private static final double SMALLEST_SCV = 1e-4;

    private static final double LARGEST_SCV = 1e12;
    private static final MathContext TYPED_DIGITS = new MathContext(12);

    /** An scv this close to 1/k, in proportion, means Erlang(k). */
    private static final double ERLANG_SLACK = 1e-12;

    public PhaseType {
        initial = Checks.probabilities("initial", initial);
        Checks.offDiagonalRates("generator", rates, initial.size());
        Checks.length("generator", exitRates, initial.size());
        exitRates = Checks.nonNegative("generator", exitRates);
        requireAnEnd(rates, exitRates);
    }

    public static PhaseType exponential(double rate) {
        return new PhaseType(List.of(1.0), SparseMatrix.zero(1, 1), List.of(Checks.positive("rate", rate)));
    }

    /**
     * A duration with mean {@code 1 / rate} and the given squared coefficient of variation: two exponential branches
     * with balanced means above 1, and a mixture of two Erlang laws below.
     */
    public static PhaseType of(double rate, double scv) {
        Checks.positive("rate", rate);
        Checks.positive("scv", scv);
        if (scv < SMALLEST_SCV) {
            throw new Refusal(
                    Refusal.Reason.TOO_LARGE,
                    "An scv of " + Refusal.number(scv) + " takes " + Refusal.number(Math.ceil(1 / scv))
                            + " phases, past the limit of 10000 for one duration. Use an scv of 0.0001 or more.");
        }
        if (scv > LARGEST_SCV) {
            throw Refusal.invalid("scv", "must be at most 1e12, but is " + Refusal.number(scv));
        }
        if (scv != 1 && Math.abs(Math.log(rate / scv)) > Math.log(Checks.LARGEST / 4)) {
            throw Refusal.invalid(
                    "scv",
                    "gives a phase a rate of about " + Refusal.number(rate / scv)
                            + ", outside 1e-60 to 1e60; change units");
        }
        return scv > 1 + ERLANG_SLACK ? twoBranches(rate, scv) : erlangMixture(rate, scv);
    }

    /** 1 / mean, as a short decimal where one has that mean: 1 / 1.1111111111111112 is 0.9, to match a rate so typed. */
    public static double rateOf(double mean) {
        double rate = 1 / Checks.positive("mean", mean);
        double shortened = BigDecimal.valueOf(rate).round(TYPED_DIGITS).doubleValue();
        return 1 / shortened == mean ? shortened : rate;
    }

    public int phases() {
        return initial.size();
    }

    public double mean() {
        double[] timeLeft = StateReduction.of(rates, Vectors.of(exitRates)).solve(Vectors.filled(phases(), 1));
        return Vectors.dot(Vectors.of(initial), timeLeft);
    }

    /** This duration divided by a factor. */
    public PhaseType faster(double factor) {
        SparseMatrix.Builder scaled = SparseMatrix.builder(phases(), phases());
        rates.forEach((from, to, rate) -> scaled.add(from, to, factor * rate));
        List<Double> exits = exitRates.stream().map(rate -> factor * rate).toList();
        if (exits.stream().anyMatch(rate -> rate > Checks.LARGEST || (rate > 0 && rate < Checks.SMALLEST))) {
            throw Refusal.invalid("", "gives a phase a rate outside 1e-60 to 1e60; change units");
        }
        return new PhaseType(initial, scaled.build(), exits);
    }

    long bytes() {
        return rates.bytes() + 56L * phases();
    }

    private static PhaseType twoBranches(double rate, double scv) {
        double root = Math.sqrt((scv - 1) / (scv + 1));
        double common = (1 + root) / 2;
        double rare = 1 / ((scv + 1) * (1 + root)); // 1 - common, without the cancellation
        return new PhaseType(
                List.of(common, rare), SparseMatrix.zero(2, 2), List.of(2 * common * rate, 2 * rare * rate));
    }

    private static PhaseType erlangMixture(double rate, double scv) {
        int stages = (int) Math.ceil((1 - ERLANG_SLACK) / scv);
        double excess = Math.fma(stages, scv, -1);
        double skipFirst = excess <= 2 * ERLANG_SLACK
                ? 0
                : stages * excess / (stages * scv + Math.sqrt(stages * Math.fma(1 - stages, scv, 1)));
        double stageRate = (stages - skipFirst) * rate;

        List<Double> initial = new ArrayList<>(Collections.nCopies(stages, 0.0));
        initial.set(0, 1 - skipFirst);
        if (skipFirst > 0) {
            initial.set(1, skipFirst);
        }
        SparseMatrix.Builder rates = SparseMatrix.builder(stages, stages);
        for (int stage = 1; stage < stages; stage++) {
            rates.add(stage - 1, stage, stageRate);
        }
        List<Double> exitRates = new ArrayList<>(Collections.nCopies(stages, 0.0));
        exitRates.set(stages - 1, stageRate);
        return new PhaseType(initial, rates.build(), exitRates);
    }

    private static void requireAnEnd(SparseMatrix rates, List<Double> exitRates) {
        boolean[] ends = new boolean[exitRates.size()];
        for (int phase : Graphs.farthestFirst(rates, Vectors.indicesWhere(Vectors.of(exitRates), rate -> rate > 0))) {
            ends[phase] = true;
        }
        for (int phase = 0; phase < ends.length; phase++) {
            if (!ends[phase]) {
                throw Refusal.invalid(
                        "generator[" + phase + "]",
                        "the duration never ends from this phase; it must lead to a row that sums to less than 0");
            }
        }
    }
}
