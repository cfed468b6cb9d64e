package org.fluidq.solver.level;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoublePredicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.fluidq.chain.Chain;
import org.fluidq.chain.Phase;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.chain.Phases;
import org.fluidq.model.Copies;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Refusal;
import org.fluidq.model.Source;
import org.fluidq.numerics.Graphs;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.StateReduction;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.jspecify.annotations.Nullable;

/**
 * η, the rate at which the far tail of an unlimited buffer falls: Pr{Q > x} ~ C e^{-ηx}.
 *
 * @param value null if the model has none, or with a warning if it is out of reach
 */
public record DecayRate(@Nullable Double value, List<String> warnings) {

    public static final DecayRate NONE = new DecayRate(null, List.of());
    private static final DecayRate LEFT_OUT = new DecayRate(
            null, List.of("decayRate is left out: it depends on every state of the source, and they are too many."));

    private static final double CONVERGED = 1e-13;
    private static final int LEAST_ITERATIONS = 100;

    /** A search by bandwidths costs about this many iterations for each rate in a row. */
    private static final int ITERATIONS_PER_RATE = 20;

    private static final double WIDEST = 1e150;

    /** From the model's independent parts, so that it needs no chain of the whole. */
    public static DecayRate of(ModelWork work) {
        return of(work, OptionalDouble::empty);
    }

    /** The same for a model with a finite source, whose work is not cached. */
    public static DecayRate of(FluidModel model, PhaseLimits limits) {
        return find(model, limits, OptionalDouble.empty());
    }

    /** From a quicker way if that finds it, and otherwise from the model's parts. */
    public static DecayRate of(ModelWork work, Supplier<OptionalDouble> quicker) {
        FluidModel model = work.model();
        if (model.bufferSize() != null || !model.source().isFinite()) {
            return NONE;
        }
        return work.part(DecayRate.class, () -> find(model, work.limits(), quicker.get()), rate -> 64);
    }

    private static DecayRate find(FluidModel model, PhaseLimits limits, OptionalDouble known) {
        return Refusal.unlessTooLarge(
                () -> of(known.isPresent() ? known : byBandwidths(model, limits)), refusal -> LEFT_OUT);
    }

    private static DecayRate of(OptionalDouble rate) {
        return rate.isPresent() ? new DecayRate(rate.getAsDouble(), List.of()) : NONE;
    }

    /**
     * η is the smallest eigenvalue of -U. For any positive v, it lies between the least and the largest ratio of v to
     * (-U)^-1 v (Collatz and Wielandt). Empty if those bounds close more slowly than {@link #byBandwidths} would.
     */
    public static OptionalDouble byInverseIteration(UnaryOperator<double[]> inverse, int size, int ratesPerRow) {
        double[] vector = Vectors.filled(size, 1);
        for (int left = Math.max(LEAST_ITERATIONS, ITERATIONS_PER_RATE * ratesPerRow); left > 0; left--) {
            double[] next = inverse.apply(vector);
            double least = Double.POSITIVE_INFINITY;
            double largest = 0;
            for (int phase = 0; phase < next.length; phase++) {
                least = Math.min(least, vector[phase] / next[phase]);
                largest = Math.max(largest, vector[phase] / next[phase]);
            }
            if (largest - least <= CONVERGED * least) {
                return OptionalDouble.of((least + largest) / 2);
            }
            double scale = Vectors.max(next);
            vector = Vectors.map(next, value -> value / scale);
        }
        return OptionalDouble.empty();
    }

    /**
     * η is where the effective bandwidths of the independent parts add up to the output rate. This takes each part
     * whole, but never their product. Empty if the buffer cannot fill.
     */
    public static OptionalDouble byBandwidths(FluidModel model, PhaseLimits limits) {
        List<Part> parts = new ArrayList<>();
        addParts(parts, model.source(), 1, limits);
        Source output = model.output();
        if (output != null) {
            addParts(parts, output, -1, limits);
        }
        parts.sort(Comparator.comparingInt(part -> part.rates.entries()));
        Part largest = parts.remove(parts.size() - 1);
        Double outputRate = model.outputRate();
        double capacity = outputRate == null ? 0 : outputRate;

        DoublePredicate tooFast = decay -> !largest.fits(
                capacity
                        - parts.stream()
                                .mapToDouble(part -> part.bandwidth(decay))
                                .sum(),
                decay);
        double peak = parts.stream().mapToDouble(Part::peak).sum() + largest.peak();
        double peaks = parts.stream().mapToDouble(part -> Math.abs(part.peak())).sum() + Math.abs(largest.peak());
        return peak - capacity > Phase.ZERO_NET_RATE * peaks
                ? OptionalDouble.of(firstWhere(tooFast, 1 / WIDEST, WIDEST, (low, high) -> Math.sqrt(low * high)))
                : OptionalDouble.empty();
    }

    private static void addParts(List<Part> parts, Source source, int sign, PhaseLimits limits) {
        for (Copies part : Copies.of(source)) {
            parts.add(new Part(Chain.whole(part.unit(), limits).phases(), part.count(), sign));
        }
    }

    /** Bisects to the last digit for where a condition starts to hold. */
    private static double firstWhere(DoublePredicate holds, double from, double to, DoubleBinaryOperator between) {
        double low = from;
        double high = to;
        double middle = between.applyAsDouble(low, high);
        while (low < middle && middle < high) {
            if (holds.test(middle)) {
                high = middle;
            } else {
                low = middle;
            }
            middle = between.applyAsDouble(low, high);
        }
        return high;
    }

    /** Some independent copies of one chain, whose rates count for the buffer or, with a sign of -1, against it. */
    private static final class Part {

        private final SparseMatrix rates;
        private final double[] netRates;
        private final int copies;

        Part(Phases phases, int copies, int sign) {
            Phases ordered = phases.select(Graphs.farthestFirst(phases.rates(), 0));
            this.rates = ordered.rates();
            this.netRates = ordered.each((Phase phase) -> sign * phase.netRate());
            this.copies = copies;
        }

        /** The effective bandwidth is below a capacity c exactly when -(Q + η (D - c)) is a nonsingular M-matrix. */
        boolean fits(double capacity, double decay) {
            double[] exits = Vectors.map(netRates, rate -> decay * Math.fma(-copies, rate, capacity) / copies);
            return Work.briefly(() -> StateReduction.of(rates, exits).hasPositivePivots());
        }

        double peak() {
            return copies * Arrays.stream(netRates).max().orElseThrow();
        }

        double bandwidth(double decay) {
            return firstWhere(
                    capacity -> fits(capacity, decay),
                    copies * Arrays.stream(netRates).min().orElseThrow(),
                    peak(),
                    (low, high) -> (low + high) / 2);
        }
    }
}
