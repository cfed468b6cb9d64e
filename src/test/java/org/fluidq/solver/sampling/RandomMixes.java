package org.fluidq.solver.sampling;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.fluidq.chain.Chain;
import org.fluidq.chain.MeanRates;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.OnOffSource;
import org.fluidq.model.PhaseType;
import org.fluidq.model.Source;
import org.fluidq.model.Superposition;
import org.fluidq.solver.sampling.importance.ChernoffBounds;
import org.fluidq.solver.sampling.importance.Walk;
import org.fluidq.testing.Models;

/** Seeded sums of sources that are small enough for the exact solvers, and awkward for a sampler. */
final class RandomMixes {

    private final SplittableRandom random;

    RandomMixes(long seed) {
        random = new SplittableRandom(seed);
    }

    double logUniform(double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }

    boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    /** A load from 0.2 to 0.99. */
    double stableLoad() {
        return chance(0.25) ? 1 - logUniform(0.01, 0.2) : random.nextDouble(0.2, 0.8);
    }

    /** One to three classes with at most so many phases together, at a load, in an unlimited buffer that can fill. */
    FluidModel model(double load, int mostPhases) {
        while (true) {
            List<Source> classes = new ArrayList<>();
            int count = random.nextInt(1, 4);
            for (int at = 0; at < count; at++) {
                classes.add(anyClass((int) Math.pow(mostPhases, 1.0 / count)));
            }
            Source source = new Superposition(classes);
            double capacity =
                    MeanRates.of(FluidModel.of(source, 1), PhaseLimits.DEFAULT).input() / load;
            FluidModel model =
                    chance(0.15) ? new FluidModel(source, null, link(capacity), null) : FluidModel.of(source, capacity);
            Walk walk = Walk.of(model, PhaseLimits.DEFAULT, 1, true);
            if (ChernoffBounds.longRun(walk, 0).canRise()
                    && Chain.of(model, PhaseLimits.DEFAULT).size() <= 2 * mostPhases) {
                return model;
            }
        }
    }

    /** Its time scale is one of three decades. */
    private Source anyClass(int phases) {
        double scale = logUniform(0.03, 30);
        double peak = logUniform(0.3, 3);
        int few = 1 + random.nextInt(Math.max(1, (int) Math.sqrt(phases)));
        return switch (random.nextInt(6)) {
            case 0 -> onOff(random.nextInt(1, 4), peak * logUniform(2, 300), scale, scale / logUniform(1e-9, 1e-2), 1);
            case 1 -> onOff(few, peak, scale, scale * logUniform(0.5, 10), logUniform(2, 30));
            case 2 -> onOff((few + 1) / 2, peak, scale, scale * logUniform(0.5, 10), logUniform(0.2, 0.6));
            case 3 -> new Superposition(List.of(withRareState(peak, scale)), few);
            default -> onOff(random.nextInt(1, phases), peak, scale, scale * logUniform(0.5, 30), 1);
        };
    }

    private static Source onOff(int count, double peak, double on, double off, double scv) {
        return new OnOffSource(count, peak, PhaseType.of(1 / on, scv), PhaseType.exponential(1 / off));
    }

    /** The third state is seldom entered, and may send far more than the others, or just stay for long. */
    private Source withRareState(double peak, double scale) {
        double stay = scale * logUniform(0.1, 100);
        double[][] rates = {
            {0, logUniform(0.2, 1) / scale, 0}, {1 / scale, 0, logUniform(1e-8, 0.1) / stay}, {1 / stay, 0, 0}
        };
        return Models.markov(rates, 0, peak, peak * logUniform(0.8, 50));
    }

    /** A link that now and then loses some or all of its rate. */
    private Source link(double meanRate) {
        double down = logUniform(1e-6, 0.2);
        double repair = logUniform(0.1, 10);
        double kept = chance(0.5) ? 0 : 0.5;
        double rate = meanRate / (1 - down + kept * down);
        return Models.markov(new double[][] {{0, repair * down / (1 - down)}, {repair, 0}}, rate, kept * rate);
    }
}
