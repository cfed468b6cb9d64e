package org.fluidq.planning.links;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fluidq.chain.MeanRates;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.MarkovSource;
import org.fluidq.planning.Backtest;
import org.fluidq.planning.Parameter;
import org.fluidq.planning.Sizer;
import org.fluidq.planning.Target;
import org.fluidq.solver.stationary.StationarySolver;
import org.fluidq.testing.Models;
import org.fluidq.trace.Replay;
import org.fluidq.trace.SampleKind;
import org.fluidq.trace.SyntheticTraces;
import org.fluidq.trace.Trace;
import org.fluidq.trace.csv.CsvSamples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

class TraceFitterTest {

    private final StationarySolver solver = Models.stationarySolver();
    private final Sizer sizer = new Sizer(solver, PhaseLimits.DEFAULT);
    private final TraceFitter fitter = new TraceFitter(solver);
    private final Trace drifting = SyntheticTraces.ofRates(SyntheticLinks.drifting(1, 6000, 1000, 0.5, 0.6));

    private void assertIsSafe(Trace trace) {
        MarkovSource source = fitter.fit(trace, null).source();

        assertThat(Backtest.of(trace, source, sizer, Backtest.JUDGED_LEVELS).rows())
                .hasSize(5)
                .allSatisfy(row -> assertThat(row.outputRateByModel()).isGreaterThan(0.95 * row.outputRateByReplay()));
        assertThat(source.inputRates()).hasSizeLessThanOrEqualTo(64);
        assertThat(Collections.max(source.inputRates())).isEqualTo(trace.peakRate());
        assertThat(MeanRates.of(FluidModel.of(source, 1), PhaseLimits.DEFAULT).input())
                .isCloseTo(trace.meanRate(), withinPercentage(1e-9));
    }

    @Property(tries = 40, seed = "11")
    void isNeverFivePercentBelowTheReplayOnSlowDrifts(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);

        assertIsSafe(SyntheticTraces.ofRates(SyntheticLinks.drifting(
                seed,
                random.nextInt(200, 6000),
                Math.pow(10, random.nextDouble(1, 3.3)),
                random.nextDouble(),
                random.nextDouble(1.6))));
    }

    /** Give -Dtraces=FOLDER, of CSV files with one series of volumes each. */
    @Test
    @EnabledIfSystemProperty(named = "traces", matches = ".+")
    void isNeverFivePercentBelowTheReplayOnMeasuredTraces() throws IOException {
        int fitted = 0;
        try (DirectoryStream<Path> files = Files.newDirectoryStream(Path.of(System.getProperty("traces")), "*.csv")) {
            for (Path file : files) {
                assertIsSafe(Trace.of(CsvSamples.read(Files.readString(file), null, null), SampleKind.VOLUME, null));
                fitted++;
            }
        }
        assertThat(fitted).isPositive();
    }

    @Test
    void statesThatAreGivenAreKeptAndTheShortfallIsWarnedOfAtLevelsThatAreNotShown() {
        MarkovSource source = fitter.fit(drifting, 16).source();

        assertThat(source.inputRates()).hasSizeLessThanOrEqualTo(16);
        assertThat(Backtest.of(drifting, source, sizer).warnings())
                .anyMatch(warning -> warning.contains("less output rate")
                        && warning.contains("level of "
                                + String.valueOf(100 * drifting.meanRate()).substring(0, 3)));
        assertThat(fitter.fit(drifting, null).source().inputRates()).hasSizeGreaterThan(16);
    }

    @Test
    void aBurstierCopyKeepsTheMeanAndThePeak() {
        Trace burstier = drifting.burstier(0.1);

        assertThat(burstier.meanRate()).isCloseTo(drifting.meanRate(), withinPercentage(1e-10));
        assertThat(burstier.peakRate()).isEqualTo(drifting.peakRate());
        assertThat(burstier.percentile95()).isCloseTo(1.1 * drifting.percentile95(), withinPercentage(1e-10));
    }

    @Test
    void aLinkSizedForATinyLossLosesNoMoreInTheReplay() {
        double buffer = 0.1 * drifting.meanRate();
        FluidModel model = FluidModel.of(fitter.fit(drifting, null).source(), 1).withBufferSize(buffer);

        double rate = sizer.size(model, Parameter.OUTPUT_RATE, new Target.Loss(1e-6), Sizer.DEFAULT_TOLERANCE)
                .value()
                .value();

        assertThat(Replay.shareLost(drifting, rate, buffer)).isLessThanOrEqualTo(1e-6);
    }
}
