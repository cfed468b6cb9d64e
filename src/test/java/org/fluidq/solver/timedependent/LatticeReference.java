package org.fluidq.solver.timedependent;

import java.util.Arrays;

/**
 * The level of a buffer with whole net rates, by a method that shares nothing with the solver.
 *
 * <p>In steps of h the level stays on a lattice of spacing h, so a discrete chain follows jumps, kinks and both
 * boundaries without smearing them. Its error is a series in h, which extrapolation removes. The start, the buffer size,
 * the time and the levels must be multiples of {@link #UNIT}.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record LatticeReference(double[][] rates, int[] netRates, int state, double start, double bufferSize) {

    static final double UNIT = 0.25;

    /** A multiple of every difference between net rates. */
    private static final int COARSEST = 12;

    private static final int REFINEMENTS = 8;

    /** The tail at each level for each state, then the mean level; and how much the last refinement changed them. */
    record Law(double[] values, double uncertainty) {}

    Law at(double time, double[] levels) {
        double[][] table = new double[REFINEMENTS][];
        double[] before = {};
        for (int fine = 0; fine < REFINEMENTS; fine++) {
            before = fine == 0 ? before : table[0].clone();
            table[fine] = discrete(time, levels, UNIT / COARSEST / (fine + 1));
            for (int coarse = fine - 1; coarse >= 0; coarse--) {
                double gain = (coarse + 1.0) / (fine - coarse);
                double[] better = table[coarse + 1];
                double[] worse = table[coarse];
                Arrays.setAll(worse, at -> better[at] + gain * (better[at] - worse[at]));
            }
        }
        double change = 0;
        for (int at = 0; at < before.length; at++) {
            change = Math.max(change, Math.abs(before[at] - table[0][at]));
        }
        return new Law(table[0], change + 1e-11);
    }

    private double[] discrete(double time, double[] levels, double step) {
        int fastest = Math.max(0, Arrays.stream(netRates).max().orElseThrow());
        int top = (int) Math.round(Math.min(bufferSize, start + fastest * time) / step);
        double[][] mass = new double[netRates.length][top + 1];
        mass[state][(int) Math.round(start / step)] = 1;
        for (long steps = Math.round(time / step); steps > 0; steps--) {
            mass = moved(switched(mass, step));
        }
        double[] values = new double[levels.length * netRates.length + 1];
        for (int phase = 0; phase < netRates.length; phase++) {
            for (int cell = 0; cell <= top; cell++) {
                values[values.length - 1] += cell * step * mass[phase][cell];
                for (int level = 0; level < levels.length; level++) {
                    values[level * netRates.length + phase] +=
                            cell > Math.round(levels[level] / step) ? mass[phase][cell] : 0;
                }
            }
        }
        return values;
    }

    private double[][] switched(double[][] mass, double step) {
        double[][] next = new double[mass.length][mass[0].length];
        for (int from = 0; from < mass.length; from++) {
            for (int to = 0; to < mass.length; to++) {
                double chance =
                        to == from ? 1 - step * Arrays.stream(rates[from]).sum() : step * rates[from][to];
                double[] source = mass[from];
                double[] target = next[to];
                for (int cell = 0; cell < source.length; cell++) {
                    target[cell] += chance * source[cell];
                }
            }
        }
        return next;
    }

    private double[][] moved(double[][] mass) {
        int top = mass[0].length - 1;
        double[][] next = new double[mass.length][top + 1];
        for (int phase = 0; phase < mass.length; phase++) {
            for (int cell = 0; cell <= top; cell++) {
                next[phase][Math.max(0, Math.min(top, cell + netRates[phase]))] += mass[phase][cell];
            }
        }
        return next;
    }
}
