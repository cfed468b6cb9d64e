package org.fluidq.testing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Measures a simulated first-in, first-out buffer exactly, in batches: its waits, levels, throughput and loss. */
public final class Meter {

    /** Fluid that arrived at one rate, from a time on. */
    private static final class Parcel {
        private double start;
        private double amount;
        private double rate;
    }

    /** The sums of one batch. */
    private final class Batch {
        private final double[] late = new double[delays.length];
        private final double[] timeAbove = new double[levels.length];
        private double time;
        private double served;
        private double lost;
    }

    private final Deque<Parcel> parcels = new ArrayDeque<>();
    private final List<Batch> batches = new ArrayList<>();
    private final double[] delays;
    private final double[] levels;
    private Batch open;
    private double now;

    Meter(double[] delays, double[] levels) {
        this.delays = delays;
        this.levels = levels;
        this.open = new Batch();
    }

    /** One tail in each batch. The rows are the delays, as shares of the fluid, and then the levels, as shares of time. */
    public double[] tail(int row) {
        return each(batch -> row < delays.length
                ? batch.late[row] / batch.served
                : batch.timeAbove[row - delays.length] / batch.time);
    }

    public double[] throughput() {
        return each(batch -> batch.served / batch.time);
    }

    public double[] lossRate() {
        return each(batch -> batch.lost / batch.time);
    }

    void add(Segment segment) {
        double time = segment.duration();
        for (int at = 0; at < levels.length; at++) {
            open.timeAbove[at] += time * shareAbove(segment.from(), segment.to(), levels[at]);
        }
        if (segment.isBusy()) {
            queue(time, segment.accepted());
            serve(segment.output() * time, segment.output());
        }
        if (segment.to() == 0) {
            parcels.clear();
        }
        open.time += time;
        open.served += segment.output() * time;
        open.lost += (segment.offered() - segment.accepted()) * time;
        now += time;
    }

    void endBatch() {
        batches.add(open);
        open = new Batch();
    }

    private double[] each(ToDoubleFunction<Batch> measure) {
        return batches.stream().mapToDouble(measure).toArray();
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
                open.late[at] += part * shareAbove(firstWait, clock - first.start, delays[at]);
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
