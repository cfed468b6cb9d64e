package org.fluidq.planning.links;

import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.PhaseType;
import org.fluidq.model.QueueSource;
import org.fluidq.model.Source;
import org.fluidq.solver.sampling.TailApproximation;
import org.fluidq.solver.stationary.StationarySolver;

/**
 * The shares for Poisson flows with exponential sizes: Kosten's model. In units of a flow's rate and size, a share depends only
 * on the capacity c and the load ρ. Its nodes are solved exactly where c is small, and by {@link TailApproximation} beyond, where
 * that is closest.
 *
 * <p>What is interpolated is log(-log share), against log c and log u for u = -log ρ. As -log share is about c u² / 2 + x u at a
 * level x, that is nearly a plane. See docs/methods/bursts.md.
 */
final class FlowTable implements BurstTable {

    /** Measured: up to this capacity an exact node takes about a millisecond. */
    private static final int EXACT_OCTAVES = 5;

    private static final double EXACT_UP_TO = 1 << EXACT_OCTAVES;

    /** Exact nodes are this close, as a share falls in steps at whole numbers of flows, which all are nodes. */
    private static final int NODES_PER_OCTAVE = 16;

    /** For flows of any size only the whole numbers count, and these are enough to have 1 to 8. */
    private static final int ANY_SIZE_NODES_PER_OCTAVE = 4;

    /** Measured by FlowTableTest: where a share is smooth, nodes a factor of √2 apart leave it right to a few percent. */
    private static final int SMOOTH_NODES_PER_OCTAVE = 2;

    /** The approximation takes 2.6e8 flows. More than this are taken as fewer and faster ones, which is cautious. */
    static final double MOST_FLOWS = 0x1p26;

    private static final double FEWEST_FLOWS = 0x1p-30;
    private static final double LEAST_LOAD = 1e-9;
    private static final double JUST_BELOW = 1 - 1e-6;
    private static final double LEAST_SHARE = 1e-300;

    private final StationarySolver solver;
    private final LinkTarget target;
    private final LinkTarget inFlowUnits;
    private final double flowRate;
    private final boolean anySize;
    private final int nodesPerOctave;
    private final TailApproximation approximation = new TailApproximation(PhaseLimits.DEFAULT);
    private final Lattice lattice = new Lattice(node -> Math.log(-Math.log(atNode(node[0], node[1]))));

    private FlowTable(
            StationarySolver solver, LinkTarget target, LinkTarget inFlowUnits, double flowRate, boolean anySize) {
        this.solver = solver;
        this.target = target;
        this.inFlowUnits = inFlowUnits;
        this.flowRate = flowRate;
        this.anySize = anySize;
        this.nodesPerOctave = anySize ? ANY_SIZE_NODES_PER_OCTAVE : NODES_PER_OCTAVE;
    }

    static FlowTable of(StationarySolver solver, LinkTarget target, Bursts.Described flows) {
        double unit = target.inSeconds() ? flows.flowSize() / flows.flowRate() : flows.flowSize();
        return new FlowTable(
                solver, target, target.withSize(Math.min(1e12, target.size() / unit)), flows.flowRate(), false);
    }

    /**
     * For flows of rate 1 that are so long that no delay or buffer helps. It is for whole capacities k, and gives the worst share
     * from k - 1 up to k at one load, which is that just below k.
     */
    static FlowTable ofAnySize(StationarySolver solver, LinkTarget target) {
        return new FlowTable(solver, target, target.withSize(0), 1, true);
    }

    @Override
    public LinkTarget target() {
        return target;
    }

    /** The root of c u² / 2 + x u = -log bound, times the mean rate. */
    @Override
    public double usualSpare(Loads loads) {
        double flows = 1 + loads.busyRate() / flowRate;
        double exponent = -Math.log(target.bound());
        double level = inFlowUnits.amount(flows);
        return flowRate * flows * 2 * exponent / (level + Math.sqrt(level * level + 2 * flows * exponent));
    }

    @Override
    public double share(double meanRate, double outputRate, Loads loads) {
        return share(meanRate / outputRate, outputRate / flowRate);
    }

    double share(double load, double flows) {
        double capacity = Math.max(FEWEST_FLOWS, Math.min(MOST_FLOWS, flows));
        double place = placeOf(capacity);
        int below = (int) Math.floor(place);
        if (place > below && hasStepAbove(below)) {
            return share(load * capacity / capacityAt(below), capacityAt(below));
        }
        double level = inFlowUnits.amount(capacity);
        boolean ofLoss = target.kind() == LinkTarget.Kind.LOSS;
        // Nearer to a load of 1, a loss is level, and the logarithm of a tail is in proportion to u.
        double nearest = ofLoss
                ? Math.max(1e-9, 1 / (16 * (1 + Math.sqrt(capacity) + level)))
                : 1 / (4 * (1 + Math.sqrt(capacity)));
        if (load >= 1) {
            return target.overloadShare(load, () -> Math.exp(-exponent(place, nearest)));
        }
        double u = -Math.log(Math.max(LEAST_LOAD, load));
        return Math.exp(-exponent(place, Math.max(u, nearest)) * (ofLoss ? 1 : Math.min(1, u / nearest)));
    }

    private double exponent(double place, double u) {
        return Math.exp(lattice.at(place, SMOOTH_NODES_PER_OCTAVE * log2(u)));
    }

    /** A step is about as wide as the level times the capacity. No line follows a narrow one, so the capacity is rounded down. */
    private boolean hasStepAbove(int node) {
        double above = capacityAt(node + 1);
        return !anySize
                && above <= EXACT_UP_TO
                && above == Math.rint(above)
                && inFlowUnits.amount(above) * above < above - capacityAt(node);
    }

    private double atNode(int capacityNode, int loadNode) {
        double capacity = capacityAt(capacityNode);
        double load = Math.exp(-Math.pow(2, (double) loadNode / SMOOTH_NODES_PER_OCTAVE));
        Source flows = QueueSource.flows(load * capacity, 1, PhaseType.exponential(1));
        double share = capacity <= EXACT_UP_TO
                ? inFlowUnits
                        .modelledShare(solver, flows, anySize ? JUST_BELOW * capacity : capacity)
                        .value()
                : approximateShare(inFlowUnits.model(flows, capacity));
        return Math.max(LEAST_SHARE, Math.min(JUST_BELOW, share));
    }

    /** The approximation is for one thread at a time. */
    private synchronized double approximateShare(FluidModel model) {
        return inFlowUnits.approximateShare(approximation.of(model));
    }

    /** Exact nodes cut each octave into equal parts. The others are even in the logarithm. */
    private double placeOf(double capacity) {
        int octave = Math.getExponent(capacity);
        return capacity <= EXACT_UP_TO
                ? nodesPerOctave * (octave + Math.scalb(capacity, -octave) - 1)
                : nodesPerOctave * EXACT_OCTAVES + SMOOTH_NODES_PER_OCTAVE * log2(capacity / EXACT_UP_TO);
    }

    private double capacityAt(int node) {
        int beyond = node - nodesPerOctave * EXACT_OCTAVES;
        return beyond <= 0
                ? Math.scalb(
                        1 + (double) Math.floorMod(node, nodesPerOctave) / nodesPerOctave,
                        Math.floorDiv(node, nodesPerOctave))
                : EXACT_UP_TO * Math.pow(2, (double) beyond / SMOOTH_NODES_PER_OCTAVE);
    }

    private static double log2(double value) {
        return Math.log(value) / Math.log(2);
    }
}
