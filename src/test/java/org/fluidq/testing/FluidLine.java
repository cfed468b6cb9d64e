package org.fluidq.testing;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/** Simulates a first-in, first-out buffer, and measures exactly how long its fluid waits and how much it holds. */
public final class FluidLine {

    /** Fluid that arrived at one rate, from a time on. */
    private static final class Parcel {
        private double start;
        private double amount;
        private double rate;
    }

    private final Deque<Parcel> parcels = new ArrayDeque<>();
    private final double[] delays;
    private final double[] levels;
    private final double[] late;
    private final double[] timeAbove;
    private double now;
    private double level;
    private double served;
    private double measuredFrom;

    public FluidLine(double[] delays, double[] levels) {
        this.delays = delays;
        this.levels = levels;
        this.late = new double[delays.length];
        this.timeAbove = new double[levels.length];
    }

    public double level() {
        return level;
    }

    /** How long until the buffer empties at these rates; infinite if it is empty or does not drain. */
    public double timeToEmpty(double input, double capacity) {
        return level > 0 && capacity > input ? level / (capacity - input) : Double.POSITIVE_INFINITY;
    }

    /** The rate at which fluid leaves. */
    public double output(double input, double capacity) {
        return level > 0 ? capacity : Math.min(input, capacity);
    }

    /** Runs for no longer than {@link #timeToEmpty}. */
    public void run(double time, double input, double capacity) {
        double output = output(input, capacity);
        double next = time >= timeToEmpty(input, capacity) ? 0 : level + (input - output) * time;
        for (int at = 0; at < levels.length; at++) {
            timeAbove[at] += time * shareAbove(level, next, levels[at]);
        }
        served += output * time;
        if (level > 0 || next > 0) {
            queue(time, input);
            serve(output * time, output);
        }
        if (next == 0) {
            parcels.clear();
        }
        level = next;
        now += time;
    }

    /** The tails at the delays and then at the levels, since the last call. */
    public double[] takeTails() {
        double[] tails = new double[delays.length + levels.length];
        for (int at = 0; at < tails.length; at++) {
            tails[at] = at < delays.length ? late[at] / served : timeAbove[at - delays.length] / (now - measuredFrom);
        }
        Arrays.fill(late, 0);
        Arrays.fill(timeAbove, 0);
        served = 0;
        measuredFrom = now;
        return tails;
    }

    private void queue(double time, double input) {
        if (input > 0) {
            Parcel parcel = new Parcel();
            parcel.start = now;
            parcel.amount = input * time;
            parcel.rate = input;
            parcels.add(parcel);
        }
    }

    private void serve(double amount, double output) {
        double clock = now;
        for (double left = amount; left > 0 && !parcels.isEmpty(); ) {
            Parcel first = parcels.peek();
            double part = Math.min(left, first.amount);
            double firstWait = clock - first.start;
            clock += part / output;
            first.start += part / first.rate;
            for (int at = 0; at < delays.length; at++) {
                late[at] += part * shareAbove(firstWait, clock - first.start, delays[at]);
            }
            left -= part;
            first.amount -= part;
            if (first.amount <= 0) {
                parcels.remove();
            }
        }
    }

    /** Of a straight line between two values. */
    private static double shareAbove(double from, double to, double mark) {
        double low = Math.min(from, to);
        double high = Math.max(from, to);
        return high <= mark ? 0 : low >= mark ? 1 : (high - mark) / (high - low);
    }
}
