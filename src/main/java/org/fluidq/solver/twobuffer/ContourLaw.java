package org.fluidq.solver.twobuffer;

import static org.fluidq.solver.Estimate.ROUNDOFF;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.fluidq.chain.Phase;
import org.fluidq.chain.Phases;
import org.fluidq.model.Credit;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.Effort;
import org.fluidq.numerics.Parallel;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.numerics.matrix.ComplexMatrix;
import org.fluidq.solver.CacheUse;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Precision.ErrorKind;
import org.fluidq.solver.level.Tails;
import org.fluidq.solver.twobuffer.BusyPeriods.Occupation;
import org.fluidq.solver.twobuffer.CreditModes.Mode;

/**
 * The joint law for any source and any size of the data buffer. A busy period that starts in a mode e^{-sy / c-} of the
 * credit keeps that mode, discounted by e^{-st} after a time t. So Pr{D > x, C > y} is the sum over the
 * {@link CreditModes} of the discounted time that their busy periods spend above x.
 */
final class ContourLaw implements TwoBufferLaw {

    private static final String METHOD = "contour";

    /** The shares of its room that a contour takes up, in the order in which they are tried. */
    private static final double[] WIDENINGS = {0, 0.5, 0.75};

    private static final int MOST_NODES = 20_000;

    /** Sums that are right to this share, or to what rounding allows, need no wider contour. */
    private static final double GOOD_ENOUGH = 1e-12;

    /** The waves of a busy period are cut off where they have fallen to about this. */
    private static final double VANISHED = 1e-95;

    /** Of the whole contour, for each cubed phase, in operations. */
    private static final double COST_PER_CUBE = 500;

    private final DataBuffer buffer;
    private final Phases phases;
    private final IdleChain chain;
    private final double drainRate;
    private final Estimate decayRate;
    private final double rounding;
    private final CreditModes modes;
    private final double noise;
    private final AtomicBoolean read = new AtomicBoolean();

    ContourLaw(DataBuffer buffer, Credit credit) {
        this.buffer = buffer;
        this.phases = buffer.chain().phases();
        buffer.work().limits().requireDense(phases.size());
        Effort effort = buffer.work().limits().effort();
        if (!takes(phases.size(), effort)) {
            throw new Refusal(
                    Refusal.Reason.TOO_LARGE,
                    "The model has " + phases.size() + " phases, and two buffers take up to "
                            + (int) Math.cbrt(effort.operations() / COST_PER_CUBE)
                            + " where several phases can leave the data"
                            + " buffer empty or it is finite. Use fewer sources, an scv of 1, or maxCustomers.");
        }
        Work.reserve(256.0 * phases.size() * phases.size());
        this.chain = new IdleChain(buffer);
        this.drainRate = credit.drainRate();
        double ratio = credit.fillRate() / drainRate;
        double fastest = 2 * Vectors.max(chain.leavingRates()) / ratio;
        Estimate root = Decay.rate(s -> Math.log(chain.slowestRate(s) / (ratio * s)), fastest, ROUNDOFF);
        double slowest = root.value();
        double crossings = chain.busyPeriods(Complex.ofCartesian(slowest, 0)).crossings();
        double roundings =
                8 + 2 * Math.sqrt(phases.size()) + phases.size() / 8.0 + 12 * crossings + buffer.cutError() / ROUNDOFF;
        this.rounding = roundings * ROUNDOFF;
        this.decayRate = new Estimate(slowest, roundings * root.error()).times(1 / drainRate);
        if (!(decayRate.error() < decayRate.value() / 100)) {
            throw new Refusal(
                    Refusal.Reason.UNSTABLE,
                    "The credit buffer is too near to unstable for its law to be found. A higher drainRate or a lower"
                            + " fillRate would mend that.");
        }

        List<Complex> poles = Stream.of(slowest, fastest / 2)
                .flatMap(s -> chain.spectrum(s).stream())
                .map(rate -> rate.divide(ratio))
                .toList();
        double enough = GOOD_ENOUGH + decayRate.error() / decayRate.value();
        CreditModes best = modes(Ellipse.around(slowest, fastest, poles, WIDENINGS[0]), ratio);
        for (int at = 1; at < WIDENINGS.length && !(doubt(best) <= enough); at++) {
            CreditModes wider = modes(Ellipse.around(slowest, fastest, poles, WIDENINGS[at]), ratio);
            best = doubt(best) <= doubt(wider) ? best : wider;
        }
        if (!(doubt(best) < 1)) {
            throw tooRegular();
        }
        this.modes = best;
        this.noise = rounding + 2 * probes(best).mapToDouble(ContourSum::noise).reduce(0, Math::max);
    }

    /** Whether so many phases can be solved with an effort. */
    static boolean takes(double phases, Effort effort) {
        return COST_PER_CUBE * Math.pow(phases, 3) <= effort.operations();
    }

    @Override
    public Estimate creditDecayRate() {
        return decayRate;
    }

    @Override
    public Curve data(List<Double> levels, TwoBufferQuery query) {
        return buffer.curve(levels, query);
    }

    @Override
    public Surface joint(Curve data, List<Double> creditLevels, TwoBufferQuery query) {
        List<Mode> all = modes.modes();
        int sets = 1 + query.states().size();
        ComplexMatrix measures = measures(query.states());
        double[] levels = Vectors.of(data.levels());
        Work.reserve(32.0 * levels.length * (all.size() * (sets + 1.0) + 4.0 * Parallel.CORES * phases.size()));
        ComplexMatrix starts = chain.starts();
        List<Occupation> busy = Parallel.map(
                all.size(),
                Parallel.CORES,
                node -> modes.busyPeriods(node)
                        .occupation(
                                all.get(node).rows().times(starts),
                                all.get(node).ending(),
                                levels,
                                measures));
        ComplexMatrix idleMeasures = measures.selectRows(chain.phases());
        List<ComplexMatrix> idle =
                all.stream().map(mode -> mode.rows().times(idleMeasures)).toList();
        IntFunction<ComplexMatrix> always =
                node -> idle.get(node).plus(busy.get(node).above().get(0));

        List<Slice> slices = new ArrayList<>();
        for (double level : creditLevels) {
            Work.spend(50.0 * all.size() * sets * (levels.length + 2));
            List<Complex> beyond =
                    factors(modes, s -> s.multiply(-level / drainRate).exp());
            List<Complex> within = factors(modes, s -> oneLessExp(s.multiply(-level / drainRate)));
            Estimate creditTail = tails(beyond, always, 1, Estimate.ZERO, 0).tail();
            slices.add(new Slice(
                    creditTail,
                    tails(within, idle::get, sets, Estimate.ZERO, 0),
                    IntStream.range(0, levels.length)
                            .mapToObj(at -> tails(
                                    beyond,
                                    node -> busy.get(node).above().get(at),
                                    sets,
                                    data.tails().get(at).tail(),
                                    buffer.cutError() * creditTail.value()))
                            .toList()));
        }

        double empty = buffer.emptyProbability().value();
        List<Complex> scales =
                factors(modes, s -> Complex.ofCartesian(drainRate, 0).divide(s));
        double mean = empty * sum(scales, always, 0).value();
        double square = 2
                * empty
                * sum(scales.stream().map(scale -> scale.multiply(scale)).toList(), always, 0)
                        .value();
        double product = empty * sum(scales, node -> busy.get(node).area(), 0).value();
        CacheUse use = read.getAndSet(true) ? new CacheUse(true, all.size(), 0) : new CacheUse(false, 0, all.size());
        return new Surface(slices, mean, square - mean * mean, product - mean * data.mean(), METHOD, use);
    }

    @Override
    public ErrorKind errorKind() {
        return ErrorKind.ESTIMATE;
    }

    @Override
    public long bytes() {
        return modes.bytes();
    }

    private CreditModes modes(Ellipse contour, double ratio) {
        if (contour.nodes() > MOST_NODES) {
            throw tooRegular();
        }
        return new CreditModes(chain, phases.size(), ratio, contour);
    }

    /** The largest relative error among sums that need no data level. */
    private double doubt(CreditModes tried) {
        return probes(tried)
                .mapToDouble(sum -> sum.error(4 * ROUNDOFF) / Math.abs(sum.value()))
                .map(share -> Double.isNaN(share) ? Double.POSITIVE_INFINITY : share)
                .reduce(0, Math::max);
    }

    /** Pr{C > y} while the data buffer is empty and while it is not, at a few y. The discount takes s for each unit of time. */
    private Stream<ContourSum> probes(CreditModes tried) {
        ComplexMatrix starts = chain.starts();
        List<ComplexMatrix> idle =
                tried.modes().stream().map(mode -> mode.rows().rowSums()).toList();
        List<ComplexMatrix> busy = tried.modes().stream()
                .map(mode ->
                        mode.rows().times(starts).times(mode.ending().loss()).times(Complex.ONE.divide(mode.s())))
                .toList();
        return Stream.of(0.0, 0.01, 0.1, 1.0, 3.0)
                .map(scaled -> factors(
                        tried,
                        s -> s.multiply(-scaled / (drainRate * decayRate.value()))
                                .exp()))
                .flatMap(factors -> Stream.of(sum(factors, idle::get, 0), sum(factors, busy::get, 0)));
    }

    /**
     * A probability and the same jointly with each state. Beside the error of the sum it has those that all nodes share:
     * of p_0, of the data level's own tail, and of β, in as far as the credit takes the probability below that tail.
     *
     * @param plain Pr{D > x}, or zero for a probability that has no data level
     * @param cut what the cut phases could add. Credit lasts best through the steepest rises, so it is no share of plain.
     */
    private Tails tails(List<Complex> factors, IntFunction<ComplexMatrix> terms, int sets, Estimate plain, double cut) {
        Estimate empty = buffer.emptyProbability();
        ContourSum sum = sum(factors, terms, 0);
        double given = Math.max(Math.abs(sum.value()), Double.MIN_NORMAL);
        double exponent = Math.abs(Math.log(given));
        double value = empty.value() * given;
        double discount =
                plain.value() > value ? Math.log(plain.value() / Math.max(value, Double.MIN_NORMAL)) : exponent;
        double shared = rounding * exponent + (2 + discount) * decayRate.error() / decayRate.value();
        double ofData = plain.value() > 0 ? plain.error() * Math.min(1, value / plain.value()) : plain.error();
        double error = empty.value() * (sum.error(noise * (1 + exponent / 4)) + given * Math.expm1(Math.min(1, shared)))
                + empty.error() * given
                + ofData
                + cut
                + (sum.error(1) > 0 ? VANISHED : 0);
        return new Tails(
                Estimate.probability(empty.value() * sum.value(), error),
                IntStream.range(1, sets)
                        .mapToObj(
                                set -> empty.value() * sum(factors, terms, set).value())
                        .toList());
    }

    /** A column of ones, one that marks the phases of each state, and the net rates. */
    private ComplexMatrix measures(List<Integer> states) {
        return ComplexMatrix.of(phases.size(), states.size() + 2, (at, column) -> {
            Phase phase = phases.get(at);
            return column > states.size()
                    ? Complex.ofCartesian(phase.netRate(), 0)
                    : column == 0 || phase.state() == states.get(column - 1) ? Complex.ONE : Complex.ZERO;
        });
    }

    private static List<Complex> factors(CreditModes modes, Function<Complex, Complex> factor) {
        return modes.modes().stream().map(Mode::s).map(factor).toList();
    }

    private static ContourSum sum(List<Complex> factors, IntFunction<ComplexMatrix> terms, int column) {
        ContourSum sum = new ContourSum();
        for (int node = 0; node < factors.size(); node++) {
            sum.add(factors.get(node), terms.apply(node), column);
        }
        return sum;
    }

    /** 1 - e^z, with its digits where z is small. */
    private static Complex oneLessExp(Complex z) {
        Complex half = z.divide(2);
        return z.real() < -1
                ? z.exp().subtractFrom(1)
                : half.exp().multiply(half.sinh()).multiply(-2);
    }

    private static Refusal tooRegular() {
        return new Refusal(
                Refusal.Reason.TOO_LARGE,
                "The source's quiet periods are too regular for the law of the credit to be found. Use an scv nearer to 1.");
    }
}
