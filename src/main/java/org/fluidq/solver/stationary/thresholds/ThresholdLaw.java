package org.fluidq.solver.stationary.thresholds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.fluidq.chain.Chain;
import org.fluidq.chain.MeanRates;
import org.fluidq.chain.Phase;
import org.fluidq.chain.Phases;
import org.fluidq.numerics.Parallel;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.level.Averages;
import org.fluidq.solver.level.LevelDistribution;
import org.fluidq.solver.level.Tails;

/** The long-run law under thresholds: the atoms at the boundaries and the densities in the bands. */
public final class ThresholdLaw implements LevelDistribution {

    private static final int BATCH = 256;

    /** Bands with no more phases are too quick to be worth a thread. */
    private static final int FEW_PHASES = 40;

    private final List<Regime> regimes;
    private final List<Boundary> boundaries = new ArrayList<>();
    private final List<Band> bands = new ArrayList<>();
    private final List<double[]> atoms;
    private final List<double[]> inflows;
    private final List<double[]> intoCells;
    private final Phases phases;
    private final double[] always;
    private final ThresholdErrors errors;
    private final MeanRates meanRates;
    private final Averages averages;

    /** {@code bufferSize} may be infinite. */
    public ThresholdLaw(List<Regime> regimes, double bufferSize) {
        this.regimes = regimes;
        this.phases = regimes.get(0).phases();
        this.always = Vectors.filled(phases.size(), 1);
        stack(bufferSize);
        BoundaryChain chain = new BoundaryChain(boundaries, bands);
        this.atoms =
                IntStream.range(0, boundaries.size()).mapToObj(chain::atoms).toList();
        this.inflows = IntStream.range(0, bands.size()).mapToObj(chain::inflows).toList();
        this.intoCells = IntStream.range(0, bands.size())
                .mapToObj(index -> bands.get(index).intoCells(inflows.get(index)))
                .toList();
        double total = mean(regime -> always);
        Stream.of(atoms, inflows, intoCells)
                .flatMap(List::stream)
                .forEach(row -> Arrays.setAll(row, at -> row[at] / total));

        double floor = phases.size() * (Band.IMPASSABLE + regimes.get(0).cutMass()) + Double.MIN_NORMAL / total;
        this.errors = new ThresholdErrors(bands, phases.size(), floor);
        Double outputRate = regimes.get(0).outputRate();
        this.meanRates = new MeanRates(
                mean(Regime::offered),
                outputRate != null && regimes.stream().allMatch(regime -> outputRate.equals(regime.outputRate()))
                        ? outputRate
                        : mean(ThresholdLaw::outputs));
        this.averages = averages(Double.isFinite(bufferSize));
    }

    @Override
    public List<Tails> at(double[] levels, List<Integer> states) {
        Work.reserve((double) Double.BYTES * (phases.size() + levels.length) * states.size());
        List<double[]> measures = Stream.concat(
                        Stream.of(always), states.stream().map(this::inState))
                .toList();
        DMatrixRMaj sums = new DMatrixRMaj(levels.length, measures.size());
        for (int index = 0; index < boundaries.size(); index++) {
            double[] atom = atoms.get(index);
            double[] masses = Vectors.of(measures, each -> Vectors.dot(atom, each));
            double boundary = boundaries.get(index).level();
            for (int row : Vectors.indicesWhere(levels, level -> level < boundary)) {
                add(sums, row, masses, 0);
            }
        }
        for (int index = 0; index < bands.size(); index++) {
            addBand(sums, index, levels, measures);
        }
        return IntStream.range(0, levels.length)
                .mapToObj(row -> new Tails(
                        errors.of(sums.get(row, 0)),
                        IntStream.range(1, sums.numCols)
                                .mapToObj(column -> sums.get(row, column))
                                .toList()))
                .toList();
    }

    @Override
    public Averages averages() {
        return averages;
    }

    @Override
    public List<Estimate> moments(int highest) {
        return momentsAbout(0, highest).subList(1, highest + 1);
    }

    /** A tail that an atom steps over has the atom's level, which a search would only come close to. */
    @Override
    public double quantile(double tail, double bufferSize) {
        for (Boundary boundary : boundaries.subList(1, boundaries.size())) {
            double level = boundary.level();
            if (tail(level).value() <= tail && tail < tail(Math.nextDown(level)).value()) {
                return level;
            }
        }
        return LevelDistribution.super.quantile(tail, bufferSize);
    }

    /** Where the level cannot pass a threshold, the grid ends on it and not just below its atom. */
    @Override
    public List<Double> grid(double bufferSize) {
        double ceiling = boundaries.stream()
                .mapToDouble(Boundary::level)
                .filter(level -> Double.isInfinite(bufferSize)
                        && level > 0
                        && tail(level).value() == 0
                        && tail(Math.nextDown(level)).value() > 0)
                .findFirst()
                .orElse(bufferSize);
        return LevelDistribution.super.grid(ceiling);
    }

    /** The means of the input that is offered and of the output's capacity. */
    public MeanRates meanRates() {
        return meanRates;
    }

    public double stateProbability(int state) {
        double[] inState = inState(state);
        return mean(regime -> inState);
    }

    public Regime highestRegime() {
        return regimes.get(regimes.size() - 1);
    }

    public int doublings() {
        return bands.stream().mapToInt(Band::doublings).sum();
    }

    public long bytes() {
        return bands.stream().mapToLong(Band::bytes).sum() + 2L * regimes.size() * phases.bytes();
    }

    /** Lays the bands from the bottom up. The level cannot get through a regime in which nothing moves. */
    private void stack(double bufferSize) {
        int lowest = regimes.get(1).level() == 0 ? 1 : 0;
        List<Supplier<Band>> laid = new ArrayList<>();
        for (int index = lowest; index < regimes.size() && laid.size() == boundaries.size(); index++) {
            Regime regime = regimes.get(index);
            double limit = index + 1 < regimes.size() ? regimes.get(index + 1).level() : bufferSize;
            boundaries.add(new Boundary(regime.level(), regimes.get(Math.max(0, index - 1)), regime));
            if (regime.moves()) {
                Chain chain = regime.asChain(Double.isInfinite(limit));
                laid.add(() -> new Band(regime, chain, limit));
            }
        }
        if (Double.isFinite(bufferSize) && laid.size() == boundaries.size()) {
            boundaries.add(new Boundary(bufferSize, highestRegime(), null));
        }
        int threads = phases.size() > FEW_PHASES ? Parallel.CORES : 1;
        bands.addAll(Parallel.map(laid.size(), threads, index -> laid.get(index).get()));
    }

    private void addBand(DMatrixRMaj sums, int index, double[] levels, List<double[]> measures) {
        Band band = bands.get(index);
        int[] beneath = Vectors.indicesWhere(levels, level -> level <= band.bottom());
        if (beneath.length > 0) {
            double[] whole = Vectors.of(measures, measure -> band.mean(intoCells.get(index), measure));
            Arrays.stream(beneath).forEach(row -> add(sums, row, whole, 0));
        }
        int[] inside = Vectors.indicesWhere(levels, level -> level > band.bottom() && level < band.top());
        for (int first = 0; first < inside.length; first += BATCH) {
            int[] rows = Arrays.copyOfRange(inside, first, Math.min(first + BATCH, inside.length));
            DMatrixRMaj above = band.above(inflows.get(index), Vectors.select(levels, rows), measures);
            for (int at = 0; at < rows.length; at++) {
                add(sums, rows[at], above.data, at * above.numCols);
            }
        }
    }

    private double mean(Function<Regime, double[]> rate) {
        return mean(rate, boundary -> boundary.rates(rate));
    }

    /** The long-run mean of a rate that depends on the phase and on where the level is. */
    private double mean(Function<Regime, double[]> inBand, Function<Boundary, double[]> atBoundary) {
        double sum = 0;
        for (int index = 0; index < boundaries.size(); index++) {
            sum += Vectors.dot(atoms.get(index), atBoundary.apply(boundaries.get(index)));
        }
        for (int index = 0; index < bands.size(); index++) {
            Band band = bands.get(index);
            sum += band.mean(intoCells.get(index), inBand.apply(band.regime()));
        }
        return sum;
    }

    /** The means of (Q - origin)^k, from k = 0 on, where the origin is the level of a boundary. */
    private List<Estimate> momentsAbout(double origin, int highest) {
        double[] values = new double[highest + 1];
        double[] doubts = new double[highest + 1];
        for (int index = 0; index < boundaries.size() + bands.size(); index++) {
            double[] part = new double[highest + 1];
            boolean below;
            if (index < bands.size()) {
                part = bands.get(index).moments(inflows.get(index), origin, highest);
                below = bands.get(index).bottom() < origin;
            } else {
                double offset = boundaries.get(index - bands.size()).level() - origin;
                part[0] = Vectors.sum(atoms.get(index - bands.size()));
                for (int order = 1; order <= highest; order++) {
                    part[order] = part[order - 1] * Math.abs(offset);
                }
                below = offset < 0;
            }
            for (int order = 0; order <= highest; order++) {
                values[order] += below && order % 2 == 1 ? -part[order] : part[order];
                doubts[order] += part[order] * errors.relative(part[0], order);
            }
        }
        double scale = reach();
        return IntStream.rangeClosed(0, highest)
                .mapToObj(order -> new Estimate(
                        values[order], doubts[order] + Math.exp(Math.log(errors.absolute()) + order * Math.log(scale))))
                .toList();
    }

    /** About the highest level at which a misplaced probability could linger. */
    private double reach() {
        return bands.stream()
                .mapToDouble(band -> band.bottom() + (band.top() - band.bottom()) / Math.max(1, -band.tilt()))
                .max()
                .orElse(Double.MIN_NORMAL);
    }

    /** The variance is taken about the boundary nearest the mean, so that it is no difference of large numbers. */
    private Averages averages(boolean finite) {
        Estimate mean = momentsAbout(0, 1).get(1);
        double nearest = boundaries.stream()
                .map(Boundary::level)
                .min(Comparator.comparingDouble(level -> Math.abs(level - mean.value())))
                .orElseThrow();
        List<Estimate> about = momentsAbout(nearest, 2);
        Estimate shift = about.get(1);
        Estimate variance = new Estimate(
                about.get(2).value() - shift.value() * shift.value(),
                about.get(2).error() + (2 * Math.abs(shift.value()) + shift.error()) * shift.error());

        double served = mean(ThresholdLaw::outputs, Boundary::served);
        double lost = mean(Regime::refused, Boundary::lost);
        boolean loses = finite || regimes.stream().anyMatch(regime -> regime.admit() < 1);
        int last = boundaries.size() - 1;
        double full = boundaries.get(last).above() == null ? Vectors.sum(atoms.get(last)) : 0;
        return new Averages(
                Vectors.sum(atoms.get(0)),
                mean,
                variance,
                errors.of(served == 0 ? 0 : served / meanRates.output()).times(meanRates.output()),
                finite ? errors.of(full) : null,
                loses ? errors.of(lost == 0 ? 0 : lost / meanRates.input()) : null);
    }

    private double[] inState(int state) {
        return phases.each(phase -> phase.state() == state ? 1 : 0);
    }

    private static double[] outputs(Regime regime) {
        return regime.phases().each(Phase::outputRate);
    }

    private static void add(DMatrixRMaj sums, int row, double[] values, int first) {
        for (int column = 0; column < sums.numCols; column++) {
            sums.add(row, column, values[first + column]);
        }
    }
}
