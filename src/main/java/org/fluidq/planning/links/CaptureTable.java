package org.fluidq.planning.links;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.fluidq.trace.Capture;

/**
 * The shares from replays of a capture, scaled so that its mean is a link's usual busy hour. In that unit, a share depends only
 * on the load, the mean rate and the target's time, so links of all sizes share the replays. A tail is convex in each, and lines
 * between the nodes are cautious.
 */
final class CaptureTable implements BurstTable {

    // Measured by CaptureTableTest: the nodes in an octave of each, which leave a rate right to 2%.
    private static final int LOAD_NODES = 16;
    private static final int RATE_NODES = 6;
    private static final int TIME_NODES = 3;

    /** Of the busy hour, and of the output rate: less traffic is taken as this much. */
    private static final double LEAST = 0x1p-20;

    private final LinkTarget target;
    private final Capture capture;

    /** By the interval of the coarse series, where the capture is long enough for that to matter. */
    private final Map<Double, Lattice> lattices = new ConcurrentHashMap<>();

    CaptureTable(LinkTarget target, Capture capture) {
        this.target = target;
        this.capture = capture;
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
        return lattices.computeIfAbsent(interval, unseen -> new Lattice(node -> replayed(node, interval)))
                .at(
                        place(Math.max(LEAST, meanRate / outputRate), LOAD_NODES),
                        place(Math.max(LEAST, Math.min(highest, meanRate / loads.usualBusyHour())), RATE_NODES),
                        hasFixedTime() ? 0 : place(target.seconds(outputRate), TIME_NODES));
    }

    private boolean hasFixedTime() {
        return target.inSeconds() || target.size() == 0;
    }

    private double replayed(int[] node, double interval) {
        double meanRate = valueAt(node[1], RATE_NODES);
        double outputRate = meanRate / valueAt(node[0], LOAD_NODES);
        LinkTarget scaled = hasFixedTime() ? target : target.withSize(outputRate * valueAt(node[2], TIME_NODES));
        return scaled.replayedShare(capture.around(meanRate, interval), outputRate);
    }

    private static double place(double value, int nodesPerOctave) {
        return nodesPerOctave * Math.log(value) / Math.log(2);
    }

    private static double valueAt(int node, int nodesPerOctave) {
        return Math.pow(2, (double) node / nodesPerOctave);
    }
}
