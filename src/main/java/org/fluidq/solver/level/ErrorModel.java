package org.fluidq.solver.level;

import static org.fluidq.solver.Estimate.ROUNDOFF;

import java.util.List;
import java.util.stream.IntStream;
import org.fluidq.chain.Chain;
import org.fluidq.numerics.Vectors;
import org.fluidq.solver.Estimate;
import org.fluidq.walk.FirstReturn;
import org.fluidq.walk.LevelWalk;
import org.fluidq.walk.Slab;

/**
 * Estimates how far a computed tail can be from the truth.
 *
 * <p>No method here subtracts, so rounding acts like a small relative change in the model's rates. That changes the
 * exponent of a tail in proportion, and by more near a load of 1, where the exponent is a small difference of rates.
 * The constants are set by comparison with many-digit solutions, and ErrorClaimTest holds them to it.
 *
 * @param rounding the relative error of a tail, per unit of its exponent, in a well-conditioned model
 * @param conditioning the same for the part that grows near a load of 1
 * @param deepest the largest exponent that the drift accounts for; in a finite buffer the rest is not sensitive to it
 * @param absolute what was cut from the chain or lost to underflow
 */
public record ErrorModel(double rounding, double conditioning, double deepest, double absolute) {

    /** Sums of numbers near the smallest double are right to this much. */
    public static final double UNDERFLOW = 1e-304;

    /** Longer sums are split into blocks. */
    private static final int LONGEST_SUM = 1024;

    /** For an unlimited buffer, whose typical level when it is not empty is {@code scale}. */
    public static ErrorModel unlimited(LevelWalk walk, FirstReturn firstReturn, double scale) {
        return of(walk, -walk.drift(), firstReturn.steps(), firstReturn.crossings(), Double.POSITIVE_INFINITY, scale);
    }

    /** For a finite buffer whose level is typically {@code scale} from the nearer end. */
    public static ErrorModel finite(LevelWalk walk, Slab whole, int doublings, double crossings, double scale) {
        double up = whole.risingFlux(walk) + Double.MIN_VALUE;
        double down = whole.fallingFlux(walk) + Double.MIN_VALUE;
        return of(walk, Math.max(up, down), doublings, crossings, Math.max(0, Math.log(down / up)), scale);
    }

    /**
     * Balancing takes the rounding of the doublings out of the drift. It stays in the drift of any regime that is near
     * a load of 1 by itself, which shows as more crossings than the flux that gets through accounts for.
     */
    private static ErrorModel of(
            LevelWalk walk, double throughFlux, int doublings, double crossings, double deepest, double scale) {
        Chain chain = walk.chain();
        double flux = chain.meanSpeed() / 2;
        double meanCrossings = flux / throughFlux;
        double localCrossings = Math.max(0, crossings - meanCrossings);
        double unbalancedCrossings = localCrossings + Math.min(meanCrossings, 1 / Slab.BALANCED_BELOW) / 2;
        double drift = chain.driftError() / flux;
        return new ErrorModel(
                rounding(chain, doublings),
                drift * (meanCrossings + localCrossings) + ROUNDOFF * doublings * unbalancedCrossings,
                deepest,
                cutError(chain, meanCrossings + localCrossings, scale) + UNDERFLOW);
    }

    /** For a level that never moves. */
    public static ErrorModel pinned(Chain chain) {
        return new ErrorModel(rounding(chain, 0), 0, 0, cutError(chain, 1, 0));
    }

    public Estimate of(double tail) {
        return of(tail, 0);
    }

    /** With a further relative error that belongs to the method. */
    public Estimate of(double tail, double methodError) {
        if (tail == 0) {
            return Estimate.probability(0, absolute);
        }
        double relative = methodError + relative(Math.abs(Math.log(tail)));
        return Estimate.probability(tail, tail * Math.expm1(relative) + absolute);
    }

    /**
     * A raw moment of the level, whose far tail falls by a factor of e over about {@code scale}. The tails near its
     * order times that scale carry it, and the absolute error counts until the tail has fallen below it.
     */
    public Estimate ofMoment(double moment, int order, double scale) {
        double size = Math.abs(moment);
        double rarity = size > 0 && scale > 0 ? order * Math.log(order * scale) - Math.log(size) : 0;
        double reach = scale * (order - Math.log(Math.min(1, absolute + UNDERFLOW)));
        return new Estimate(
                moment,
                size * Math.expm1(relative(order + Math.max(0, rarity)) + order * rounding)
                        + Math.exp(Math.log(absolute) + order * Math.log(reach)));
    }

    /**
     * The raw moments of the level, all but the last of those given.
     *
     * @param scaled the moments of the level over {@code unit}, from order 1; the last two tell how the far tail falls
     */
    public List<Estimate> ofMoments(double[] scaled, double unit) {
        int last = scaled.length - 1;
        double scale = scaled[last - 1] > 0 ? scaled[last] / (scaled.length * scaled[last - 1]) : 1;
        return IntStream.rangeClosed(1, last)
                .mapToObj(order -> inUnits(ofMoment(scaled[order - 1], order, scale), order, unit))
                .toList();
    }

    /** A moment of the level, from that of the level over a unit. */
    public static Estimate inUnits(Estimate scaled, int order, double unit) {
        Estimate moment = scaled;
        for (int power = 0; power < order; power++) {
            moment = moment.times(unit);
        }
        return new Estimate(moment.value(), moment.error() + Double.MIN_VALUE);
    }

    /** The variance, which was found as the second moment less the square of this mean. */
    public Estimate ofVariance(double variance, double mean, double scale) {
        Estimate second = ofMoment(variance + mean * mean, 2, scale);
        return new Estimate(
                variance, Averages.variance(ofMoment(mean, 1, scale), second).error());
    }

    /** A mean rate of fluid, which is at most {@code largest} in any phase. */
    public Estimate ofRate(double rate, double largest) {
        return new Estimate(rate, rate * relative(0) + absolute * largest);
    }

    private double relative(double exponent) {
        return rounding * (1 + exponent) + conditioning * (2 + Math.min(exponent, deepest));
    }

    /** A product adds its terms one by one, and those of a symmetric chain can all be rounded the same way. */
    private static double rounding(Chain chain, int doublings) {
        double ofSums = 2 * Math.sqrt(chain.size()) + (doublings + Math.min(chain.size(), LONGEST_SUM)) / 2.0;
        return ROUNDOFF * (16 + ofSums + 2 * chain.queueLength());
    }

    /**
     * A visit to the phases that were cut shifts the level until the buffer next empties or fills. This is the share
     * of time so affected: the fluid that the visits bring, and the level that they find, worked off at the drift.
     */
    public static double cutError(Chain chain, double crossings, double scale) {
        if (chain.cutMass() == 0) {
            return 0;
        }
        double fastest = Vectors.max(chain.phases().each(phase -> Math.abs(phase.netRate())));
        double visitRate = Vectors.max(chain.phases().rates().rowSums());
        double timePerFluid = fastest == 0 ? 0 : 2 * crossings / chain.meanSpeed();
        return chain.cutMass() * (chain.size() * (1 + fastest * timePerFluid) + visitRate * scale * timePerFluid);
    }
}
