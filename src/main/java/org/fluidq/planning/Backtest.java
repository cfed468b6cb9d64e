package org.fluidq.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Refusal;
import org.fluidq.model.Source;
import org.fluidq.trace.Replay;
import org.fluidq.trace.Trace;

/** How far to trust a source that was fitted to a trace: the output rate that each of them needs for one target. */
public record Backtest(List<Row> rows, List<String> warnings) {

    private static final double TAIL = 0.01;

    /** The model's rate is rounded up within its tolerance, and the replay's is not; less than this is no shortfall. */
    private static final double SAME_RATE = 1e-6;

    /** Below this many samples, the replay spends less than one interval in the tail. */
    private static final double FEWEST_SAMPLES = 1 / TAIL;

    /** The output rates that keep the backlog above a level for no more than a share of the time. */
    public record Row(double level, double tail, double outputRateByReplay, double outputRateByModel) {}

    /** Compares at levels of 0.1, 1 and 10 times the mean volume of an interval. */
    public static Backtest of(Trace trace, Source fitted, Sizer sizer) {
        List<Row> rows = DoubleStream.of(0.1, 1, 10)
                .mapToObj(intervals -> row(trace, fitted, sizer, intervals * trace.meanRate() * trace.interval()))
                .toList();
        List<String> warnings = new ArrayList<>();
        rows.stream()
                .filter(row -> row.outputRateByModel() < (1 - SAME_RATE) * row.outputRateByReplay())
                .forEach(row -> warnings.add(shortfall(row)));
        if (trace.samples() < FEWEST_SAMPLES) {
            warnings.add("With only " + trace.samples() + " samples, neither the model nor the replay says much about"
                    + " a tail of " + Refusal.number(TAIL) + ". Use a longer trace.");
        }
        return new Backtest(rows, List.copyOf(warnings));
    }

    private static Row row(Trace trace, Source fitted, Sizer sizer, double level) {
        Sizing byModel = sizer.size(
                FluidModel.of(fitted, trace.peakRate()),
                Parameter.OUTPUT_RATE,
                new Target.Backlog(level, TAIL),
                Sizer.DEFAULT_TOLERANCE);
        return new Row(
                level,
                TAIL,
                Replay.outputRate(trace, level, TAIL),
                byModel.value().value());
    }

    private static String shortfall(Row row) {
        return String.format(
                Locale.ROOT,
                "At a level of %.4g the model asks for %.3g%% less output rate than the replay does, so a link sized by"
                        + " the model alone would have missed the target on this trace.",
                row.level(),
                100 * (1 - row.outputRateByModel() / row.outputRateByReplay()));
    }
}
