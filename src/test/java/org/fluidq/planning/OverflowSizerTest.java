package org.fluidq.planning;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fluidq.testing.Models.onOff;

import java.util.List;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Initial;
import org.fluidq.model.PhaseType;
import org.fluidq.model.QueueSource;
import org.fluidq.model.Refusal;
import org.fluidq.planning.OverflowSizer.Overflow;
import org.fluidq.solver.Precision.ErrorKind;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.firstpassage.FirstPassageQuery;
import org.fluidq.solver.firstpassage.FirstPassageSolver;
import org.fluidq.solver.firstpassage.Mark;
import org.fluidq.solver.stationary.StationaryQuery.Method;
import org.fluidq.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class OverflowSizerTest {

    private static final FluidModel MODEL = FluidModel.of(onOff(8, 1, 2), 4.5).withBufferSize(12.0);

    private final FirstPassageSolver solver = new FirstPassageSolver(Models.emptyCache(), PhaseLimits.DEFAULT);
    private final OverflowSizer sizer = new OverflowSizer(solver, PhaseLimits.DEFAULT);

    /** The last rows have a bound so loose, or a time so short, that an overload meets them. */
    @ParameterizedTest
    @CsvSource({
        "BUFFER_SIZE,  86400, 1e-12, 0",
        "OUTPUT_RATE,  3600,  1e-6,  0",
        "SOURCE_COUNT, 3600,  1e-3,  0",
        "BUFFER_SIZE,  20,    0.01,  5",
        "OUTPUT_RATE,  10,    0.5,   5",
        "SOURCE_COUNT, 2,     0.3,   5"
    })
    void theValueMeetsTheTargetAndOneALittleBolderDoesNot(
            Parameter parameter, double within, double bound, double backlog) {
        Initial initial = new Initial(backlog, null, null);
        Unknown unknown = Unknown.of(parameter);

        Sizing sizing = sizer.size(MODEL, unknown, new Overflow(within, bound), initial, Accuracy.SIZING);

        double value = sizing.value().value();
        double bolder = parameter == Parameter.SOURCE_COUNT ? value + 1 : value * (1 - 1e-5);
        assertThat(chance(unknown.set(MODEL, value), initial, within)).isLessThanOrEqualTo(bound * (1 + 1e-6));
        assertThat(chance(unknown.set(MODEL, bolder), initial, within)).isGreaterThan(bound);
        assertThat(sizing.report().warnings()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(Parameter.class)
    void aSampledValueIsOnTheSafeSideAndWithinItsError(Parameter parameter) {
        Overflow target = new Overflow(600, 1e-3);
        Unknown unknown = Unknown.of(parameter);
        Accuracy sampling = Accuracy.SIZING.within(Tolerance.relative(0.03)).by(Method.SIMULATION);

        FluidModel model = parameter == Parameter.MEAN_RATE
                ? FluidModel.of(QueueSource.flows(3, 1, PhaseType.exponential(1)), 9.5)
                        .withBufferSize(8.0)
                : MODEL;

        Sizing exact = sizer.size(model, unknown, target, Initial.DEFAULT, Accuracy.SIZING);
        Sizing sampled = sizer.size(model, unknown, target, Initial.DEFAULT, sampling);

        double caution = (parameter.addsTraffic() ? -1 : 1)
                * (sampled.value().value() - exact.value().value());
        assertThat(caution).isBetween(-exact.value().error(), sampled.value().error());
        assertThat(sampled.report().precision().errorKind()).isEqualTo(ErrorKind.CONFIDENCE);
        assertThat(sampled.report().precision().toleranceMet()).isTrue();
    }

    /** No output for an exponential time of mean 2, against an input of 3: the buffer must hold a quantile of that. */
    @Test
    void ridingOutAnOutageTakesAQuantileOfItsLength() {
        FluidModel outage = FluidModel.of(Models.markov(new double[][] {{0, 0.5}, {0, 0}}, 4, 0), 1);

        Sizing sizing = sizer.size(
                outage, Unknown.of(Parameter.BUFFER_SIZE), new Overflow(1000, 1e-4), Initial.of(0, 0), Accuracy.SIZING);

        assertThat(sizing.value().value())
                .isCloseTo(6 * Math.log(1e4), within(sizing.value().error()));
        assertThat(sizing.report().precision().toleranceMet()).isTrue();
    }

    /** The first burst outlasts the time with a chance above the bound, so the buffer must hold all of it. */
    @Test
    void aJumpOfTheChanceIsFound() {
        Sizing sizing = sizer.size(
                FluidModel.of(onOff(1, 1, 2), 0.5),
                Unknown.of(Parameter.BUFFER_SIZE),
                new Overflow(2, 1e-3),
                Initial.DEFAULT,
                Accuracy.SIZING);

        assertThat(sizing.value().value()).isBetween(1.0, 1 + 2e-6);
    }

    @Test
    void aLinkThatCarriesThePeakNeedsNoBuffer() {
        Sizing sizing = sizer.size(
                FluidModel.of(onOff(8, 1, 2), 8),
                Unknown.of(Parameter.BUFFER_SIZE),
                new Overflow(10, 1e-6),
                Initial.DEFAULT,
                Accuracy.SIZING);

        assertThat(sizing.value().value()).isZero();
    }

    @Test
    void aRateNeedsABufferWithRoom() {
        Unknown rate = Unknown.of(Parameter.OUTPUT_RATE);
        Overflow target = new Overflow(10, 0.01);

        assertThatThrownBy(() -> sizer.size(MODEL.withBufferSize(null), rate, target, Initial.DEFAULT, Accuracy.SIZING))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("Give model.bufferSize");
        assertThatThrownBy(() -> sizer.size(MODEL, rate, target, Initial.of(12, 0), Accuracy.SIZING))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("initial.level");
    }

    private double chance(FluidModel model, Initial initial, double time) {
        Mark full = Mark.above(requireNonNull(model.bufferSize()));
        return solver.solve(model, FirstPassageQuery.of(List.of(time), initial, full))
                .points()
                .get(0)
                .cdf();
    }
}
