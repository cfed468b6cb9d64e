package org.fluidq.planning.links;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.planning.Sizer;
import org.fluidq.testing.Models;
import org.fluidq.trace.ReadingOptions;
import org.fluidq.trace.Samples;
import org.fluidq.trace.Stamps;
import org.fluidq.trace.export.Export;
import org.fluidq.trace.export.Series;

/** Links that are simulated, not measured. */
public final class SyntheticLinks {

    /** A Monday. */
    public static final Instant START = Instant.parse("2025-03-03T00:00:00Z");

    private SyntheticLinks() {}

    /**
     * Rates of about 1 at a weekday's busy hour, with quiet nights and weekends, noise and spikes.
     *
     * @param persistence the correlation between the luck of one day and that of the next
     */
    public static double[] flat(long seed, int days, int perDay, double persistence) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] rates = new double[days * perDay];
        double luck = random.nextGaussian();
        for (int day = 0; day < days; day++) {
            luck = persistence * luck + Math.sqrt(1 - persistence * persistence) * random.nextGaussian();
            for (int sample = 0; sample < perDay; sample++) {
                double cycle = (0.6 - 0.4 * Math.cos(2 * Math.PI * sample / perDay)) * (day % 7 < 5 ? 1 : 0.6);
                double spike = random.nextDouble() < 0.003 ? 1 + 2 * random.nextDouble() : 1;
                rates[day * perDay + sample] = cycle * spike * Math.exp(0.03 * luck + 0.08 * random.nextGaussian());
            }
        }
        return rates;
    }

    /** Multiplies rates by a function of the years since their end. */
    public static double[] grown(double[] rates, int perDay, DoubleUnaryOperator factorAt) {
        return IntStream.range(0, rates.length)
                .mapToDouble(i -> rates[i] * factorAt.applyAsDouble((i - rates.length) / (365.25 * perDay)))
                .toArray();
    }

    /** Noise on a load that drifts, on time scales from a few samples up to a longest one. */
    static double[] drifting(long seed, int samples, double longest, double drift, double noise) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] scales = random.doubles(3).map(u -> random.nextGaussian()).toArray();
        double[] rates = new double[samples];
        for (int sample = 0; sample < samples; sample++) {
            double log = noise * random.nextGaussian();
            for (int i = 0; i < scales.length; i++) {
                double kept = Math.exp(-Math.pow(8, i) / longest);
                scales[i] = kept * scales[i] + Math.sqrt(1 - kept * kept) * random.nextGaussian();
                log += drift * scales[i] / (i + 1);
            }
            rates[sample] = Math.exp(log);
        }
        return rates;
    }

    static Samples samples(double[] rates, int perDay) {
        double[] seconds = IntStream.range(0, rates.length)
                .mapToDouble(i -> START.getEpochSecond() + i * 86_400.0 / perDay)
                .toArray();
        return new Samples(rates, Stamps.sinceEpoch(seconds, 1), index -> "sample " + index, List.of());
    }

    /** The plan of one link. */
    static LinkPlan.Needs needs(double[] rates, int perDay, LinkQuery query) {
        LinkPlanner planner =
                new LinkPlanner(Models.stationarySolver(), new Sizer(Models.stationarySolver(), PhaseLimits.DEFAULT));
        LinkPlan link =
                planner.plan(export(List.of(rates), perDay), query).links().get(0);
        if (link.refusal() != null) {
            throw link.refusal();
        }
        return link.needs();
    }

    static LinkQuery query(LinkTarget target, Double capacity) {
        return new LinkQuery(new ReadingOptions(null, null, null), target, capacity, null);
    }

    static Export export(List<double[]> links, int perDay) {
        return Export.of(
                IntStream.range(0, links.size())
                        .mapToObj(i -> new Series(Map.of("link", "link" + i), () -> samples(links.get(i), perDay)))
                        .toList(),
                "series");
    }
}
