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
 * The net input of independent classes of sources, summed from time 0. A path counts the sources in each <i>place</i>:
 * a class, a phase and a mark.
 */
public final class Walk {

    /** Past this, the tables of one source take seconds. */
    static final int MOST_PHASES = 300;

    static final int MOST_PLACES = 4000;

    /** A net rate this small beside its terms is rounding. */
    private static final double ZERO_RATE = 1e-12;

    /** A class as the walk holds it: its places run from {@code first} up to, but not including, {@code end}. */
    record Part(Traffic traffic, Unit unit, double meanRate, int first, int end) {

        /** How long it has run by the end of a lead-in and a span. */
        double timeRun(double leadIn, double span) {
            return traffic.late() ? span : leadIn + span;
        }
    }

    /** Makes a source's tables, or finds ones that were made before. */
    @FunctionalInterface
    public interface Units {
        Unit of(SparseMatrix moves, double[] rates, double[] start, int[] tiers);
    }

    final List<Part> parts = new ArrayList<>();
    final double constant;
    final double leadIn;

    /** The phase and the mark of each place. */
    final int[] phases;

    final int[] marks;
    final SparseMatrix moves;
    final double[] exitRates;
    final double[] netRates;
    final double zeroRate;

    final double drift;
    final double moveRate;

    /** The standard deviation of the net rate, without the rare phases. */
    final double commonSpread;

    private final double rateVariance;
    private final double diffusion;

    /**
     * @param constant what is added to the rate of the classes
     * @param reversed whether the chains run backward in time
     */
    public Walk(List<Traffic> classes, double constant, double leadIn, boolean reversed, Units units) {
        this.constant = constant;
        this.leadIn = leadIn;
        List<int[]> places = new ArrayList<>();
        // The busiest come first, where the search for the next move starts.
        for (Traffic traffic : classes.stream()
                .sorted(Comparator.comparingDouble(each -> -each.count() * each.moveRate()))
                .toList()) {
            parts.add(part(traffic, reversed, units, places));
        }
        phases = places.stream().mapToInt(place -> place[0]).toArray();
        marks = places.stream().mapToInt(place -> place[1]).toArray();
        netRates = new double[phases.length];
        SparseMatrix.Builder builder = SparseMatrix.builder(phases.length, phases.length);
        parts.forEach(part -> addMoves(part, builder));
        moves = builder.build();
        exitRates = moves.rowSums();

        zeroRate = ZERO_RATE
                * (Math.abs(constant) + sum(part -> part.traffic.chain().mean(phase -> Math.abs(phase.netRate()))));
        drift = constant + sum(Part::meanRate);
        moveRate = sum(part -> part.traffic.moveRate());
        rateVariance = sum(part -> part.traffic.rateVariance());
        diffusion = sum(part -> 2 * part.traffic.rateVariance() / Math.max(part.traffic.moveRate(), Double.MIN_NORMAL));
        commonSpread = Math.sqrt(sum(Walk::commonVariance));
    }

    /** A model's input less its output, or with a sign of -1 the room that this leaves in the buffer. */
    public static Walk of(FluidModel model, PhaseLimits limits, int sign, boolean reversed, Units units) {
        List<Traffic> classes = new ArrayList<>(Traffic.of(model.source(), sign, limits));
        Source output = model.output();
        if (output != null) {
            classes.addAll(Traffic.of(output, -sign, limits));
        }
        Double outputRate = model.outputRate();
        return new Walk(classes, outputRate == null ? 0 : -sign * outputRate, 0, reversed, units);
    }

    public int places() {
        return phases.length;
    }

    /** The phases of one source of each class, added up. */
    public int sourcePhases() {
        return parts.stream().mapToInt(part -> part.traffic.chain().size()).sum();
    }

    /** The mean rate of what takes from the walk. */
    public double meanOutput() {
        return sum(part -> part.traffic.sign() > 0 ? part.traffic.chain().mean(Phase::inputRate) : 0) - drift;
    }

    /** The mean net rate. */
    public double drift() {
        return drift;
    }

    /** A rate this small is rounding. */
    public double zeroRate() {
        return zeroRate;
    }

    /** How often any source moves. */
    public double moveRate() {
        return moveRate;
    }

    /** About the work of one move, in operations of a plain loop. */
    public double operationsPerMove() {
        return 22 + places() / 3.0 + 0.6 * moves.entries() / places();
    }

    /** A time after which every source has all but forgotten its phase. */
    public double mixingTime() {
        return parts.stream()
                .mapToDouble(part -> part.unit.mixingTime(part.traffic.chain().law()))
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
                        moveRate,
                        time));
    }

    /** The sum over all sources of what one of each class has. */
    double sum(ToDoubleFunction<Part> measure) {
        return parts.stream()
                .mapToDouble(part -> part.traffic.count() * measure.applyAsDouble(part))
                .sum();
    }

    /** The standard deviation of the net rate. */
    double rateSpread() {
        return Math.sqrt(rateVariance);
    }

    /** A time so short that no source is likely to move in it. */
    double shortestTime() {
        double fastest = sum(part -> Vectors.max(part.unit.moves.rowSums()));
        return fastest == 0 ? 1 : 1 / fastest;
    }

    /** About how long the walk takes to range over a height. */
    public double timeToSpan(double height) {
        double byChance = height / rateSpread() + height * height / diffusion;
        return height == 0 || Double.isInfinite(height) ? height : Math.min(height / Math.abs(drift), byChance);
    }

    /** The state of the model's source, if that is one class, for the given count in each place. */
    int state(double[] counts, int sign) {
        Part source = parts.stream()
                .filter(part -> part.traffic.sign() == sign)
                .findFirst()
                .orElseThrow();
        int state = 0;
        for (int place = source.first; place < source.end; place++) {
            state += ((int) counts[place])
                    * source.traffic.chain().phases().get(phases[place]).state();
        }
        return state;
    }

    private static Part part(Traffic traffic, boolean reversed, Units units, List<int[]> places) {
        Chain chain = traffic.chain();
        if (chain.size() > MOST_PHASES) {
            throw tooLarge("one source has " + chain.size(), MOST_PHASES);
        }
        double[] rates = traffic.rates();
        double[] start = traffic.startLaw();
        int[] tiers = Unit.tiers(rates, start, traffic.count());
        Unit unit = units.of(reversed ? chain.reversedRates() : chain.phases().rates(), rates, start, tiers);
        int first = places.size();
        for (int mark = 0; mark < unit.layers.size(); mark++) {
            for (int phase = 0; phase < tiers.length; phase++) {
                if (tiers[phase] <= mark) {
                    places.add(new int[] {phase, mark});
                }
            }
        }
        if (places.size() > MOST_PLACES) {
            throw tooLarge("the different sources together have over " + MOST_PLACES, MOST_PLACES);
        }
        return new Part(traffic, unit, traffic.meanRate(), first, places.size());
    }

    private static Refusal tooLarge(String what, int limit) {
        return new Refusal(
                Refusal.Reason.TOO_LARGE,
                "The model cannot be sampled: " + what + " phases, and the limit is " + limit
                        + ". Use fewer states or kinds of source, or an scv nearer to 1. Copies of one source are free.");
    }

    private void addMoves(Part part, SparseMatrix.Builder builder) {
        int[] tiers = part.unit.tiers;
        int[][] places = new int[part.unit.layers.size()][tiers.length];
        for (int place = part.first; place < part.end; place++) {
            places[marks[place]][phases[place]] = place;
            netRates[place] = part.unit.rates[phases[place]];
        }
        for (int place = part.first; place < part.end; place++) {
            int from = place;
            part.unit.moves.forEachInRow(
                    phases[place],
                    (same, to, rate) -> builder.add(from, places[Math.max(marks[from], tiers[to])][to], rate));
        }
    }

    private static double commonVariance(Part part) {
        double[] common = part.traffic.chain().law();
        Arrays.setAll(common, phase -> part.unit.tiers[phase] == 0 ? common[phase] : 0);
        double mean = Vectors.dot(common, part.unit.rates) / Vectors.sum(common);
        return Vectors.dot(common, Vectors.map(part.unit.rates, rate -> (rate - mean) * (rate - mean)));
    }
}
