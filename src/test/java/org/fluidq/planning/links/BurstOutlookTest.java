package org.fluidq.planning.links;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.fluidq.numerics.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Headroom, dates and verdicts, with and without bursts. */
class BurstOutlookTest {

    private static final LinkTarget FAST = new LinkTarget(LinkTarget.Kind.DELAY, 0.005, 1e-2);
    private static final Bursts FLOWS = new Bursts.Described(0.1, 0.04);
    private static final double[] FLAT = SyntheticLinks.flat(1, 56, 24, 0);
    private static final double[] GROWING = SyntheticLinks.grown(FLAT, 24, years -> 1 + years);

    @ParameterizedTest
    @EnumSource
    void trafficThatGrowsByItsHeadroomNeedsJustTheCapacity(Period period) {
        LinkQuery query = SyntheticLinks.query(FAST, 4.0).with(FLOWS).over(period);
        double headroom = SyntheticLinks.needs(FLAT, 24, query).headroom();

        LinkPlan.Needs grown = SyntheticLinks.needs(Vectors.map(FLAT, rate -> headroom * rate), 24, query);

        assertThat(grown.requiredRate()).isCloseTo(4, withinPercentage(0.5));
    }

    @Test
    void theBusyHourNeedsWhatItsSamplesAloneDo() {
        double[] days = new double[3 * 288];
        Arrays.setAll(days, at -> at % 288 / 12 == 5 + at / 288 ? 2 : at % 288 == 200 ? 3 : 1);
        LinkQuery query = SyntheticLinks.query(FAST, null).with(FLOWS);

        LinkPlan.Needs busy = SyntheticLinks.needs(days, 288, query.over(Period.BUSY_HOUR));

        assertThat(busy.outputRateByReplay()).isCloseTo(2, withinPercentage(0.1));
        assertThat(busy.requiredRate())
                .isEqualTo(SyntheticLinks.needs(new double[] {2, 2}, 288, query).requiredRate());
    }

    @Test
    void aTraceOfOneCoarseDayHasABusyHourOfOneSample() {
        LinkQuery query = SyntheticLinks.query(FAST, 10.0).over(Period.BUSY_HOUR);

        assertThat(SyntheticLinks.needs(new double[] {1, 3, 2, 1}, 4, query).requiredRate())
                .isCloseTo(3, withinPercentage(0.1));
    }

    @Test
    void burstsBringTheDateAndItsWholeRangeForward() {
        LinkQuery query = SyntheticLinks.query(FAST, 3.0);
        LinkPlan.Needs smooth = SyntheticLinks.needs(GROWING, 24, query);

        LinkPlan.Needs bursty = SyntheticLinks.needs(GROWING, 24, query.with(FLOWS));

        assertThat(bursty.headroom()).isLessThan(0.8 * smooth.headroom());
        assertThat(bursty.runOut().date())
                .isBefore(smooth.runOut().date())
                .isAfter(bursty.runOut().earliest());
        assertThat(bursty.runOut().latest()).isBefore(smooth.runOut().latest());
    }

    @Test
    void eachVerdictHasItsCase() {
        double[] silenced = FLAT.clone();
        Arrays.fill(silenced, silenced.length - 48, silenced.length, 0);
        double[] clipped = Vectors.map(FLAT, rate -> Math.min(rate, 0.9));
        LinkTarget slow = new LinkTarget(LinkTarget.Kind.DELAY, 600, 1e-2);

        assertThat(verdict(FLAT, SyntheticLinks.query(FAST, 1.5).with(FLOWS))).startsWith("FAILING");
        assertThat(verdict(GROWING, SyntheticLinks.query(FAST, 2.6).with(FLOWS)))
                .startsWith("DUE");
        assertThat(verdict(FLAT, SyntheticLinks.query(FAST, 9.0).with(FLOWS))).startsWith("OK");
        assertThat(verdict(FLAT, SyntheticLinks.query(slow, 9.0))).startsWith("OK");
        assertThat(verdict(FLAT, SyntheticLinks.query(FAST, 0.5))).startsWith("FAILING");
        assertThat(verdict(FLAT, SyntheticLinks.query(FAST, 9.0)))
                .startsWith("UNKNOWN")
                .contains("hide the bursts");
        assertThat(verdict(FLAT, SyntheticLinks.query(FAST, null).with(FLOWS)))
                .startsWith("UNKNOWN")
                .contains("capacity");
        assertThat(verdict(Arrays.copyOf(FLAT, 240), SyntheticLinks.query(slow, 9.0)))
                .startsWith("UNKNOWN")
                .contains("14 days");
        assertThat(verdict(silenced, SyntheticLinks.query(slow, 9.0)))
                .startsWith("UNKNOWN")
                .contains("nothing");
        assertThat(verdict(clipped, SyntheticLinks.query(slow, 0.92)))
                .startsWith("UNKNOWN")
                .contains("full");
    }

    @Test
    void whatTheDaysCannotShowIsUnknown() {
        LinkQuery roomy = SyntheticLinks.query(FAST, 9.0).with(FLOWS);
        double[] steady = Vectors.filled(28 * 24, 1);
        double[] risen = Vectors.of(steady.length, hour -> hour < 27 * 24 ? 1 : 6);
        double[] fallen = Vectors.of(steady.length, hour -> hour < 27 * 24 ? 1 : 1e-4);
        double[] noisy = Vectors.of(steady.length, hour -> 4 + 2 * Math.sin(Math.floorDiv(hour, 24) * 2.4));
        double[] gappy = Vectors.of(steady.length, hour -> hour % 24 > 8 && hour % 24 < 18 ? Double.NaN : 1);

        assertThat(verdict(steady, roomy)).startsWith("OK");
        assertThat(verdict(risen, roomy)).contains("UNKNOWN", "rose");
        assertThat(verdict(fallen, roomy)).contains("UNKNOWN", "next to nothing");
        assertThat(verdict(noisy, roomy)).contains("UNKNOWN", "unsure");
        assertThat(verdict(gappy, roomy)).contains("UNKNOWN", "leave out");
        assertThat(verdict(steady, SyntheticLinks.query(new LinkTarget(LinkTarget.Kind.DELAY, 600, 1e-6), 9.0)))
                .contains("UNKNOWN", "too few");
        assertThat(SyntheticLinks.needs(steady, 1, roomy).verdict().reason()).contains("hide the busy hour");
    }

    private static String verdict(double[] rates, LinkQuery query) {
        Verdict verdict = SyntheticLinks.needs(rates, 24, query).verdict();
        return verdict.kind() + " " + verdict.reason();
    }
}
