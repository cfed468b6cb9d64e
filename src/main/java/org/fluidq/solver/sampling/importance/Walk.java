package org.fluidq.solver.sampling.importance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.fluidq.chain.Chain;
import org.fluidq.chain.Phase;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Refusal;
import org.fluidq.model.Source;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.Vectors;

/**
 * The net input W(t) = ct + Σ_sources ∫ r(J(s)) ds of independent sources with phases J: a Markov additive process, or
 * random walk in continuous time. Its state is the count of sources in each <i>place</i>: a class, a phase and a mark.
 */
public final class Walk {

    // Arbitrary: the tables of a source cost the cube of its phases, and a jump costs a scan of the places.
    public static final int MOST_PHASES = 300;
    private static final int MOST_PLACES = 4000;

    /** A net rate this small beside its terms is 0. Arbitrary: some thousands of roundings. */
    private static final double ZERO_RATE = 1e-12;

    /** A class as the walk holds it: its places run from {@code first} up to, but not including, {@code end}. */
    record Part(SourceClass sources, MgfTable table, double meanRate, int first, int end) {

        /** How long it has run by the end of a lead-in and a span. */
        double timeRun(double leadIn, double span) {
            return sources.late() ? span : leadIn + span;
        }
    }

    /** Makes a source's table, or finds one that was made before. */
    @FunctionalInterface
    public interface Tables {
        MgfTable of(SparseMatrix jumps, double[] rates, double[] start, int[] tiers);
    }

    final List<Part> parts = new ArrayList<>();
    final double constant;
    final double leadIn;

    /** The phase and the mark of each place. */
    final int[] phases;

    final int[] marks;
    final SparseMatrix jumps;
    final double[] exitRates;
    final double[] netRates;

    /** The standard deviation of the net rate, without the rare phases. */
    final double commonDeviation;

    final double rateDeviation;
    private final double diffusion;
    private final double zeroRate;
    private final double drift;
    private final double jumpRate;

    /**
     * @param constant c
     * @param leadIn the time before the late classes start
     * @param reversed whether the chains run backward in time
     */
    public Walk(List<SourceClass> classes, double constant, double leadIn, boolean reversed, Tables tables) {
        this.constant = constant;
        this.leadIn = leadIn;
        List<int[]> places = new ArrayList<>();
        // The busiest come first, where the search for the next jump starts.
        for (SourceClass sources : classes.stream()
                .sorted(Comparator.comparingDouble(each -> -each.count() * each.jumpRate()))
                .toList()) {
            parts.add(part(sources, reversed, tables, places));
        }
        phases = places.stream().mapToInt(place -> place[0]).toArray();
        marks = places.stream().mapToInt(place -> place[1]).toArray();
        netRates = new double[phases.length];
        SparseMatrix.Builder builder = SparseMatrix.builder(phases.length, phases.length);
        parts.forEach(part -> addJumps(part, builder));
        jumps = builder.build();
        exitRates = jumps.rowSums();

        zeroRate = ZERO_RATE
                * (Math.abs(constant) + sum(part -> part.sources.chain().mean(phase -> Math.abs(phase.netRate()))));
        drift = constant + sum(Part::meanRate);
        jumpRate = sum(part -> part.sources.jumpRate());
        rateDeviation = Math.sqrt(sum(part -> part.sources.rateVariance()));
        diffusion = sum(part -> part.sources.diffusion());
        commonDeviation = Math.sqrt(sum(Walk::commonVariance));
    }

    /** A model's input less its output, or with a sign of -1 the negative of that. */
    public static Walk of(FluidModel model, PhaseLimits limits, int sign, boolean reversed) {
        return of(model, limits, sign, reversed, MgfTable::new);
    }

    public static Walk of(FluidModel model, PhaseLimits limits, int sign, boolean reversed, Tables tables) {
        List<SourceClass> classes = new ArrayList<>(SourceClass.of(model.source(), sign, limits));
        Source output = model.output();
        if (output != null) {
            classes.addAll(SourceClass.of(output, -sign, limits));
        }
        Double outputRate = model.outputRate();
        return new Walk(classes, outputRate == null ? 0 : -sign * outputRate, 0, reversed, tables);
    }

    /** The same sources in reversed time, with the constant rate that gives another drift. */
    public Walk withDrift(double newDrift, Tables tables) {
        return new Walk(
                parts.stream().map(Part::sources).toList(), constant + (newDrift - drift), leadIn, true, tables);
    }

    public int places() {
        return phases.length;
    }

    /** The phases of one source of each class, added up. */
    public int sourcePhases() {
        return parts.stream().mapToInt(part -> part.sources.chain().size()).sum();
    }

    /** The mean rate of what takes from the walk. */
    public double meanOutput() {
        return sum(part -> part.sources.sign() > 0 ? part.sources.chain().mean(Phase::inputRate) : 0) - drift;
    }

    public double drift() {
        return drift;
    }

    /** The standard deviation of the net rate. */
    public double rateDeviation() {
        return rateDeviation;
    }

    /** The most by which one source alone can raise the net rate above its own mean. */
    public double largestStep() {
        return parts.stream()
                .mapToDouble(part -> Arrays.stream(part.table.rates).max().orElseThrow() - part.meanRate)
                .max()
                .orElseThrow();
    }

    /** A rate this small is rounding. */
    public double zeroRate() {
        return zeroRate;
    }

    /** The mean number of jumps in a unit of time. */
    public double jumpRate() {
        return jumpRate;
    }

    /** A rough count. {@code SamplingBenchmark.aMillionMoves} times the real cost. */
    public double operationsPerJump() {
        return 22 + places() / 3.0 + 0.6 * jumps.entries() / places();
    }

    public double mixingTime() {
        return parts.stream()
                .mapToDouble(part -> part.table.mixingTime(part.sources.chain().law()))
                .max()
                .orElseThrow();
    }

    /** The refusal of paths that must run for so long. */
    public Refusal tooLong(double time) {
        return new Refusal(
                Refusal.Reason.TOO_LARGE,
                String.format(
                        Locale.ROOT,
                        "The model is past the limit of sampling: its sources change state %.2g times in a unit of time, and"
                                + " a path must follow them for %.2g units or more. Replace the fastest sources by their"
                                + " mean rate, or use fewer sources, lower levels or a load further from 1.",
                        jumpRate,
                        time));
    }

    double flushed(double rate) {
        return Math.abs(rate) <= zeroRate ? 0 : rate;
    }

    /** The sum over all sources of what one of each class has. */
    private double sum(ToDoubleFunction<Part> measure) {
        return parts.stream()
                .mapToDouble(part -> part.sources.count() * measure.applyAsDouble(part))
                .sum();
    }

    /** A time so short that no source is likely to jump in it. */
    double shortestTime() {
        double fastest = sum(part -> part.sources.activeShare() * Vectors.max(part.table.jumps.rowSums()));
        return fastest == 0 ? 1 : 1 / fastest;
    }

    /** About how long W takes to range over x: min(x / |drift|, x / σ + x² / D), for rateDeviation σ and diffusion D. */
    public double timeToSpan(double height) {
        double byDiffusion = height / rateDeviation + height * height / diffusion;
        return height == 0 || Double.isInfinite(height) ? height : Math.min(height / Math.abs(drift), byDiffusion);
    }

    /** The state of the model's source, if that is one class, for the given count in each place. */
    int state(double[] counts, int sign) {
        Part source = parts.stream()
                .filter(part -> part.sources.sign() == sign)
                .findFirst()
                .orElseThrow();
        int state = 0;
        for (int place = source.first; place < source.end; place++) {
            state += ((int) counts[place])
                    * source.sources.chain().phases().get(phases[place]).state();
        }
        return state;
    }

    private static Part part(SourceClass sources, boolean reversed, Tables tables, List<int[]> places) {
        Chain chain = sources.chain();
        if (chain.size() > MOST_PHASES) {
            throw tooLarge("one source has " + chain.size(), MOST_PHASES);
        }
        double[] rates = sources.rates();
        double[] start = sources.startLaw();
        int[] tiers = MgfTable.tiers(rates, start, sources.count());
        MgfTable table =
                tables.of(reversed ? chain.reversedRates() : chain.phases().rates(), rates, start, tiers);
        int first = places.size();
        for (int mark = 0; mark < table.byMark.size(); mark++) {
            for (int phase = 0; phase < tiers.length; phase++) {
                if (tiers[phase] <= mark) {
                    places.add(new int[] {phase, mark});
                }
            }
        }
        if (places.size() > MOST_PLACES) {
            throw tooLarge("the different sources together have over " + MOST_PLACES, MOST_PLACES);
        }
        return new Part(sources, table, sources.meanRate(), first, places.size());
    }

    private static Refusal tooLarge(String what, int limit) {
        return new Refusal(
                Refusal.Reason.TOO_LARGE,
                "The model cannot be sampled or approximated: " + what + " phases, and the limit is " + limit
                        + ". Use fewer states or kinds of source, or an scv nearer to 1. Copies of one source are free.");
    }

    private void addJumps(Part part, SparseMatrix.Builder builder) {
        int[] tiers = part.table.tiers;
        int[][] places = new int[part.table.byMark.size()][tiers.length];
        for (int place = part.first; place < part.end; place++) {
            places[marks[place]][phases[place]] = place;
            netRates[place] = part.table.rates[phases[place]];
        }
        for (int place = part.first; place < part.end; place++) {
            int from = place;
            part.table.jumps.forEachInRow(
                    phases[place],
                    (same, to, rate) -> builder.add(from, places[Math.max(marks[from], tiers[to])][to], rate));
        }
    }

    private static double commonVariance(Part part) {
        double[] common = part.sources.chain().law();
        Arrays.setAll(common, phase -> part.table.tiers[phase] == 0 ? common[phase] : 0);
        double mean = Vectors.dot(common, part.table.rates) / Vectors.sum(common);
        return Vectors.dot(common, Vectors.map(part.table.rates, rate -> (rate - mean) * (rate - mean)));
    }
}
