package org.fluidq.solver.level;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fluidq.numerics.Effort;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.matrix.BandedMatrix;
import org.fluidq.solver.Estimate;
import org.fluidq.walk.Ascent;
import org.fluidq.walk.LevelWalk;

/**
 * The terms by Sericola and Tuffin's recursions (3) and (4), for any number of draining phases.
 *
 * <p>The vector v(n) = (I + U/Λ)^n 1 holds a_j(n) / π_j on the filling phases. U stays in two parts: H gives the value
 * in each draining phase that a filling one moves to, which is (4), and one sparse product then gives (3).
 */
public final class BnRecursion extends BnSeries {

    public static final String METHOD = "series";

    private final Ascent ascent;

    /** The rows of H that the recursion needs. */
    private final double[][] returns;

    /** From the filling phases, to themselves and then to the draining phases of {@code returns}. */
    private final BandedMatrix step;

    BnRecursion(Ascent ascent, double vanishingLevel, ErrorModel errors, Effort effort) {
        super(METHOD, ascent.rate(), vanishingLevel, errors, effort);
        this.ascent = ascent;
        LevelWalk walk = ascent.walk();
        int filling = ascent.size();
        int[] entered = enteredDrainingPhases(walk);
        this.returns = Arrays.stream(entered)
                .mapToObj(phase -> ascent.firstReturn().returns(phase - filling))
                .toArray(double[][]::new);

        double rate = ascent.rate();
        SparseMatrix.Builder builder = SparseMatrix.builder(filling, filling + entered.length);
        for (int phase = 0; phase < filling; phase++) {
            builder.add(phase, phase, (rate - walk.leavingRate(phase)) / rate);
            walk.rates()
                    .forEachInRow(
                            phase,
                            (from, to, move) -> builder.add(
                                    from, to < filling ? to : filling + Arrays.binarySearch(entered, to), move / rate));
        }
        this.step = new BandedMatrix(builder.build());
    }

    @Override
    protected double[] firstCarry(List<Integer> probes) {
        return Vectors.filled(ascent.size(), 1);
    }

    @Override
    protected Recurrence recurrence(List<Integer> probes, int count) {
        double[][] weights = probes.stream().map(this::weights).toArray(double[][]::new);
        int filling = ascent.size();
        double[] values = new double[filling + returns.length];
        double[] scratch = new double[filling];
        return (index, carry, terms) -> {
            System.arraycopy(carry, 0, values, 0, filling);
            for (int row = 0; row < returns.length; row++) {
                values[filling + row] = Vectors.dot(returns[row], carry);
            }
            for (int probe = 0; probe < weights.length; probe++) {
                terms[probe] = probes.get(probe) == DRAINING ? values[filling] : Vectors.dot(weights[probe], carry);
            }
            step.multiply(values, carry, scratch);
        };
    }

    @Override
    protected double costPerTerm(int probes, double count) {
        return 50 + step.cost() + (returns.length + probes - 1.0) * ascent.size() / 3;
    }

    /** The rows of the step add up to what they should only to rounding, and that error repeats in every term. */
    @Override
    protected double errorOfSum(double mean) {
        return mean * Estimate.ROUNDOFF * (3 + Math.sqrt(ascent.size()) / 4);
    }

    @Override
    public long bytes() {
        return super.bytes() + step.bytes() + 8L * returns.length * ascent.size();
    }

    private double[] weights(int probe) {
        LevelWalk walk = ascent.walk();
        return ascent.fold(probe < 0 ? walk.weights() : walk.weights(probe));
    }

    private static int[] enteredDrainingPhases(LevelWalk walk) {
        SparseMatrix rates = walk.rates();
        return IntStream.range(0, rates.start(walk.filling()))
                .map(rates::columnAt)
                .filter(phase -> phase >= walk.filling())
                .distinct()
                .sorted()
                .toArray();
    }
}
