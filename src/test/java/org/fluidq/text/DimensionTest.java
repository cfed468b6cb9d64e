package org.fluidq.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DimensionTest {

    private static final List<Dimension> ANY = List.of(Dimension.values());

    @ParameterizedTest
    @CsvSource({
        "10 Gbit/s, 1e10, RATE", "1.25 Gbps, 1.25e9, RATE", "40 MB/s, 3.2e8, RATE", "64kb/s, 64000, RATE",
        "3 MBps, 2.4e7, RATE", "9 GB/h, 2e7, RATE", "2 megabits/s, 2e6, RATE", "5 MB, 4e7, FLUID",
        "1 MiB, 8388608, FLUID", "1 MByte, 8e6, FLUID", "1500 B, 12000, FLUID", "100 kbit, 1e5, FLUID",
        "2 Kib, 2048, FLUID", "1e3b, 1000, FLUID", "20 ms, 0.02, TIME", "20ms, 0.02, TIME",
        "3 min, 180, TIME", "1 h, 3600, TIME", "90 d, 7776000, TIME", "250 us, 0.00025, TIME",
        "0.1%, 0.001, SHARE", "99.9 %, 0.999, SHARE", "12.5/s, 12.5, FREQUENCY", "90 /min, 1.5, FREQUENCY"
    })
    void readsIntoSecondsAndBits(String text, double value, Dimension dimension) {
        assertThat(Dimension.read("field", text, ANY)).contains(new Dimension.Amount(value, dimension));
    }

    @Property(tries = 300, seed = "1")
    void aQuantityIsJustItsPlainTwin(@ForAll @IntRange(min = 1, max = 999_999) int digits) {
        assertThat(Dimension.read("field", digits + "e-3 ms", ANY).orElseThrow().value())
                .isEqualTo(Double.parseDouble(digits + "e-6"));
        assertThat(Dimension.read("field", digits + "e-4 Gbit/s", ANY)
                        .orElseThrow()
                        .value())
                .isEqualTo(Double.parseDouble(digits + "e5"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"5 mb", "5 mbps", "5 mbit/s", "5 gb", "5 gbps", "5 MBs", "30m", "10G", "5 pps", "5 MS", "1 Ms"})
    void refusesWhatCouldBeMisread(String text) {
        assertThatThrownBy(() -> Dimension.read("field", text, ANY))
                .hasMessageStartingWith("field: ")
                .hasMessageContaining("unknown or doubtful");
    }

    @Test
    void namesTheKindThatWasGivenAndTheOneThatIsWanted() {
        assertThatThrownBy(() -> Dimension.read("field", "5 MB", List.of(Dimension.RATE)))
                .hasMessageContainingAll("must be a rate of traffic", "\"5 MB\" is an amount of traffic");
    }

    @ParameterizedTest
    @ValueSource(strings = {"fast", "300", "8e6", "1e-7", "1.25E+8", "1e9999", "1e"})
    void leavesWhatHasNoUnitToTheCaller(String text) {
        assertThat(Dimension.read("field", text, ANY)).isEmpty();
    }
}
