package org.fluidq.solver.delay;

import org.ejml.data.DMatrixRMaj;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.numerics.matrix.Matrices;
import org.fluidq.walk.Cost;

/**
 * A chain as steps at the times of a Poisson process.
 *
 * @param rate λ, the largest rate at which a phase is left
 * @param steps P = I + Q/λ
 */
record Uniformized(double rate, SparseMatrix steps) {

    static Uniformized of(SparseMatrix rates) {
        double[] leaving = rates.rowSums();
        double rate = Math.max(Vectors.max(leaving), Double.MIN_NORMAL);
        SparseMatrix.Builder steps = SparseMatrix.builder(leaving.length, leaving.length);
        rates.forEach((from, to, move) -> steps.add(from, to, move / rate));
        for (int phase = 0; phase < leaving.length; phase++) {
            steps.add(phase, phase, (rate - leaving[phase]) / rate);
        }
        return new Uniformized(rate, steps.build());
    }

    /** What {@link #times} costs for each column; see {@link Cost}. */
    double cost() {
        return Math.min(steps.entries(), denseCost());
    }

    /** P times some columns. */
    DMatrixRMaj times(DMatrixRMaj columns) {
        if (denseCost() < steps.entries()) {
            return Matrices.multiply(steps.toDense(), columns);
        }
        int width = columns.numCols;
        Work.spend(2.0 * steps.entries() * width);
        DMatrixRMaj product = new DMatrixRMaj(steps.rows(), width);
        steps.forEach((from, to, probability) -> {
            for (int column = 0; column < width; column++) {
                product.data[from * width + column] += probability * columns.data[to * width + column];
            }
        });
        return product;
    }

    private double denseCost() {
        return Cost.ofProduct(steps.rows(), steps.rows(), steps.rows()) / steps.rows();
    }
}
