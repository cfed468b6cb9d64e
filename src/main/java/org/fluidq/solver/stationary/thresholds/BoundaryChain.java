package org.fluidq.solver.stationary.thresholds;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.fluidq.chain.StationaryLaw;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.Graphs;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.walk.Slab;

/**
 * The level and the phase, watched only at the boundaries. In a phase that a boundary holds, the next step is a change
 * of phase; in any other it is a way out of a band. How often each is visited gives the atoms and the bands' inflows, up
 * to one factor. Band b lies above boundary b.
 */
final class BoundaryChain {

    private final List<Boundary> boundaries;
    private final List<Band> bands;
    private final int phases;
    private final double[] visits;

    BoundaryChain(List<Boundary> boundaries, List<Band> bands) {
        this.boundaries = boundaries;
        this.bands = bands;
        this.phases = boundaries.get(0).below().phases().size();
        this.visits = Work.briefly(this::solve);
    }

    /** The time at a boundary in each phase. */
    double[] atoms(int boundary) {
        double[] leavingRates =
                boundaries.get(boundary).below().phases().rates().rowSums();
        double[] atoms = new double[phases];
        for (int phase = 0; phase < phases; phase++) {
            if (boundaries.get(boundary).holds(phase)) {
                atoms[phase] = visits[node(boundary, phase)] / (leavingRates[phase] > 0 ? leavingRates[phase] : 1);
            }
        }
        return atoms;
    }

    double[] inflows(int index) {
        Slab slab = bands.get(index).slab();
        return Vectors.of(
                slab.rising().size() + slab.falling().size(),
                place -> isEntered(index, place) ? visits[entrance(index, place)] : 0);
    }

    private double[] solve() {
        SparseMatrix steps = steps();
        int[] recurrent = recurrent(steps);
        double[] law = StationaryLaw.probabilities(steps.select(recurrent, recurrent));
        double[] all = new double[steps.rows()];
        for (int at = 0; at < recurrent.length; at++) {
            all[recurrent[at]] = law[at];
        }
        return all;
    }

    private SparseMatrix steps() {
        SparseMatrix.Builder steps = SparseMatrix.builder(node(boundaries.size(), 0), node(boundaries.size(), 0));
        for (int index = 0; index < boundaries.size(); index++) {
            Boundary boundary = boundaries.get(index);
            SparseMatrix rates = boundary.below().phases().rates();
            double[] leavingRates = rates.rowSums();
            int first = node(index, 0);
            rates.forEach((from, to, rate) ->
                    steps.add(first + from, first + to, boundary.holds(from) ? rate / leavingRates[from] : 0));
        }
        for (int index = 0; index < bands.size(); index++) {
            addWaysOut(steps, index, bands.get(index).slab().rising());
            addWaysOut(steps, index, bands.get(index).slab().falling());
        }
        return steps.build();
    }

    private void addWaysOut(SparseMatrix.Builder steps, int index, Slab.Entry entry) {
        Band band = bands.get(index);
        DMatrixRMaj ways = entry.widenedThrough();
        Vectors.addTo(ways.data, 1, entry.widenedBack().data);
        for (int row = 0; row < ways.numRows; row++) {
            if (isEntered(index, entry.first() + row)) {
                int from = entrance(index, entry.first() + row);
                for (int place = 0; place < ways.numCols; place++) {
                    if (ways.get(row, place) >= Band.IMPASSABLE) {
                        steps.add(
                                from,
                                node(index + (rises(index, place) ? 1 : 0), band.phase(place)),
                                ways.get(row, place));
                    }
                }
            }
        }
    }

    /** The one closed class that an empty buffer leads to. */
    private int[] recurrent(SparseMatrix steps) {
        List<int[]> closed = Graphs.closedClasses(steps);
        List<int[]> reached = closed.size() == 1
                ? closed
                : closed.stream()
                        .filter(members -> Arrays.stream(Graphs.farthestFirst(steps, members))
                                .anyMatch(node -> node < phases))
                        .toList();
        if (reached.size() > 1) {
            throw new Refusal(
                    Refusal.Reason.REDUCIBLE,
                    "The model has more than one closed class, so its long run depends on where it starts: one holds "
                            + name(reached.get(0)[0]) + " and another " + name(reached.get(1)[0])
                            + ". Add a transition that joins them.");
        }
        return reached.get(0);
    }

    private String name(int node) {
        Boundary boundary = boundaries.get(node / phases);
        return "state " + boundary.below().phases().get(node % phases).state() + " at the level "
                + Refusal.number(boundary.level());
    }

    /** A filling phase enters a band from the boundary beneath it only if the regime below that fills too. */
    private boolean isEntered(int index, int place) {
        int phase = bands.get(index).phase(place);
        return rises(index, place)
                ? boundaries.get(index).below().phases().get(phase).netRate() > 0
                : index + 1 < boundaries.size();
    }

    private int entrance(int index, int place) {
        return node(index + (rises(index, place) ? 0 : 1), bands.get(index).phase(place));
    }

    private boolean rises(int index, int place) {
        return place < bands.get(index).slab().rising().size();
    }

    private int node(int boundary, int phase) {
        return boundary * phases + phase;
    }
}
