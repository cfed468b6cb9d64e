package org.fluidq.planning.links;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.fluidq.numerics.Parallel;
import org.fluidq.numerics.Work;
import org.fluidq.trace.Capture;
import org.fluidq.trace.Trace;

/**
 * The shares from replays of a capture, scaled so that its mean is a link's usual busy hour. In that unit, a share depends only
 * on the load, the mean rate and the target's time, so links of all sizes share the replays. What is interpolated is the fourth root of the share, which is about as
 * straight as its logarithm and still has a value at 0.
 */
final class CaptureTable implements BurstTable {

    // Measured by CaptureTableTest: the nodes in an octave of each, which leave a rate right to 2%.
    private static final int LOAD_NODES = 32;
    private static final int RATE_NODES = 3;
    private static final int TIME_NODES = 2;

    /** Of the busy hour, and of the output rate: less traffic is taken as this much. */
    private static final double LEAST = 0x1p-20;

    /** Arbitrary: the most samples of scaled captures that are kept, which is 72 copies of a minute by the millisecond. */
    private static final double MOST_KEPT = 4.32e6;

    private record Scale(int rateNode, double interval) {}

    private final Map<Scale, Trace> scaled = new ConcurrentHashMap<>();
    private final int mostScaled;
    private final LinkTarget target;
    private final Capture capture;

    /** By the interval of the coarse series, where the capture is long enough for that to matter. */
    private final Map<Double, Lattice> lattices = new ConcurrentHashMap<>();

    CaptureTable(LinkTarget target, Capture capture) {
        this.target = target;
        this.capture = capture;
        double samples = capture.length() / capture.step();
        mostScaled = (int) Math.min(72, MOST_KEPT / samples);
        Work.reserve(Double.BYTES * samples * (mostScaled + Parallel.CORES));
    }

    @Override
    public LinkTarget target() {
        return target;
    }

    @Override
    public double usualSpare(Loads loads) {
        return loads.busyRate() / 2;
    }

    @Override
    public double share(double meanRate, double outputRate, Loads loads) {
        if (meanRate > outputRate) {
            return target.overloadShare(meanRate / outputRate, () -> share(outputRate, outputRate, loads));
        }
        double interval = Math.min(loads.interval(), capture.length());
        // A capture of one interval has the same shape at any rate above its own.
        double highest = capture.length() < 1.5 * interval ? 1 : 1 / LEAST;
        double root = lattices.computeIfAbsent(
                        interval, unseen -> new Lattice(node -> Math.pow(replayed(node, interval), 0.25)))
                .at(
                        place(Math.max(LEAST, meanRate / outputRate), LOAD_NODES),
                        place(Math.max(LEAST, Math.min(highest, meanRate / loads.usualBusyHour())), RATE_NODES),
                        hasFixedTime() ? 0 : place(target.seconds(outputRate), TIME_NODES));
        return root * root * root * root;
    }

    private boolean hasFixedTime() {
        return target.inSeconds() || target.size() == 0;
    }

    private double replayed(int[] node, double interval) {
        double meanRate = valueAt(node[1], RATE_NODES);
        double outputRate = meanRate / valueAt(node[0], LOAD_NODES);
        LinkTarget atNode = hasFixedTime() ? target : target.withSize(outputRate * valueAt(node[2], TIME_NODES));
        Scale scale = new Scale(node[1], interval);
        Trace trace = scaled.get(scale);
        if (trace == null) {
            trace = capture.around(meanRate, interval);
            if (scaled.size() < mostScaled) {
                scaled.put(scale, trace);
            }
        }
        return atNode.replayedShare(trace, outputRate);
    }

    private static double place(double value, int nodesPerOctave) {
        return nodesPerOctave * Math.log(value) / Math.log(2);
    }

    private static double valueAt(int node, int nodesPerOctave) {
        return Math.pow(2, (double) node / nodesPerOctave);
    }
}
