package org.fluidq.planning.links;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.Budget;
import org.fluidq.numerics.Work;
import org.fluidq.planning.Sizer;
import org.fluidq.planning.links.LinkPlan.Needs;
import org.fluidq.planning.links.LinkTarget.Kind;
import org.fluidq.solver.stationary.StationarySolver;
import org.fluidq.testing.Models;
import org.fluidq.trace.ReadingOptions;
import org.fluidq.trace.Replay;
import org.fluidq.trace.SampleKind;
import org.fluidq.trace.Trace;
import org.fluidq.trace.export.Export;
import org.fluidq.trace.export.Series;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On synthetic links. */
class LinkPlannerTest {

    private static final int PER_DAY = 96;
    private static final LinkTarget DELAY = new LinkTarget(Kind.DELAY, 60, 0.02);

    private final StationarySolver solver = Models.stationarySolver();
    private final LinkPlanner planner = new LinkPlanner(solver, new Sizer(solver, PhaseLimits.DEFAULT));

    private static LinkQuery query(LinkTarget target, Double outputRate) {
        return new LinkQuery(new ReadingOptions(null, null, null), target, outputRate, null);
    }

    private static Trace trace(double[] rates) {
        return Trace.of(SyntheticLinks.samples(rates, PER_DAY), SampleKind.RATE, null);
    }

    private Needs plan(double[] rates, LinkTarget target, Double outputRate) {
        return planner.plan(SyntheticLinks.export(List.of(rates), PER_DAY), query(target, outputRate))
                .links()
                .get(0)
                .needs();
    }

    /** The truth is the day on which a very long run of the same traffic, grown by then, needs the whole link. */
    @Test
    void theTrueRunOutLiesInTheRangeAndTheRequiredRateMeetsTheTarget() {
        Trace endless = trace(SyntheticLinks.flat(0, 2800, PER_DAY, 0.5));
        double neededToday = Replay.leastRate(endless, rate -> DELAY.replayedShare(endless, rate), DELAY.bound());
        SplittableRandom random = new SplittableRandom(8);
        int links = 60;
        int covered = 0;
        for (int link = 1; link <= links; link++) {
            int days = random.nextInt(70, 120);
            double growth = random.nextDouble(0.5, 1.5);
            double headroom = random.nextDouble(1.1, 2.5);
            boolean compounds = link % 2 == 0;
            DoubleUnaryOperator factor = years -> compounds ? Math.exp(growth * years) : 1 + growth * years;
            double[] rates = SyntheticLinks.grown(SyntheticLinks.flat(link, days, PER_DAY, 0.5), PER_DAY, factor);
            double years = (compounds ? Math.log(headroom) : headroom - 1) / growth;
            LocalDate truth =
                    LocalDate.ofInstant(SyntheticLinks.START, ZoneOffset.UTC).plusDays(days + (long) (365.25 * years));

            Needs needs = plan(rates, DELAY, headroom * neededToday);

            RunOut range = needs.runOut();
            if (range != null && range.latest() != null) {
                assertThat(range.date()).isBetween(range.earliest(), range.latest());
                covered += truth.isBefore(range.earliest()) || truth.isAfter(range.latest()) ? 0 : 1;
            }
            assertThat(Replay.shareDelayed(trace(rates), needs.requiredRate(), DELAY.size()))
                    .isLessThanOrEqualTo(DELAY.bound());
        }
        assertThat(covered).isGreaterThanOrEqualTo(links * 9 / 10);
    }

    /** A date needs a growth above its error. */
    @ParameterizedTest
    @CsvSource({"14,0", "14,0.8", "28,0.5", "28,0.8", "90,0", "90,0.8"})
    void flatLinksGetNoDateEvenWhereDaysResembleTheirNeighbours(int days, double persistence) {
        long growing = IntStream.range(0, 200)
                .mapToObj(seed -> Trend.of(trace(SyntheticLinks.flat(seed, days, PER_DAY, persistence)))
                        .orElseThrow())
                .filter(trend -> trend.growthPerYear() > trend.error())
                .count();

        assertThat(growing).isLessThanOrEqualTo(10);
    }

    @Test
    void aFlatOrShrinkingOrSlowLinkHasHeadroomAndNoDate() {
        double[] flat = SyntheticLinks.flat(1, 120, PER_DAY, 0);

        Needs steady = plan(flat, DELAY, 3.0);
        Needs shrinking = plan(SyntheticLinks.grown(flat, PER_DAY, years -> 1 - years), DELAY, 3.0);
        Needs roomy = plan(SyntheticLinks.grown(flat, PER_DAY, years -> 1 + 0.5 * years), DELAY, 100.0);

        assertThat(steady.headroom()).isEqualTo(3 / steady.requiredRate());
        assertThat(steady.runOut()).isNull();
        assertThat(shrinking.trend().growthPerYear())
                .isCloseTo(-1, within(shrinking.trend().error()));
        assertThat(shrinking.runOut()).isNull();
        assertThat(roomy.runOut().date()).isNull();
        assertThat(plan(Arrays.copyOf(flat, 13 * PER_DAY), DELAY, 3.0).trend()).isNull();
    }

    @Test
    void theTrendSurvivesOutliersOutagesAndGaps() {
        double[] rates = SyntheticLinks.grown(SyntheticLinks.flat(2, 90, PER_DAY, 0), PER_DAY, years -> 1 + years);
        for (int sample = 0; sample < rates.length; sample++) {
            int day = sample / PER_DAY;
            boolean lost = (day >= 30 && day < 41) || (day == 85 && sample % PER_DAY > 20);
            rates[sample] *= lost ? Double.NaN : day == 80 || day == 88 ? 10 : day == 3 ? 0 : day == 5 ? 0.01 : 1;
        }

        Trend trend = Trend.of(trace(rates)).orElseThrow();

        assertThat(trend.error()).isLessThan(0.3);
        assertThat(trend.growthPerYear()).isCloseTo(1, within(trend.error()));
    }

    @ParameterizedTest
    @CsvSource({"DELAY,60,0.02", "LEVEL,300,0.01", "LEVEL,0,0.05", "LOSS,300,1e-3", "LOSS,0,0.3"})
    void theHeadroomIsThatOfTodaysTraffic(Kind kind, double size, double bound) {
        LinkTarget target = new LinkTarget(kind, size, bound);
        double[] today = SyntheticLinks.flat(3, 120, PER_DAY, 0);
        double[] history = SyntheticLinks.grown(today, PER_DAY, years -> 1 + 2 * years);

        Needs steady = plan(today, target, 3.0);
        double headroom = steady.headroom();
        Needs atTheLimit = plan(SyntheticLinks.grown(today, PER_DAY, years -> headroom), target, 3.0);
        Needs growing = plan(history, target, 3.0);

        assertThat(atTheLimit.requiredRate()).isCloseTo(3, withinPercentage(0.05));
        assertThat(growing.headroom()).isCloseTo(headroom, withinPercentage(4));
        assertThat(growing.requiredRateToday())
                .isCloseTo(steady.requiredRate(), withinPercentage(1))
                .isGreaterThan(growing.requiredRate());
        assertThat(target.replayedShare(trace(history), growing.requiredRate())).isLessThanOrEqualTo(bound);
    }

    @Test
    void pastTheDeadlineTheRowsThatAreDoneAreKept() {
        assertThat(planUntil(Refusal.Reason.TIMEOUT)).satisfies(plans -> {
            assertThat(plans.links()).hasSize(200);
            assertThat(plans.links().get(0).needs()).isNotNull();
            assertThat(plans.links().subList(100, 200))
                    .allMatch(link -> link.refusal().reason() == Refusal.Reason.TIMEOUT);
            assertThat(plans.total().refusal().reason()).isEqualTo(Refusal.Reason.TIMEOUT);
        });
        assertThatThrownBy(() -> planUntil(Refusal.Reason.BUSY)).hasMessage("stopped");
    }

    /** Stops all work when link 100 is reached. */
    private LinkPlans planUntil(Refusal.Reason reason) {
        AtomicBoolean stopped = new AtomicBoolean();
        Budget budget = new Budget() {
            @Override
            public void spend(double operations) {
                if (stopped.get()) {
                    throw new Refusal(reason, "stopped");
                }
            }

            @Override
            public void reserve(double bytes) {}
        };
        List<Series> links = IntStream.range(0, 200)
                .mapToObj(link -> new Series(Map.of(), () -> {
                    stopped.compareAndSet(false, link >= 100);
                    return SyntheticLinks.samples(new double[] {1, 3, 1, 1}, PER_DAY);
                }))
                .toList();
        return Work.within(budget, () -> planner.plan(Export.of(links, "series"), query(DELAY, null)));
    }
}
