package org.fluidq.solver.stationary.closedform;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.core.DD;
import org.apache.commons.numbers.core.Sum;
import org.fluidq.chain.MeanRates;
import org.fluidq.chain.Phase;
import org.fluidq.model.Copies;
import org.fluidq.model.FluidModel;
import org.fluidq.model.OnOffSource;
import org.fluidq.numerics.Work;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.stationary.closedform.ExponentialMixture.Terms;

/**
 * The model of Anick, Mitra and Sondhi: N exponential on-off sources and an unlimited buffer.
 *
 * <p>The level is a mixture of exponentials, with one rate η_k for each state that fills. The formulas are in units in
 * which the peak is 1 and a source's two rates are p and q = 1 - p, and in twice the usual precision.
 */
public final class OnOffSum {

    /** With an output below this share of one peak, the roots are too close together to be told apart. */
    private static final double LEAST_OUTPUT = 1e-9;

    /** A root is right to N times this. */
    private static final double ROOT_ERROR = 0x1p-100;

    private static final int BYTES_PER_ROOT = 120;

    private final OnOffSource source;
    private final int count;
    private final double peakRate;
    private final double outputRate;

    /** p, the share of time that a source is on. */
    private final DD on;

    private final DD off;

    /** The rate per unit of level that counts as 1. */
    private final DD unit;

    /** δ = C - Np, where C is the output in peaks. */
    private final DD spare;

    /** The sources start sooner and stop later than they are said to, by the share {@code skew} of each rate. */
    private OnOffSum(OnOffSource source, double outputRate, double skew) {
        double startRate = source.off().exitRates().get(0);
        double stopRate = source.on().exitRates().get(0);
        DD starting = DD.ofSum(startRate, skew * startRate);
        DD stopping = DD.ofSum(stopRate, -skew * stopRate);
        DD both = starting.add(stopping);
        this.source = source;
        this.count = source.count();
        this.peakRate = source.peakRate();
        this.outputRate = outputRate;
        this.on = starting.divide(both);
        this.off = stopping.divide(both);
        this.unit = both.divide(peakRate);
        BigDecimal input = starting.bigDecimalValue()
                .multiply(DD.ofProduct(count, peakRate).bigDecimalValue());
        BigDecimal output =
                starting.bigDecimalValue().add(stopping.bigDecimalValue()).multiply(new BigDecimal(outputRate));
        this.spare = DD.from(output.subtract(input).round(MathContext.DECIMAL128))
                .divide(both)
                .divide(peakRate);
    }

    /** Empty for any other model. */
    public static Optional<OnOffSum> of(FluidModel model) {
        Double outputRate = model.outputRate();
        List<Copies> parts = Copies.of(model.source());
        if (outputRate != null
                && model.bufferSize() == null
                && parts.size() == 1
                && parts.get(0).unit() instanceof OnOffSource source
                && source.on().phases() == 1
                && source.off().phases() == 1
                && source.peakRate() > 0) {
            return Optional.of(new OnOffSum(source.withCount(parts.get(0).count()), outputRate, 0));
        }
        return Optional.empty();
    }

    /** Whether the buffer can fill, and the roots can be told apart. */
    public boolean hasDistinctRoots() {
        return roots() > 0 && outputRate >= LEAST_OUTPUT * peakRate;
    }

    public int count() {
        return count;
    }

    public MeanRates meanRates() {
        return new MeanRates(on.multiply(count).multiply(peakRate).doubleValue(), outputRate);
    }

    /** The states that fill, each of which has a root. */
    public int roots() {
        long first = (long) Math.min(count + 1.0, outputRate / peakRate);
        while (first <= count && !fills((int) first)) {
            first++;
        }
        return (int) (count - first + 1);
    }

    /** What {@link #law} costs. */
    public double cost() {
        return 2.0 * roots() * costPerRoot();
    }

    /**
     * The load must be below 1. A rate that was given as a mean has been rounded, and the level grows with the rate of
     * starting and falls with that of stopping. So the truth lies between the laws for the two extremes.
     */
    public ExponentialMixture law() {
        return new ExponentialMixture(
                new OnOffSum(source, outputRate, -Estimate.ROUNDOFF).terms(),
                new OnOffSum(source, outputRate, Estimate.ROUNDOFF).terms(),
                meanRates().input());
    }

    private Terms terms() {
        Work.reserve((double) BYTES_PER_ROOT * roots());
        DD[] roots = new DD[roots()];
        Arrays.setAll(roots, this::root);
        WideProduct inverseOfAll = new WideProduct();
        Arrays.stream(roots).map(DD::reciprocal).forEach(inverseOfAll::times);
        RootGaps gaps = new RootGaps(roots);

        double[] rates = new double[roots.length];
        double[] weights = new double[roots.length];
        double[] errors = new double[roots.length];
        Sum empty = Sum.of(1);
        double costPerRoot = costPerRoot();
        for (int k = 0; k < roots.length; k++) {
            Work.spend(costPerRoot);
            RootGaps.Gaps toOthers = gaps.from(k);
            DD weight = eigenvectorSum(k, roots[k])
                    .over(toOthers.product().times(roots[k]))
                    .over(inverseOfAll)
                    .value();
            rates[k] = roots[k].multiply(unit).doubleValue();
            weights[k] = weight.doubleValue();
            errors[k] = toOthers.error() + errorFromRoots(roots, k) + Estimate.ROUNDOFF;
            empty.add(-weight.hi()).add(-weight.lo());
        }
        return new Terms(rates, weights, errors, empty.getAsDouble());
    }

    /**
     * η_k solves (N - k - C)(C - k) η² - 2hη - κ = 0, with κ = k (N - k) and h = Nδ/2 - κ (q - p). A quarter of the
     * discriminant is (N/2 - k)² (δ² + 4pqκ), in which nothing cancels.
     */
    private DD root(int k) {
        double fromMiddle = count / 2.0 - k;
        if (fromMiddle == 0) {
            return DD.of(k).divide(netRate(k));
        }
        DD pairs = DD.ofProduct(k, count - k);
        DD half = spare.multiply(count / 2.0).subtract(pairs.multiply(off.subtract(on)));
        DD radical = spare.square()
                .add(on.multiply(off).multiply(pairs).multiply(4))
                .sqrt()
                .multiply(fromMiddle);
        return (half.hi() > 0) == (fromMiddle > 0)
                ? half.add(radical)
                        .divide(netRate(count - k).multiply(netRate(k).negate()))
                : pairs.divide(radical.subtract(half));
    }

    /**
     * The size of the sum of eigenvector k, whose last entry is p^N: (ηp/g)^(N-k) g^k. Here g is the positive root of
     * g² - (η - 1) g - ηp = 0. The weight is this times Π η_i / |η_i - η_k| over the other roots.
     */
    private WideProduct eigenvectorSum(int k, DD root) {
        DD product = root.multiply(on);
        DD half = root.subtract(1).scalb(-1);
        DD larger = half.square().add(product).sqrt().add(half.abs());
        DD smaller = product.divide(larger);
        boolean positiveIsLarger = half.hi() > 0;
        return new WideProduct()
                .timesPower(positiveIsLarger ? smaller : larger, count - k)
                .timesPower(positiveIsLarger ? larger : smaller, k);
    }

    /** Each of the factors of a weight magnifies the error of the roots, at most as the nearest root does. */
    private double errorFromRoots(DD[] roots, int k) {
        double gap = roots[k].doubleValue();
        for (int other = Math.max(0, k - 1); other <= k + 1 && other < roots.length; other++) {
            gap = other == k
                    ? gap
                    : Math.min(gap, roots[other].subtract(roots[k]).abs().doubleValue());
        }
        return 4 * ROOT_ERROR * count * count * roots[k].doubleValue() / gap;
    }

    private DD netRate(int sending) {
        return DD.ofProduct(sending, peakRate).subtract(outputRate).divide(peakRate);
    }

    private double costPerRoot() {
        return RootGaps.COST_PER_DEPTH * Math.log(2.0 * roots()) / Math.log(2);
    }

    private boolean fills(int sending) {
        return new Phase(sending, DD.ofProduct(sending, peakRate), DD.of(outputRate)).netRate() > 0;
    }
}
