package org.fluidq.planning;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fluidq.model.Checks;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Refusal;
import org.fluidq.model.Source;
import org.fluidq.numerics.PublicApi;
import org.fluidq.trace.Replay;
import org.fluidq.trace.Trace;

/**
 * How far to trust a source that was fitted to a trace: the output rate that each of them needs for one target. Levels
 * are given in mean volumes of an interval.
 */
@PublicApi
public record Backtest(List<Row> rows, List<String> warnings) {

    public static final double TAIL = 0.01;
    public static final List<Double> DEFAULT_LEVELS = List.of(0.1, 1.0, 10.0);

    /** Every source is judged at these, whichever levels are shown. */
    public static final List<Double> JUDGED_LEVELS = List.of(0.1, 1.0, 10.0, 30.0, 100.0);

    /** A source that asks for less than this share of the replay's rate has failed. */
    public static final double LEAST_SHARE = 0.95;

    /** One that asks for more than this is wasteful. */
    private static final double MOST_SHARE = 1.25;

    /** The model's rate is rounded up within its tolerance, and so is the replay's; this share is no shortfall. */
    private static final double SAME_RATE = 1 - 1e-6;

    /** Below this many samples, the replay spends less than one interval in the tail. */
    private static final double FEWEST_SAMPLES = 1 / TAIL;

    /** A replay asks for little only because it ends, unless it lasts this many times as long as the level fills. */
    private static final double FEWEST_FILLS = 10;

    /** The output rates that keep the backlog above a level for no more than a share of the time. */
    public record Row(double level, double tail, double outputRateByReplay, double outputRateByModel) {

        private boolean isBelow(double share) {
            return outputRateByModel < share * outputRateByReplay;
        }

        private double percentOff() {
            return 100 * Math.abs(outputRateByModel / outputRateByReplay - 1);
        }
    }

    /** Shows the default levels. */
    public static Backtest of(Trace trace, Source fitted, Sizer sizer) {
        return of(trace, fitted, sizer, DEFAULT_LEVELS);
    }

    /** Warns of any shortfall at the levels that are shown, and of a failure or a waste at those that are judged. */
    public static Backtest of(Trace trace, Source fitted, Sizer sizer, List<Double> levels) {
        IntStream.range(0, levels.size()).forEach(i -> Checks.nonNegative("levels[" + i + "]", levels.get(i)));
        Map<Double, Row> known = new HashMap<>();
        Function<Double, Row> rowAt = level -> known.computeIfAbsent(level, at -> row(trace, fitted, sizer, at));
        List<Row> rows = levels.stream().map(rowAt).toList();
        List<String> warnings = new ArrayList<>();
        JUDGED_LEVELS.stream()
                .filter(level -> trace.samples() >= Math.max(FEWEST_SAMPLES, FEWEST_FILLS * level))
                .map(rowAt)
                .filter(row -> row.outputRateByReplay() > 0 && !row.isBelow(MOST_SHARE))
                .findFirst()
                .ifPresent(row -> warnings.add(surplus(row)));
        JUDGED_LEVELS.stream()
                .filter(level -> !levels.contains(level))
                .map(rowAt)
                .filter(row -> row.isBelow(LEAST_SHARE))
                .forEach(row -> warnings.add(shortfall(row)));
        rows.stream().distinct().filter(row -> row.isBelow(SAME_RATE)).forEach(row -> warnings.add(shortfall(row)));
        if (trace.samples() < FEWEST_SAMPLES) {
            warnings.add("With only " + trace.samples() + " samples, neither the model nor the replay says much about"
                    + " a tail of " + Refusal.number(TAIL) + ". Use a longer trace.");
        }
        return new Backtest(rows, List.copyOf(warnings));
    }

    private static Row row(Trace trace, Source fitted, Sizer sizer, double intervals) {
        double level = intervals * trace.meanRate() * trace.interval();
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
                row.percentOff());
    }

    private static String surplus(Row row) {
        return String.format(
                Locale.ROOT,
                "At a level of %.4g the model asks for %.0f%% more output rate than the replay does. For a buffer of"
                        + " that size or more, it may overstate what this traffic needs.",
                row.level(),
                row.percentOff());
    }
}
