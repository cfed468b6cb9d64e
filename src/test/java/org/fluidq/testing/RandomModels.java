package org.fluidq.testing;

import java.util.Random;
import org.fluidq.chain.Chain;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.MarkovSource;
import org.fluidq.numerics.SparseMatrix;

/** Small irreducible chains from a seed. State 0 always drains and state 1 always fills. */
public final class RandomModels {

    private final Random random;

    public RandomModels(long seed) {
        random = new Random(seed * 0x9E3779B97F4A7C15L);
    }

    public double uniform(double low, double high) {
        return low + (high - low) * random.nextDouble();
    }

    public double logUniform(double low, double high) {
        return Math.exp(uniform(Math.log(low), Math.log(high)));
    }

    public int between(int least, int most) {
        return least + random.nextInt(most - least + 1);
    }

    /** Rates and speeds of one order of magnitude, some states still. */
    public FluidModel mild(double load) {
        int size = between(2, 6);
        return atLoad(rates(size, 3), netRates(size, 0.15, 0, 0.5), load);
    }

    /** Rates up to a million apart, and net rates that are zero, tiny or ordinary. */
    public FluidModel stiff(double load) {
        int size = between(2, 6);
        return atLoad(rates(size, logUniform(1, 1e3)), netRates(size, 0.15, 0.25, 0.5), load);
    }

    /** State 0 alone drains. */
    public FluidModel oneDraining(double load, boolean withStillStates) {
        int size = between(2, 6);
        return atLoad(rates(size, 3), netRates(size, withStillStates ? 0.2 : 0, 0, 0), load);
    }

    private SparseMatrix rates(int size, double spread) {
        SparseMatrix.Builder rates = SparseMatrix.builder(size, size);
        for (int from = 0; from < size; from++) {
            for (int to = 0; to < size; to++) {
                if (to == (from + 1) % size || random.nextBoolean()) {
                    rates.addRate(from, to, logUniform(1 / spread, spread));
                }
            }
        }
        return rates.build();
    }

    private double[] netRates(int size, double stillShare, double tinyShare, double drainingShare) {
        double[] net = new double[size];
        for (int state = 0; state < size; state++) {
            double kind = state < 2 ? 1 : random.nextDouble();
            double speed =
                    kind < stillShare ? 0 : kind < stillShare + tinyShare ? logUniform(1e-9, 1e-6) : uniform(0.3, 3);
            net[state] = state == 0 || (state > 1 && random.nextDouble() < drainingShare) ? -speed : speed;
        }
        return net;
    }

    /** A filling state has input alone and a draining one output alone, scaled to the load. */
    private static FluidModel atLoad(SparseMatrix rates, double[] net, double load) {
        double[] law = Chain.whole(
                        new MarkovSource(rates, Models.list(new double[net.length]), null), PhaseLimits.DEFAULT)
                .law();
        double[] input = new double[net.length];
        double[] output = new double[net.length];
        double meanInput = 0;
        double meanOutput = 0;
        for (int state = 0; state < net.length; state++) {
            meanInput += law[state] * Math.max(0, net[state]);
            meanOutput += law[state] * Math.max(0, -net[state]);
        }
        for (int state = 0; state < net.length; state++) {
            input[state] = Math.max(0, net[state]) * load * meanOutput / meanInput;
            output[state] = Math.max(0, -net[state]);
        }
        return new FluidModel(new MarkovSource(rates, Models.list(input), Models.list(output)), null, null, null);
    }
}
