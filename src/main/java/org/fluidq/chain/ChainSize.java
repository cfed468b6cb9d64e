package org.fluidq.chain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.fluidq.model.Copies;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Source;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;

/**
 * How many phases a chain has, from which a method's cost follows.
 *
 * @param filling those whose input exceeds their output
 * @param draining those whose output exceeds their input
 */
public record ChainSize(double phases, double filling, double draining) {

    /** Phases are counted in bins of this width, by how much less likely they are than the mode, in logarithms. */
    private static final double BIN = 0.5;

    /** No limit is near this, so counting stops. */
    private static final double COUNTLESS = 1e12;

    /** Draining phases are counted one by one up to this many. No sparse method takes more. */
    private static final int FEW = 64;

    private record Part(Chain unit, int count, int sign) {}

    public static ChainSize of(Chain chain) {
        double[] netRates = chain.phases().each(Phase::netRate);
        return new ChainSize(
                netRates.length,
                Arrays.stream(netRates).filter(rate -> rate > 0).count(),
                Arrays.stream(netRates).filter(rate -> rate < 0).count());
    }

    /** Whether the model's chain is a product of smaller ones, so that it can be far larger than its description. */
    public static boolean isProduct(FluidModel model) {
        List<Copies> parts = Copies.of(model.source());
        boolean several =
                parts.size() > 1 || FlowChain.flowsOf(parts.get(0).unit()).isPresent();
        return several
                || parts.get(0).count() > 1
                || (model.output() != null && model.source().isFinite());
    }

    /**
     * Estimates the size of a product from one copy of each of its sources, without building it. The estimate tends to
     * be high, by a small factor.
     *
     * @param negligible the probability below which phases will be cut
     */
    public static ChainSize estimate(FluidModel model, double negligible, PhaseLimits limits) {
        List<Part> parts = new ArrayList<>();
        addParts(parts, model.source(), 1, limits);
        Source output = model.output();
        if (output != null) {
            addParts(parts, output, -1, limits);
        }
        double[] byRarity = {1};
        double least = -Objects.requireNonNullElse(model.outputRate(), 0.0);
        double most = least;
        List<double[]> steps = new ArrayList<>();
        for (Part part : parts) {
            byRarity = combine(byRarity, byRarity(part, -Math.log(negligible)));
            double[] rates = part.unit.phases().each(phase -> part.sign * phase.netRate());
            Arrays.sort(rates);
            least += part.count * rates[0];
            most += part.count * rates[rates.length - 1];
            steps.add(Arrays.stream(rates).skip(1).map(rate -> rate - rates[0]).toArray());
        }
        double phases = Vectors.sum(byRarity);
        int[] counts = parts.stream().mapToInt(Part::count).toArray();
        int few = least < 0 ? new LowPhases(steps, counts).from(0, 0, counts[0], -least, FEW + 1) : 0;
        double draining = most <= 0 ? phases : few <= FEW ? few : Math.max(few, phases / 2);
        return new ChainSize(phases, Math.max(0, phases - draining), draining);
    }

    /** Whether the level can both rise and fall. */
    public boolean moves() {
        return filling > 0 && draining > 0;
    }

    private static void addParts(List<Part> parts, Source source, int sign, PhaseLimits limits) {
        Copies.of(source).stream()
                .map(FlowChain::asCopies)
                .forEach(part -> parts.add(new Part(Chain.of(part.unit(), limits), part.count(), sign)));
    }

    /** The multinomial law is taken as a product of binomial ones, each for the copies that the others leave. */
    private static double[] byRarity(Part part, double rarest) {
        double[] law = part.unit.law();
        Arrays.sort(law);
        double[] counts = new double[1 + (int) (rarest / BIN)];
        if (part.count == 1) {
            for (double probability : law) {
                tally(counts, Math.log(law[law.length - 1] / probability));
            }
            return counts;
        }
        counts[0] = 1;
        double left = 1;
        for (int phase = 0; phase < law.length - 1 && Vectors.sum(counts) < COUNTLESS; phase++) {
            counts = combine(counts, binomial((int) Math.ceil(part.count * left), law[phase] / left, counts.length));
            left -= law[phase];
        }
        double scale = Math.min(1, Occupancy.count(part.count, law.length) / Vectors.sum(counts));
        return Vectors.map(counts, count -> scale * count);
    }

    private static double[] binomial(int trials, double chance, int bins) {
        double[] counts = new double[bins];
        int mode = (int) (chance * trials);
        double odds = chance / (1 - chance);
        double rarity = 0;
        for (int hits = mode; tally(counts, rarity); hits++) {
            rarity -= Math.log(odds * (trials - hits) / (hits + 1.0));
        }
        rarity = 0;
        for (int hits = mode; hits > 0 && rarity < bins * BIN; hits--) {
            rarity += Math.log(odds * (trials - hits + 1.0) / hits);
            tally(counts, rarity);
        }
        return counts;
    }

    /** Counts a phase, unless it is too rare. */
    private static boolean tally(double[] counts, double rarity) {
        boolean kept = rarity < (counts.length - 1) * BIN;
        if (kept) {
            counts[(int) Math.round(Math.max(0, rarity) / BIN)]++;
        }
        return kept;
    }

    /** The rarities of independent phases add up. */
    private static double[] combine(double[] one, double[] other) {
        Work.spend((double) one.length * other.length);
        double[] counts = new double[other.length];
        for (int bin = 0; bin < one.length; bin++) {
            for (int next = 0; bin + next < counts.length; next++) {
                counts[bin + next] = Math.min(COUNTLESS, counts[bin + next] + one[bin] * other[next]);
            }
        }
        return counts;
    }

    /** Counts the ways to move copies out of their lowest phases, by the given steps in rate, and still drain. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record LowPhases(List<double[]> steps, int[] counts) {

        /** The ways that move only copies of this part, to this phase or a higher one, and those of later parts. */
        int from(int firstPart, int firstPhase, int copiesLeft, double room, int most) {
            int ways = 1;
            for (int part = firstPart; part < counts.length; part++) {
                double[] rises = steps.get(part);
                int left = part == firstPart ? copiesLeft : counts[part];
                int phase = part == firstPart ? firstPhase : 0;
                for (; left > 0 && ways < most && phase < rises.length && rises[phase] < room; phase++) {
                    ways += from(part, phase, left - 1, room - rises[phase], most - ways);
                }
            }
            return ways;
        }
    }
}
