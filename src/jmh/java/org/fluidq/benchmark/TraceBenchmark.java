package org.fluidq.benchmark;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.IntStream;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.planning.Sizer;
import org.fluidq.planning.links.Bursts;
import org.fluidq.planning.links.LinkPlanner;
import org.fluidq.planning.links.LinkPlans;
import org.fluidq.planning.links.LinkQuery;
import org.fluidq.planning.links.LinkTarget;
import org.fluidq.planning.links.SyntheticLinks;
import org.fluidq.solver.stationary.StationarySolver;
import org.fluidq.testing.Models;
import org.fluidq.trace.ReadingOptions;
import org.fluidq.trace.csv.CsvSamples;
import org.openjdk.jmh.annotations.Benchmark;

/** Reads and plans a CSV file of 100 synthetic links, each a week of five-minute samples, with an empty cache. */
public class TraceBenchmark extends Measured {

    private static final int LINKS = 100;
    private static final int DAYS = 7;
    private static final int STEP = 300;
    private static final int PER_DAY = 86_400 / STEP;
    private static final double CAPACITY = 1e9;

    private final String file = file();

    @Benchmark
    public LinkPlans hundredLinksForDelay() {
        return plan(new LinkTarget(LinkTarget.Kind.DELAY, 60, 0.01), null);
    }

    @Benchmark
    public LinkPlans hundredLinksForLoss() {
        return plan(new LinkTarget(LinkTarget.Kind.LOSS, CAPACITY, 1e-4), null);
    }

    @Benchmark
    public LinkPlans hundredLinksWithFlows() {
        return plan(new LinkTarget(LinkTarget.Kind.DELAY, 0.005, 1e-3), new Bursts.Described(1e8, 4e7));
    }

    private LinkPlans plan(LinkTarget target, Bursts bursts) {
        StationarySolver solver = Models.stationarySolver();
        LinkPlans plans = new LinkPlanner(solver, new Sizer(solver, PhaseLimits.DEFAULT))
                .plan(
                        CsvSamples.export(file, null, null),
                        new LinkQuery(new ReadingOptions(null, null, null), target, CAPACITY, null).with(bursts));
        if (plans.links().stream().filter(link -> link.needs() != null).count() != LINKS) {
            throw new IllegalStateException("Not every link was planned.");
        }
        return plans;
    }

    private static String file() {
        List<double[]> links = IntStream.range(0, LINKS)
                .mapToObj(link -> SyntheticLinks.flat(link, DAYS, PER_DAY, 0.5))
                .toList();
        String headings =
                IntStream.range(0, LINKS).mapToObj(link -> "link" + link).collect(joining(",", "time,", "\n"));
        return IntStream.range(0, DAYS * PER_DAY)
                .mapToObj(at -> SyntheticLinks.START.plusSeconds((long) STEP * at)
                        + links.stream()
                                .map(rates -> "," + Math.round(CAPACITY / 2 * rates[at]))
                                .collect(joining()))
                .collect(joining("\n", headings, "\n"));
    }
}
