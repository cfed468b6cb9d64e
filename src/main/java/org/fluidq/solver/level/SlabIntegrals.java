package org.fluidq.solver.level;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.numerics.matrix.Matrices;
import org.fluidq.solver.Estimate;
import org.fluidq.walk.LevelWalk;

/**
 * The moments of the level, or of the free room, as integrals of w·h over the buffer.
 *
 * <p>Inside a slab, h is linear in its values where the walk leaves: at the top in filling phases, at the bottom in
 * draining ones. So the integral of n z^(n-1) w·h is a column of coefficients on those values, where z is the distance
 * from one edge as a share of the thickness. Each junction carries the columns to a slab twice as thick.
 */
final class SlabIntegrals {

    /** The edge that distances are measured from. Leaving there counts 1. */
    enum Edge {
        /** For the level. */
        TOP,
        /** For the free room. */
        BOTTOM
    }

    private final LevelWalk walk;
    private final Edge edge;
    private final int highest;
    private DMatrixRMaj columns;
    private double thickness;

    /** {@code junctions} are as for {@link Bisection}. */
    SlabIntegrals(LevelWalk walk, double size, List<DMatrixRMaj> junctions, Edge edge, int highest) {
        this.walk = walk;
        this.edge = edge;
        this.highest = highest;
        this.thickness = Math.scalb(size, 1 - junctions.size());
        this.columns = Matrices.multiply(junctions.get(0), aboutTheMiddle());
        junctions.stream().skip(1).takeWhile(this::reachesTheEdge).forEach(this::doubleBy);
    }

    double mean() {
        return thickness * scaledMoments()[0];
    }

    /** The raw moments of the distance, from order 1 to one less than the highest. */
    List<Estimate> moments(ErrorModel errors) {
        return errors.ofMoments(scaledMoments(), thickness);
    }

    /** In units of the thickness, which is the buffer's size or a distance at which the tail underflows. */
    private double[] scaledMoments() {
        double[] atTheEdge = Vectors.of(walk.size(), phase -> leavesAtTheEdge(phase) ? 1 : 0);
        return Matrices.multiply(atTheEdge, columns);
    }

    /** The coefficients on h in the middle of the thinnest slab, from its Taylor series there. */
    private DMatrixRMaj aboutTheMiddle() {
        DMatrixRMaj terms = new DMatrixRMaj(walk.size(), Bisection.TAYLOR_TERMS + 1);
        DMatrixRMaj integrals = new DMatrixRMaj(Bisection.TAYLOR_TERMS + 1, highest);
        double[] term = walk.weights();
        for (int power = 0; power <= Bisection.TAYLOR_TERMS; power++) {
            Matrices.insert(DMatrixRMaj.wrap(term.length, 1, term), terms, 0, power);
            term = timesSlope(term, thickness / (2 * (power + 1)));
            for (int order = 1; order <= highest; order++) {
                // The integral of n z^(n-1) (2z - 1)^power, by parts.
                double before = power == 0 ? 0 : integrals.get(power - 1, order - 1);
                integrals.set(power, order - 1, (order - power * before) / (order + power));
            }
        }
        return Matrices.multiply(terms, integrals);
    }

    /** Away from the edge, h' is T h on the phases that leave there and -T h on the others. */
    private double[] timesSlope(double[] row, double distance) {
        Work.spend(4.0 * walk.rates().entries());
        double[] signed = Vectors.of(row.length, phase -> row[phase] * (leavesAtTheEdge(phase) ? distance : -distance));
        double[] product = Vectors.of(row.length, phase -> -signed[phase] * walk.leavingRate(phase));
        walk.rates().forEach((from, to, rate) -> product[to] += signed[from] * rate);
        return product;
    }

    /** The nearer half leaves both slabs at the edge and meets the other half in its remaining phases. */
    private void doubleBy(DMatrixRMaj junction) {
        DMatrixRMaj shift = new DMatrixRMaj(highest, highest);
        for (int order = 1; order <= highest; order++) {
            double binomial = Math.scalb(1.0, -order);
            for (int lower = 1; lower <= order; lower++) {
                binomial = binomial * (order - lower + 1) / lower;
                shift.set(lower - 1, order - 1, binomial);
            }
        }
        DMatrixRMaj outer = Matrices.multiply(columns, shift);
        DMatrixRMaj meeting = outer.copy();
        for (int phase = 0; phase < walk.size(); phase++) {
            DMatrixRMaj fromNearerHalf = leavesAtTheEdge(phase) ? outer : meeting;
            for (int order = 1; order <= highest; order++) {
                fromNearerHalf.set(phase, order - 1, Math.scalb(columns.get(phase, order - 1), -order));
            }
        }
        Matrices.multiplyAdd(1, junction, meeting, outer);
        columns = outer;
        thickness *= 2;
    }

    private boolean reachesTheEdge(DMatrixRMaj junction) {
        return IntStream.range(0, walk.size())
                .filter(this::leavesAtTheEdge)
                .anyMatch(phase -> Vectors.max(Matrices.row(junction, phase)) > ErrorModel.UNDERFLOW);
    }

    private boolean leavesAtTheEdge(int phase) {
        return (phase < walk.filling()) == (edge == Edge.TOP);
    }
}
