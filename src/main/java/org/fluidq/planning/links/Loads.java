package org.fluidq.planning.links;

import java.util.function.DoubleUnaryOperator;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.trace.Trace;

/**
 * The mean rates of a link's samples, in narrow bins. Samples change slowly beside a buffer of milliseconds, so each is in its own
 * long run, and the share over the trace is the mean of theirs: Σ m late(m) / Σ m, or by time for a backlog.
 */
final class Loads {

    /** A bin is half a percent wide and stands at its own mean, so no rate is off by more. */
    private static final double BIN_WIDTH = 0.005;

    /** The last bin takes all below a millionth of the peak. */
    private static final int BINS = 2800;

    /** The quiet samples are not looked at once they can add no more than this share of the sum, or of the bound. */
    private static final double NEGLIGIBLE = 3e-3;

    /** Arbitrary: the busy samples are those that carry this share of the traffic. */
    private static final double BUSY = 0.2;

    private final double[] volumes;
    private final double[] counts;
    private final double interval;
    private final int samples;
    private final double usualBusyHour;

    /** The samples of a period of a trace. */
    Loads(Trace trace, Period period) {
        Trace judged = period.of(trace);
        Work.spend(30.0 * judged.samples());
        double[] sums = new double[BINS];
        double[] tallies = new double[BINS];
        for (int sample = 0; sample < judged.samples(); sample++) {
            int bin = (int) Math.min(BINS - 1, Math.log(judged.peakRate() / judged.rate(sample)) / BIN_WIDTH);
            sums[bin] += judged.rate(sample);
            tallies[bin]++;
        }
        int[] used = Vectors.indicesWhere(sums, sum -> sum > 0);
        volumes = Vectors.select(sums, used);
        counts = Vectors.select(tallies, used);
        interval = trace.interval();
        samples = judged.samples();
        usualBusyHour = BusyHours.usual(trace);
    }

    double interval() {
        return interval;
    }

    double usualBusyHour() {
        return usualBusyHour;
    }

    /** The least rate of the busy samples. */
    double busyRate() {
        int bin = 0;
        for (double left = BUSY * Vectors.sum(volumes); left > volumes[bin]; bin++) {
            left -= volumes[bin];
        }
        return volumes[bin] / counts[bin];
    }

    /**
     * The share over all samples, rounded up.
     *
     * @param shareAt that of one sample, which rises with its mean rate
     */
    double share(LinkTarget target, DoubleUnaryOperator shareAt) {
        boolean byTime = target.kind() == LinkTarget.Kind.LEVEL;
        double[] weights = byTime ? counts : volumes;
        double left = Vectors.sum(weights);
        double total = byTime ? samples : left;
        double sum = 0;
        for (int bin = 0; bin < weights.length; bin++) {
            Work.spend(200);
            double share = shareAt.applyAsDouble(volumes[bin] / counts[bin]);
            if (share * left <= NEGLIGIBLE * Math.max(sum, target.bound() * total)) {
                return (sum + share * left) / total;
            }
            sum += share * weights[bin];
            left -= weights[bin];
        }
        return sum / total;
    }
}
