package org.fluidq.chain;

import java.util.Arrays;
import org.fluidq.numerics.Scaled;

/** Finds how much of a tall or endless source matters, by solving ever taller parts of it. */
final class StackedChain {

    private static final int FIRST_HEIGHT = 16;
    private static final int LARGEST_GROWTH = 32;

    /** This far into the repeating states, the fall of the probabilities can be trusted to go on as it is. */
    private static final int SETTLED_HEIGHT = 256;

    private StackedChain() {}

    /**
     * The chain up to a state whose probability is negligible.
     *
     * @param leastHeight a state above which the probabilities rise and fall at most once
     * @param lastState the source's own last state
     */
    static Chain of(Stacked source, int leastHeight, int lastState, double negligible, PhaseLimits limits) {
        source.requireStable();
        int height = negligible == 0 ? lastState : Math.min(lastState, leastHeight + FIRST_HEIGHT);
        while (true) {
            limits.requireSparse(source.phasesUpTo(height));
            Chain chain = StationaryLaw.of(source.upTo(height, limits));
            if (height == lastState) {
                return chain;
            }
            double[] logMass = logMassByState(chain, height);
            double toFall = logMass[height] - Math.log(negligible);
            if (toFall < 0) {
                return new Chain(chain.phases(), chain.scaledLaw(), negligible * chain.size());
            }
            int span = FIRST_HEIGHT / 4;
            double fallPerState = (logMass[height - 2 * span] - logMass[height - span]) / span;
            double needed =
                    Math.min(lastState, fallPerState > 0 ? height + 1.02 * toFall / fallPerState + span : lastState);
            if (height - source.repeatsFrom() >= SETTLED_HEIGHT) {
                limits.requireSparse(source.phasesUpTo((int) (needed / 2)));
            }
            height = tallestAllowed(source, height, (int) Math.min(needed, (double) LARGEST_GROWTH * height), limits);
        }
    }

    /** The wanted height, or one on the way to it that is within the limit, if there is any. */
    private static int tallestAllowed(Stacked source, int height, int wanted, PhaseLimits limits) {
        int next = wanted;
        while (source.phasesUpTo(next) > limits.sparse() && next > height + height / 4) {
            next = height + (int) (0.9 * (next - height));
        }
        return next;
    }

    private static double[] logMassByState(Chain chain, int height) {
        Scaled[] mass = new Scaled[height + 1];
        Arrays.fill(mass, Scaled.ZERO);
        for (int phase = 0; phase < chain.size(); phase++) {
            int state = chain.phases().get(phase).state();
            mass[state] = mass[state].plus(chain.scaledProbability(phase));
        }
        return Arrays.stream(mass).mapToDouble(Scaled::log).toArray();
    }
}
