package org.fluidq.trace;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fluidq.trace.SampleKind.COUNTER;
import static org.fluidq.trace.SampleKind.RATE;
import static org.fluidq.trace.SampleKind.VOLUME;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TraceTest {

    private static Samples stamped(double[] seconds, double... values) {
        return new Samples(values, new Stamps(seconds, null), index -> "line " + (index + 1), List.of());
    }

    private static double[] at(double... seconds) {
        return seconds;
    }

    @Test
    void theThreeKindsDescribeOneTraffic() {
        assertThat(Trace.of(Samples.of(1, 3, 2), RATE, 10.0).rates()).containsExactly(1, 3, 2);
        assertThat(Trace.of(Samples.of(10, 30, 20), VOLUME, 10.0).rates()).containsExactly(1, 3, 2);
        assertThat(Trace.of(Samples.of(5, 15, 45, 65), COUNTER, 10.0).rates()).containsExactly(1, 3, 2);
    }

    @Test
    void samplesGoInTimeOrderAndInFileOrderAmongEqualStamps() {
        Trace trace = Trace.of(stamped(at(30, 10, 10, 20, 10, 0, 40, 50), 6, 2, 3, 5, 4, 1, 7, 8), RATE, null);

        assertThat(trace.rates()).containsExactly(1, 2, 3, 4, 5, 6, 7, 8);
        assertThat(trace.warnings()).singleElement().asString().contains("2 repeated timestamps, the first at line 3");
    }

    @Test
    void gapsAndMissingValuesAreCountedAndNotFilled() {
        Trace trace = Trace.of(stamped(at(0, 60, 120, 180, 600, 660), 1, NaN, 2, 3, 4, 5), VOLUME, null);

        assertThat(trace.interval()).isEqualTo(60);
        assertThat(trace.meanRate()).isEqualTo(3.0 / 60);
        assertThat(trace.warnings())
                .satisfiesExactly(
                        missing -> assertThat(missing).contains("1 missing value, at line 2"),
                        gaps -> assertThat(gaps).contains("2 gaps, the first at line 3"));
    }

    @Test
    void jitterIsNoGap() {
        Trace trace = Trace.of(stamped(at(0, 61, 120, 180, 240, 299), 1, 2, 3, 2, 1, 2), RATE, null);

        assertThat(trace.interval()).isEqualTo(60);
        assertThat(trace.warnings()).isEmpty();
    }

    @Test
    void interleavedSeriesAreRefused() {
        assertThatThrownBy(() -> Trace.of(stamped(at(0, 0, 1, 1, 2, 2), 1, 9, 2, 8, 1, 9), RATE, null))
                .hasMessageContainingAll("line 2", "several series");
    }

    @Test
    void aGapInACounterMakesNoBurstAndLosesNoFluid() {
        assertThat(Trace.of(stamped(at(0, 10, 20, 70), 0, 10, 30, 180), COUNTER, null)
                        .rates())
                .containsExactly(1, 2, 3, 3, 3, 3, 3);
        assertThat(Trace.of(Samples.of(0, 10, NaN, 50), COUNTER, 10.0).rates()).containsExactly(1, 2, 2);
    }

    @Test
    void aCounterRestartsFromZeroUnlessThatWouldInventABurst() {
        Trace trace = Trace.of(Samples.of(1000, 1005, 1009, 900, 902, 3, 4), COUNTER, 1.0);

        assertThat(trace.rates()).containsExactly(5, 4, 2, 3, 1);
        assertThat(trace.warnings()).singleElement().asString().contains("2 counter resets, the first at values[3]");
    }

    @Test
    void aCounterSentAsRatesIsSuspected() {
        double[] total = IntStream.range(0, 30).mapToDouble(i -> i * i).toArray();

        assertThat(SyntheticTraces.ofRates(total).warnings())
                .singleElement()
                .asString()
                .contains("kind=counter");
    }

    @Test
    void refusesWhatCannotBeATrace() {
        assertThatThrownBy(() -> Trace.of(Samples.of(1, 2), RATE, null))
                .hasMessageStartingWith("interval: is required");
        assertThatThrownBy(() -> Trace.of(Samples.of(1, 2), RATE, NaN)).hasMessageStartingWith("interval: must be");
        assertThatThrownBy(() -> Trace.of(stamped(at(0, 60), 1, 2), RATE, 5.0)).hasMessageContaining("60 s apart");
        assertThatThrownBy(() -> Trace.of(Samples.of(1, NaN), RATE, 1.0)).hasMessageContaining("this has 1");
        assertThatThrownBy(() -> Trace.of(Samples.of(7, 7), COUNTER, 1.0)).hasMessageContaining("no traffic");
        assertThatThrownBy(() -> Samples.of(1, -2)).hasMessageContaining("values[1], the value is -2");
    }
}
