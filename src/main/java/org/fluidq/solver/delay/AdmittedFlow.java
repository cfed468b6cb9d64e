package org.fluidq.solver.delay;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.ejml.data.DMatrixRMaj;
import org.fluidq.chain.Chain;
import org.fluidq.chain.Phase;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.matrix.Matrices;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.level.ErrorModel;
import org.fluidq.solver.level.FiniteBuffer;
import org.fluidq.walk.LevelWalk;
import org.jspecify.annotations.Nullable;

/**
 * What admitted fluid finds ahead of it in a finite buffer that fills, and that some fluid enters.
 *
 * <p>A phase admits the lesser of its input and its output at any level, and its surplus only while the buffer is not
 * full. So the surplus that finds more than x ahead goes with h(x) - h(B). In a long outage both are near 1, and the same
 * difference is taken between their complements.
 */
final class AdmittedFlow {

    /** Null if no phase drains, so that the buffer stays full. */
    private final @Nullable FiniteBuffer buffer;

    private final DMatrixRMaj passing;
    private final DMatrixRMaj surplus;
    private final double[] full;
    private final double[] notFull;
    private final ErrorModel errors;
    private final double peakRate;
    private final Estimate throughput;

    AdmittedFlow(ServedChain queue, double size, PhaseLimits limits) {
        Chain chain = queue.chain();
        this.peakRate = queue.peakArrivalRate();
        if (Vectors.max(chain.phases().each(phase -> -phase.netRate())) > 0) {
            limits.requireDense(chain.size());
            LevelWalk walk = new LevelWalk(chain);
            buffer = new FiniteBuffer(walk, size);
            passing = queue.weights(walk, AdmittedFlow::passingRate);
            surplus = queue.weights(walk, phase -> Math.max(0, phase.netRate()));
            full = buffer.rises(new double[] {size}).data;
            notFull = buffer.falls(new double[] {size}).data;
            errors = buffer.errors();
            throughput = buffer.averages().throughput();
        } else {
            buffer = null;
            passing = new DMatrixRMaj(queue.service().size(), 1);
            for (int at = 0; at < chain.size(); at++) {
                Phase phase = chain.phases().get(at);
                passing.add(queue.servicePhase(phase), 0, chain.probability(at) * passingRate(phase));
            }
            surplus = passing.createLike();
            full = new double[] {1};
            notFull = new double[] {0};
            errors = ErrorModel.pinned(chain);
            throughput = errors.of(Vectors.sum(passing.data) / peakRate).times(peakRate);
        }
    }

    static double passingRate(Phase phase) {
        return Math.min(phase.inputRate(), phase.outputRate());
    }

    /**
     * For each level up to the buffer's size, the share of admitted fluid that finds more ahead.
     *
     * @param weights for each level by its position, what the fluid counts for in each phase of service
     */
    List<Estimate> above(double[] levels, IntFunction<double[]> weights) {
        DMatrixRMaj rises = buffer == null ? constant(levels, 1) : buffer.rises(levels);
        DMatrixRMaj falls = buffer == null ? constant(levels, 0) : buffer.falls(levels);
        List<Estimate> shares = new ArrayList<>(levels.length);
        for (int at = 0; at < levels.length; at++) {
            double[] counted = weights.apply(at);
            double[] extra = Matrices.multiply(counted, surplus);
            double flow = Vectors.dot(Matrices.multiply(counted, passing), Matrices.row(rises, at));
            double gross = flow;
            for (int phase = 0; phase < extra.length; phase++) {
                boolean mostlyFull = full[phase] > notFull[phase];
                double larger = mostlyFull ? notFull[phase] : rises.get(at, phase);
                double smaller = mostlyFull ? falls.get(at, phase) : full[phase];
                flow += extra[phase] * Math.max(0, larger - smaller);
                gross += extra[phase] * (larger + smaller);
            }
            double most = 2 * peakRate * Vectors.max(counted);
            double error = most == 0 ? 0 : most * errors.of(gross / most).error();
            shares.add(new Estimate(flow, error).over(throughput));
        }
        return shares;
    }

    long bytes() {
        return 2 * Matrices.bytes(passing) + (buffer == null ? 0 : buffer.bytes());
    }

    private static DMatrixRMaj constant(double[] levels, double value) {
        return DMatrixRMaj.wrap(levels.length, 1, Vectors.filled(levels.length, value));
    }
}
