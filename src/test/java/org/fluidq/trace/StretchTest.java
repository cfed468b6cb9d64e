package org.fluidq.trace;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class StretchTest {

    private final Trace trace = SyntheticTraces.ofRates(1, 5, 3, 0, 0, 9, 4);

    @Test
    void aShortTraceKeepsEverySample() {
        assertThat(Stretch.of(trace, 7))
                .extracting(Stretch::meanRate)
                .containsExactly(1.0, 5.0, 3.0, 0.0, 0.0, 9.0, 4.0);
    }

    @Test
    void aLongTraceKeepsItsPeaksAndItsEnd() {
        double interval = trace.interval();

        assertThat(Stretch.of(trace, 3))
                .containsExactly(
                        new Stretch(0, 3, 5), new Stretch(3 * interval, 3, 9), new Stretch(6 * interval, 4, 4));
    }
}
