package org.fluidq.solver.delay;

import static org.fluidq.solver.Estimate.ROUNDOFF;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.fluidq.chain.Phase;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.Effort;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Tolerance;

/**
 * The delay in a finite buffer behind an output that varies.
 *
 * <p>Fluid still waits at t if it found more ahead than the output C(t) since, so the tail is the mean of the admitted
 * flow above the level C(t). That flow ends at the buffer's size B, which gives the tail a jump or a kink at B / c for
 * each output rate c. So nothing is inverted: the flow is integrated against the law of C(t), band by band.
 */
final class FiniteDelay {

    /** Delays that share one recursion. Each holds polynomials of its own. */
    private static final int BATCH = 32;

    /** An output that is B but for rounding is B. */
    private static final double SLACK = 4 * ROUNDOFF;

    private static final double ROUNDINGS_PER_STEP = 4;

    /** The quadrature's share of the tolerance. */
    private static final double QUADRATURE_SHARE = 0.01;

    private final AdmittedFlow flow;
    private final Effort effort;
    private final double size;
    private final Uniformized link;
    private final double[] rates;
    private final double[] edges;
    private final double longestDelay;

    FiniteDelay(ServedChain queue, double size, PhaseLimits limits) {
        this.flow = new AdmittedFlow(queue, size, limits);
        this.effort = limits.effort();
        this.size = size;
        this.link = Uniformized.of(queue.service().rates());
        this.rates = queue.service().each(Phase::outputRate);
        this.edges = OutputDensity.edges(rates);
        this.longestDelay = longestDelay(queue);
    }

    List<Estimate> tails(double[] delays, Tolerance tolerance) {
        double[] near = Arrays.stream(delays)
                .filter(delay -> delay <= longestDelay && !surelyOver(delay))
                .distinct()
                .sorted()
                .toArray();
        List<double[]> batches = IntStream.iterate(0, first -> first < near.length, first -> first + BATCH)
                .mapToObj(first -> Arrays.copyOfRange(near, first, Math.min(first + BATCH, near.length)))
                .toList();
        requireAffordable(batches);
        List<Estimate> found = new ArrayList<>();
        for (double[] batch : batches) {
            found.addAll(Work.briefly(() -> {
                List<OutputDensity> laws = OutputDensity.at(link, rates, batch, size);
                return IntStream.range(0, batch.length)
                        .mapToObj(at -> tail(laws.get(at), batch[at], tolerance))
                        .toList();
            }));
        }
        return Arrays.stream(delays)
                .mapToObj(delay -> {
                    int at = Arrays.binarySearch(near, delay);
                    return at >= 0 ? found.get(at) : new Estimate(0, surelyOver(delay) ? 0 : OutputDensity.LEFT_OUT);
                })
                .toList();
    }

    long bytes() {
        return flow.bytes() + link.steps().bytes();
    }

    /** Even the slowest output has cleared a full buffer by then. */
    private boolean surelyOver(double delay) {
        return edges[0] * delay >= size * (1 - SLACK);
    }

    /** Chernoff's bound: from any phase, Pr{C(t) < B} <= e^{θB - σt} / least v. */
    private double longestDelay(ServedChain queue) {
        double depth = -Math.log(OutputDensity.LEFT_OUT);
        Tilt tilt = new Tilt(
                queue.service().rates(),
                queue.service().each(Phase::netRate),
                Vectors.filled(rates.length, 1),
                depth / size);
        double least =
                IntStream.range(0, rates.length).mapToDouble(tilt::weight).min().orElseThrow();
        return (tilt.levelDecay() * size + depth - Math.log(least)) / tilt.decay();
    }

    private void requireAffordable(List<double[]> batches) {
        double cost = batches.stream()
                .mapToDouble(batch -> OutputDensity.cost(link, rates, Vectors.max(batch), batch.length))
                .sum();
        if (cost > effort.operations()) {
            double longest = Vectors.max(batches.get(batches.size() - 1));
            throw new Refusal(
                    Refusal.Reason.TOO_LARGE,
                    "In a finite buffer, the work for a delay grows with the square of the output's moves within it, here"
                            + " up to " + Refusal.number(Math.ceil(link.rate() * longest)) + " among " + rates.length
                            + " phases. Ask for shorter or fewer delays, or leave out bufferSize.");
        }
    }

    /** A second integral, a few roundings later, shows what the rounding of each level can change. */
    private Estimate tail(OutputDensity law, double delay, Tolerance tolerance) {
        Estimate tail = integral(law, delay, tolerance);
        double shifted = integral(law, delay * (1 + SLACK), tolerance).value();
        return Estimate.probability(
                tail.value(),
                tail.error()
                        + Math.abs(tail.value() - shifted)
                        + tail.value() * ROUNDINGS_PER_STEP * ROUNDOFF * law.degree()
                        + OutputDensity.LEFT_OUT);
    }

    private Estimate integral(OutputDensity law, double delay, Tolerance tolerance) {
        double[] kept = Arrays.stream(edges)
                .filter(rate -> rate * delay < size * (1 - SLACK))
                .toArray();
        List<Estimate> parts = new ArrayList<>(flow.above(
                Vectors.map(kept, rate -> rate * delay),
                at -> Vectors.of(rates.length, phase -> rates[phase] == kept[at] ? law.atom(phase) : 0)));
        for (int band = 0; band < Math.min(law.bands(), kept.length); band++) {
            parts.add(overBand(law, band, delay, tolerance));
        }
        return new Estimate(
                parts.stream().mapToDouble(Estimate::value).sum(),
                parts.stream().mapToDouble(Estimate::error).sum());
    }

    /** The density has features about 1/√degree wide, and the first panels are narrow enough to see them. */
    private Estimate overBand(OutputDensity law, int band, double delay, Tolerance tolerance) {
        double width = edges[band + 1] - edges[band];
        double end = Math.min(1, (size / delay - edges[band]) / width);
        DoubleUnaryOperator level = share -> Math.min(size, (edges[band] + share * width) * delay);
        Estimate integral = Quadrature.of(
                shares -> flow.above(Vectors.map(shares, level), at -> law.density(band, shares[at])),
                end,
                (int) Math.ceil(end * Math.sqrt(law.degree()) / 4),
                QUADRATURE_SHARE * tolerance.value());
        return integral.times(width);
    }
}
