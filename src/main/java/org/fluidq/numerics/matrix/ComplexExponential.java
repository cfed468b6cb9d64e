package org.fluidq.numerics.matrix;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;

/**
 * e^{Gx} for the generator G of some discounted rates, at any number of distances x.
 *
 * <p>A Taylor series covers a short step h. Squaring gives the rungs e^{G h 2^k}, each with its loss, and a distance is
 * reached by its binary digits. Rungs are added as they are needed, so an instance belongs to one thread.
 */
public final class ComplexExponential {

    /** With |Gh| at most 1/8, the terms after these are below 1e-19. */
    private static final int TAYLOR_TERMS = 12;

    private static final double STEPS_PER_NORM = 8;

    /** A rung this small ends the ladder: nothing gets further. */
    private static final double VANISHED = 1e-100;

    /** So many rungs have |Gx| at most 128, and can neither vanish nor overflow. */
    private static final int MODERATE_RUNGS = 11;

    private final Passage rates;
    private final double step;
    private final ComplexMatrix perStep;
    private final List<Passage> rungs = new ArrayList<>();

    public ComplexExponential(Passage rates) {
        ComplexMatrix generator = rates.generator();
        this.rates = rates;
        this.step = Math.scalb(0.5, -Math.getExponent(STEPS_PER_NORM * generator.norm()));
        this.perStep = generator.times(step);
    }

    /** The rows {@code start} e^{Gx}, one for each distance. */
    public ComplexMatrix advance(ComplexMatrix start, double... distances) {
        if (start.norm() == 0) {
            return ComplexMatrix.zero(distances.length, start.columns());
        }
        ComplexMatrix rows = withinStep(start, distances);
        double[] steps = Vectors.map(distances, this::wholeSteps);
        int[] moving = new int[steps.length];
        boolean further = Vectors.max(steps) > 0;
        for (int rung = 0; further; rung++) {
            boolean last = hasVanished(rung);
            int count = 0;
            further = false;
            for (int row = 0; row < steps.length; row++) {
                if (last ? steps[row] > 0 : isOdd(steps[row])) {
                    moving[count++] = row;
                }
                steps[row] = last ? 0 : Math.floor(steps[row] / 2);
                further |= steps[row] > 0;
            }
            ComplexMatrix moved = rows.selectRows(Arrays.copyOf(moving, count))
                    .times(rung(rung).moves());
            for (int at = 0; at < count; at++) {
                rows.copyRow(moving[at], moved, at);
            }
        }
        return rows;
    }

    /** e^{Gx} itself. */
    public Passage across(double distance) {
        Passage passage = shortPassage(shareOfStep(distance));
        double steps = wholeSteps(distance);
        for (int rung = 0; steps > 0; rung++, steps = Math.floor(steps / 2)) {
            if (hasVanished(rung)) {
                return rung(rung);
            }
            if (isOdd(steps)) {
                passage = passage.then(rung(rung));
            }
        }
        return passage;
    }

    /** The integral of e^{Gx} times a column, from 0 to a distance that may be infinite. */
    public ComplexMatrix integral(ComplexMatrix column, double distance) {
        if (distance == Double.POSITIVE_INFINITY) {
            return rates.visits().times(column);
        }
        ComplexMatrix sum = shortIntegral(column, shareOfStep(distance));
        ComplexMatrix overRung = shortIntegral(column, 1);
        double steps = wholeSteps(distance);
        for (int rung = 0; steps > 0; rung++, steps = Math.floor(steps / 2)) {
            if (hasVanished(rung)) {
                return overRung;
            }
            ComplexMatrix moves = rung(rung).moves();
            if (isOdd(steps)) {
                sum = overRung.plusProduct(moves, sum);
            }
            overRung = overRung.plusProduct(moves, overRung);
        }
        return sum;
    }

    private double wholeSteps(double distance) {
        return Math.floor(distance / step);
    }

    private double shareOfStep(double distance) {
        double steps = distance / step;
        return Double.isFinite(steps) ? steps - Math.floor(steps) : 0;
    }

    private static boolean isOdd(double steps) {
        return steps > 2 * Math.floor(steps / 2);
    }

    private boolean hasVanished(int rung) {
        double norm = rung < MODERATE_RUNGS ? 1 : rung(rung).moves().norm();
        if (!Double.isFinite(norm)) {
            throw new Divergence();
        }
        return norm < VANISHED;
    }

    private Passage rung(int index) {
        while (rungs.size() <= index) {
            Work.spend(500 + 50.0 * perStep.rows() * perStep.rows());
            Passage below = rungs.isEmpty() ? null : rungs.get(rungs.size() - 1);
            Passage next = below == null ? shortPassage(1) : below.then(below);
            Passage.normalizeRows(next.moves(), next.loss());
            rungs.add(next);
        }
        return rungs.get(index);
    }

    /** The Taylor series for each distance's share of a step, from one set of powers. */
    private ComplexMatrix withinStep(ComplexMatrix start, double[] distances) {
        if (Arrays.stream(distances).allMatch(distance -> shareOfStep(distance) == 0)) {
            return start.selectRows(new int[distances.length]);
        }
        ComplexMatrix powers = new ComplexMatrix(TAYLOR_TERMS, start.columns());
        ComplexMatrix power = start;
        powers.insert(0, 0, start);
        for (int term = 1; term < TAYLOR_TERMS; term++) {
            power = power.times(perStep);
            powers.insert(term, 0, power);
        }
        ComplexMatrix weights = new ComplexMatrix(distances.length, TAYLOR_TERMS);
        for (int row = 0; row < distances.length; row++) {
            double share = shareOfStep(distances[row]);
            double weight = 1;
            for (int term = 0; term < TAYLOR_TERMS; term++) {
                weights.set(row, term, Complex.ofCartesian(weight, 0));
                weight *= share / (term + 1);
            }
        }
        return weights.times(powers);
    }

    /** The Taylor series over a share of a step, three terms at a time (Paterson and Stockmeyer). */
    private Passage shortPassage(double share) {
        ComplexMatrix first = share == 1 ? perStep : perStep.times(share);
        ComplexMatrix second = first.times(first);
        ComplexMatrix third = second.times(first);
        ComplexMatrix sum = ComplexMatrix.zero(first.rows(), first.rows());
        for (int term = TAYLOR_TERMS - 3; term >= 0; term -= 3) {
            // The series from this term on, divided by it.
            sum = term == TAYLOR_TERMS - 3 ? sum : third.times(sum);
            double ofFirst = 1.0 / (term + 1);
            double ofSecond = ofFirst / (term + 2);
            double ofRest = ofSecond / (term + 3);
            for (int at = 0; at < sum.parts.length; at++) {
                sum.parts[at] = ofRest * sum.parts[at] + ofSecond * second.parts[at] + ofFirst * first.parts[at];
            }
            for (int row = 0; row < sum.rows(); row++) {
                sum.parts[sum.index(row, row)] += 1;
            }
        }
        return new Passage(sum, shortIntegral(rates.loss(), share));
    }

    private ComplexMatrix shortIntegral(ComplexMatrix column, double share) {
        ComplexMatrix sum = column;
        for (int term = TAYLOR_TERMS; term > 1; term--) {
            sum = column.plus(share / term, perStep.times(sum));
        }
        return sum.times(share * step);
    }
}
