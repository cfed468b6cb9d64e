package org.fluidq.planning.links;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.planning.links.BusyHours.Day;

/**
 * Fits log(rate) = a[weekday] + log(1 + g t) to busy hours, with t in years before now. Each weekday has a level of its
 * own, so the slope g compares like with like. Huber's weights bound the pull of an outlier, and Gauss-Newton steps find
 * the fit.
 *
 * <p>The error of g is Huber's, widened for days that resemble their neighbours. Fitting a level and a slope
 * takes something from the residuals' correlations, about (2 + 4 r) / n from the first, and that is put back.
 */
final class WeekdayRegression {

    private static final int WEEK = 7;
    private static final int WEEKEND = 2;
    private static final int MOST_LAGS = 28;
    private static final int FEWEST_SPARE_DAYS = 3;
    private static final int ROUNDS = 40;

    /** In standard deviations, where a residual starts to count as an outlier. */
    private static final double HUBER = 1.345;

    /** A normal law's standard deviation over its median absolute deviation. */
    private static final double NORMAL_SPREAD = 1.4826;

    /** No busy hour is known better than this, relative; it keeps rounding from passing for a trend. */
    private static final double LEAST_SPREAD = 1e-4;

    private static final double MOST_CORRELATION = 0.9;
    private static final double CONFIDENCE = 0.995;

    /** The line stays above this share of its present value, and below its reciprocal. */
    private static final double LEAST_SHARE = 0.01;

    private final List<Day> days;
    private final int size;
    private final int weekdays;
    private final double[] years;
    private final double[] logs;
    private final double[] weights;

    private double growth;
    private double[] residuals;
    private double limit;

    private WeekdayRegression(List<Day> days) {
        this.days = days;
        size = days.size();
        weekdays = (int) IntStream.range(0, size).map(this::weekday).distinct().count();
        years = each(day -> -(days.get(day).age() + 0.5) * BusyHours.DAY / Trend.YEAR);
        logs = each(day -> Math.log(days.get(day).rate()));
        weights = each(day -> 1);
        residuals = new double[size];
    }

    /** Empty if too few days are left over to judge the fit by. */
    static Optional<WeekdayRegression> of(List<Day> days) {
        WeekdayRegression fit = new WeekdayRegression(days);
        if (fit.spareDays() < FEWEST_SPARE_DAYS) {
            return Optional.empty();
        }
        for (int round = 0; round < ROUNDS; round++) {
            Work.spend(300.0 * fit.size);
            fit.step();
            fit.reweigh();
        }
        return Optional.of(fit);
    }

    double growth() {
        return growth;
    }

    /** That of the median day. */
    double presentRate() {
        return Math.exp(median(each(day -> levelOf(day) - residuals[day])));
    }

    /** Half the width of a 99% confidence interval. */
    double error() {
        double[] pulls = each(day -> Math.max(-limit, Math.min(limit, residuals[day])));
        double[] slopes = centred(this::sensitivity);
        double squares = sum(day -> pulls[day] * pulls[day]);
        double inliers = sum(day -> Math.abs(residuals[day]) <= limit ? 1 : 0) / size;
        double variance = Math.max(LEAST_SPREAD * LEAST_SPREAD, squares / spareDays()) / (inliers * inliers);
        double worth = squares == 0 ? 1 : 1 / dependence(pulls, squares / size);
        double quantile = TDistribution.of(Math.max(FEWEST_SPARE_DAYS, spareDays() * worth))
                .inverseCumulativeProbability(CONFIDENCE);
        return quantile * Math.sqrt(variance / worth / sum(day -> slopes[day] * slopes[day]));
    }

    /**
     * How many days are worth one independent day: twice the sum of the correlations, plus 1. It is the larger of what
     * an autoregression would give, and what the first lags show, since noise on top of a slow drift hides it at lag 1.
     */
    private double dependence(double[] pulls, double variance) {
        double first = correlation(pulls, variance, 1);
        double neighbours = Math.max(0, Math.min(MOST_CORRELATION, first + (2 + 4 * first) / size));
        double autoregressive = (1 + neighbours) / (1 - neighbours);
        double lost = 2 * Math.min(autoregressive, size / 8.0) / size;
        double summed = 1
                + 2
                        * IntStream.rangeClosed(1, Math.min(MOST_LAGS, size / WEEK))
                                .mapToDouble(lag -> correlation(pulls, variance, lag) + lost)
                                .takeWhile(correlation -> correlation > 0)
                                .sum();
        return Math.max(autoregressive, summed);
    }

    private double correlation(double[] pulls, double variance, int lag) {
        return IntStream.range(lag, size)
                        .filter(day ->
                                days.get(day - lag).age() <= days.get(day).age() + lag + WEEKEND)
                        .mapToDouble(day -> pulls[day] * pulls[day - lag])
                        .average()
                        .orElse(0)
                / variance;
    }

    private void step() {
        double[] levels = centred(this::levelOf);
        double[] slopes = centred(this::sensitivity);
        double change = sum(day -> weights[day] * slopes[day] * levels[day])
                / sum(day -> weights[day] * slopes[day] * slopes[day]);
        double oldest = 1 + growth * years[0];
        double moved = Math.max(oldest / 2, Math.min(2 * oldest, oldest + change * years[0]));
        growth = (Math.max(LEAST_SHARE, Math.min(1 / LEAST_SHARE, moved)) - 1) / years[0] + 0.0;
    }

    private void reweigh() {
        residuals = centred(this::levelOf);
        double spread =
                NORMAL_SPREAD * median(each(day -> Math.abs(residuals[day]))) * Math.sqrt((double) size / spareDays());
        limit = HUBER * Math.max(LEAST_SPREAD, spread);
        Arrays.setAll(weights, day -> Math.min(1, limit / Math.abs(residuals[day])));
    }

    /** The logarithm of a day's rate, brought to the present. */
    private double levelOf(int day) {
        return logs[day] - Math.log1p(growth * years[day]);
    }

    /** How the fit for a day changes with the growth. */
    private double sensitivity(int day) {
        return years[day] / (1 + growth * years[day]);
    }

    /** Values less the weighted mean of their weekday. */
    private double[] centred(IntToDoubleFunction value) {
        double[] values = each(value);
        double[] sums = new double[WEEK];
        double[] totals = new double[WEEK];
        for (int day = 0; day < size; day++) {
            sums[weekday(day)] += weights[day] * values[day];
            totals[weekday(day)] += weights[day];
        }
        return each(day -> values[day] - sums[weekday(day)] / totals[weekday(day)]);
    }

    private int weekday(int day) {
        return (int) (days.get(day).age() % WEEK);
    }

    private int spareDays() {
        return size - weekdays - 1;
    }

    private double[] each(IntToDoubleFunction ofDay) {
        return Vectors.of(size, ofDay);
    }

    private double sum(IntToDoubleFunction ofDay) {
        return IntStream.range(0, size).mapToDouble(ofDay).sum();
    }

    private static double median(double[] values) {
        Arrays.sort(values);
        return values[values.length / 2];
    }
}
