package org.fluidq.solver.delay;

import static org.fluidq.solver.Estimate.ROUNDOFF;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.numerics.Effort;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.numerics.inversion.Inversion;
import org.fluidq.numerics.inversion.Ordinate;
import org.fluidq.numerics.inversion.Target;
import org.fluidq.numerics.inversion.Transform;
import org.fluidq.numerics.matrix.ComplexMatrix;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.delay.PassageTransform.Sample;
import org.fluidq.solver.engine.QuantileSearch;
import org.fluidq.solver.engine.TermCount;
import org.fluidq.solver.level.ErrorModel;

/**
 * The tail of a delay or of a backlog, from its {@link PassageTransform}.
 *
 * <p>Such a tail has neither jumps nor kinks. What is inverted is e^{σt} times it, which varies slowly, so that a far tail
 * has the digits of a near one. The samples are kept for later requests.
 */
final class InvertedTail {

    private static final int MOST_KEPT = 20_000;
    private static final int BYTES_PER_SAMPLE = 112;

    /** Within this share of the shortest mean stay, the tail is that at 0. */
    private static final double INSTANT = 0x1p-56;

    /** The largest σt at which e^{σt} leaves room for the other factors. */
    private static final double FARTHEST = 400;

    /** The moments come from so many points on a circle, whose radius is this share of σ. */
    private static final int CIRCLE_POINTS = 128;

    private static final double RADIUS = 0.75;

    /** The tail at a rough quantile may be off by this share, as each trial is an inversion. */
    private static final double ROUGH = 0.2;

    /** The samples of a request: for its longest time, and for each halving down to its shortest. */
    private static final double FIRST_SAMPLES = 100;

    private static final double SAMPLES_PER_HALVING = 12;

    private final FluidAhead ahead;
    private final TiltLadder transforms;
    private final Effort effort;
    private final int order;
    private final int phases;
    private final double fastestRate;
    private final double burstiness;
    private final Map<Complex, Sample> kept = new ConcurrentHashMap<>();

    private InvertedTail(
            ServedChain queue, FluidAhead ahead, double[] clockRates, double unitRate, PhaseLimits limits) {
        this.order = queue.service().size();
        limits.requireDense(order);
        this.effort = limits.effort();
        this.ahead = ahead;
        this.transforms = new TiltLadder(queue, ahead, clockRates, unitRate);
        this.phases = order + ahead.size();
        double speed = Vectors.max(queue.service().each(phase -> Math.abs(phase.netRate())));
        this.fastestRate = (Vectors.max(queue.service().rates().rowSums()) + speed * ahead.fastestRate())
                / Arrays.stream(clockRates).filter(rate -> rate > 0).min().orElseThrow();
        this.burstiness = queue.burstiness();
    }

    static InvertedTail ofDelay(ServedChain queue, FluidAhead ahead, PhaseLimits limits) {
        return new InvertedTail(
                queue, ahead, Vectors.filled(queue.service().size(), 1), queue.meanArrivalRate(), limits);
    }

    /** The backlog exceeds x just while some fluid in it has x behind it, so the clock runs at the arrival rate. */
    static InvertedTail ofBacklog(ServedChain queue, FluidAhead ahead, PhaseLimits limits) {
        return new InvertedTail(queue.unlumped(), ahead, queue.chain().phases().each(queue::arrivalRate), 1, limits);
    }

    /** About what some points cost; see {@link org.fluidq.walk.Cost}. */
    static double cost(double order, double[] points) {
        double[] positive = Arrays.stream(points).filter(point -> point > 0).toArray();
        double halvings =
                Arrays.stream(positive).mapToInt(Math::getExponent).distinct().count();
        return (positive.length == 0 ? 2 : FIRST_SAMPLES + SAMPLES_PER_HALVING * halvings)
                * Transform.sampleCost((int) Math.min(order, Integer.MAX_VALUE));
    }

    List<Estimate> tails(double[] points, Tolerance tolerance, TermCount terms) {
        double shift = transforms.leastDecay();
        List<Target> targets = Arrays.stream(points)
                .filter(point -> point * fastestRate > INSTANT && point * shift <= FARTHEST)
                .distinct()
                .mapToObj(point -> target(point, tolerance))
                .toList();
        Inversion inversion = new Inversion(tolerance.value(), effort);
        LongAdder computed = new LongAdder();
        Map<Target, Ordinate> found = targets.isEmpty() ? Map.of() : inversion.invert(shifted(computed), targets);
        terms.read(UnlimitedDelay.TRANSFORM, inversion.samples());
        terms.computed(computed.sum());

        List<Estimate> tails = new ArrayList<>(points.length);
        for (double point : points) {
            Ordinate inverse = found.get(target(point, tolerance));
            double fall = Math.exp(-shift * point);
            Estimate tail = inverse != null
                    ? new Estimate(inverse.value() * fall, inverse.error() * fall)
                    : point * shift <= FARTHEST ? atZero() : new Estimate(0, bound() * fall + ErrorModel.UNDERFLOW);
            tails.add(ahead.probability(tail.value(), tail.error(), burstiness));
        }
        return tails;
    }

    /** About where the tail has fallen to a given one. */
    double roughQuantile(double tail, Tolerance tolerance, TermCount terms) {
        double start = atZero().value();

        return QuantileSearch.level(
                point -> tails(new double[] {point}, tolerance, terms).get(0),
                start,
                tail,
                Math.log(start / tail) / transforms.decay(),
                Double.POSITIVE_INFINITY,
                ROUGH);
    }

    /** The moment of order n is n! times the coefficient of (-s)^(n-1) in I(s), which Cauchy's integral gives. */
    List<Estimate> moments(int highest) {
        double radius = RADIUS * transforms.leastDecay();
        List<Estimate> moments = new ArrayList<>(List.of(real(0)));
        List<Sample> half = highest == 1
                ? List.of()
                : IntStream.range(0, CIRCLE_POINTS / 2)
                        .mapToObj(
                                at -> sample(Complex.ofPolar(radius, angle(at)).negate(), new LongAdder()))
                        .toList();
        double scale = 1;
        for (int power = 1; power < highest; power++) {
            scale *= (power + 1) / radius;
            double sum = 0;
            double error = 0;
            for (int at = 0; at < half.size(); at++) {
                sum += half.get(at)
                        .value()
                        .multiply(Complex.ofCis(-power * angle(at)))
                        .real();
                error += half.get(at).error();
            }
            moments.add(new Estimate(Math.max(0, sum), error).times(scale / half.size()));
        }
        for (int at = 0; at < highest; at++) {
            moments.set(at, ahead.moment(moments.get(at), at + 1, (at + 1) / transforms.decay(), burstiness));
        }
        return moments;
    }

    long bytes() {
        return transforms.bytes() + (long) BYTES_PER_SAMPLE * kept.size();
    }

    private static double angle(int point) {
        return Math.PI * (2 * point + 1) / CIRCLE_POINTS;
    }

    private Target target(double point, Tolerance tolerance) {
        double growth = Math.exp(Math.min(FARTHEST, transforms.leastDecay() * point));
        return Target.relative(
                0, point, growth * (tolerance.kind() == Tolerance.Kind.RELATIVE ? tolerance.floor() : 1));
    }

    /** The limit of s I(s). */
    Estimate atZero() {
        double far = fastestRate / INSTANT;
        return real(far).times(far);
    }

    /** The tail falls, so e^{σt} times it is at most its value at 0 and σ I(-σ). */
    private double bound() {
        return 1 + transforms.leastDecay() * real(-transforms.leastDecay()).value();
    }

    private Estimate real(double s) {
        Sample sample = sample(Complex.ofCartesian(s, 0), new LongAdder());
        return new Estimate(sample.value().real(), sample.error());
    }

    private Sample sample(Complex s, LongAdder computed) {
        Sample sample = kept.get(s);
        if (sample == null) {
            sample = Work.briefly(() -> transforms.at(s));
            computed.increment();
            if (kept.size() < MOST_KEPT) {
                kept.put(s, sample);
            }
        }
        return sample;
    }

    private Transform shifted(LongAdder computed) {
        double shift = transforms.leastDecay();
        double conditioning = DoubleStream.of(-shift / 2, fastestRate)
                .mapToObj(this::real)
                .mapToDouble(sample -> sample.error() / (ROUNDOFF * Math.abs(sample.value()) + Double.MIN_NORMAL))
                .reduce(1, Math::max);
        return new Transform() {
            @Override
            public ComplexMatrix at(Complex z, int[] curves) {
                Complex value = sample(z.subtract(shift), computed).value();
                return ComplexMatrix.column(1, row -> value);
            }

            @Override
            public int phases() {
                return phases;
            }

            @Override
            public int order() {
                return order;
            }

            @Override
            public double fastestRate() {
                return fastestRate;
            }

            @Override
            public double conditioning(double horizon) {
                return conditioning;
            }
        };
    }
}
