package org.fluidq.solver.timedependent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fluidq.solver.timedependent.Transients.assertAgree;
import static org.fluidq.solver.timedependent.Transients.assertCovers;
import static org.fluidq.solver.timedependent.Transients.assertToleranceMet;
import static org.fluidq.solver.timedependent.Transients.solve;
import static org.fluidq.solver.timedependent.Transients.tails;
import static org.fluidq.testing.Models.list;
import static org.fluidq.testing.Models.markov;
import static org.fluidq.testing.Models.onOff;
import static org.fluidq.testing.Models.voice;

import java.util.List;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Initial;
import org.fluidq.model.OnOffSource;
import org.fluidq.model.PhaseType;
import org.fluidq.model.Refusal;
import org.fluidq.solver.CacheUse;
import org.fluidq.solver.Precision.ErrorKind;
import org.fluidq.solver.timedependent.TransientQuery.Method;
import org.fluidq.solver.timedependent.TransientResult.Moment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class TransientSolverTest {

    private static final FluidModel FOUR = FluidModel.of(onOff(4, 1, 2), 1.7);

    /** State 0 is left for good at rate 1. */
    private static final double[][] ONE_MOVE = {{0, 1}, {0, 0}};

    @ParameterizedTest
    @CsvSource({"1e9, 1e-9", "1e-9, 1e9", "1e40, 1", "1e-20, 1e20"})
    void unitsChangeNothing(double fluid, double time) {
        OnOffSource source =
                new OnOffSource(4, fluid / time, PhaseType.exponential(1 / time), PhaseType.exponential(0.5 / time));
        FluidModel scaled = FluidModel.of(source, 1.7 * fluid / time).withBufferSize(6 * fluid);

        TransientResult result = solve(scaled, Initial.of(3 * fluid, 1), Method.AUTO, 9 * time, 0, fluid, 5 * fluid);

        TransientResult plain = solve(FOUR.withBufferSize(6.0), Initial.of(3, 1), Method.AUTO, 9, 0, 1, 5);
        assertAgree(result, plain);
        assertToleranceMet(result);
        assertThat(result.timeline().get(0).meanLevel() / fluid)
                .isCloseTo(plain.timeline().get(0).meanLevel(), within(1e-7));
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "TRANSFORM", "UNIFORMIZATION"})
    void anInstantAfterTheStartTheLevelHasMovedByItsNetRate(Method method) {
        TransientResult result = solve(FOUR, Initial.DEFAULT, method, 1e-12, 0, 1e-12, 2e-12, 1e300);

        assertToleranceMet(result);
        assertThat(tails(result)).containsExactly(new double[] {33 / 81.0, 9 / 81.0, 1 / 81.0, 0}, within(1e-9));
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "TRANSFORM", "UNIFORMIZATION"})
    void aLevelTypedOnAJumpIsNotExceeded(Method method) {
        // In binary, 1 - 0.7 is above 0.3.
        TransientResult result = solve(FluidModel.of(onOff(1, 1, 1), 0.7), Initial.of(0, 1), method, 1, 0.3);

        assertThat(tails(result)).containsExactly(0);
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void aBufferOfSizeZeroIsAlwaysEmpty(Method method) {
        TransientResult result = solve(FOUR.withBufferSize(0.0), Initial.DEFAULT, method, 3, 0, 1);

        assertThat(tails(result)).containsExactly(0, 0);
        assertThat(result.timeline().get(0).meanLevel()).isZero();
        assertThat(result.timeline().get(0).emptyProbability().value()).isOne();
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "TRANSFORM", "UNIFORMIZATION"})
    void aBacklogStaysWhereAllPhasesAreStill(Method method) {
        TransientResult result = solve(FluidModel.of(markov(ONE_MOVE, 2, 2), 2), Initial.of(4, 0), method, 3, 3.9, 4);

        assertThat(tails(result)).containsExactly(1, 0);
        assertThat(result.timeline().get(0).meanLevel()).isEqualTo(4);
    }

    @Test
    void aBufferThatOnlyFillsStopsAtItsSize() {
        FluidModel model = FluidModel.of(markov(ONE_MOVE, 3, 2), 1).withBufferSize(5.0);

        TransientResult result = solve(model, Initial.of(0, 0), Method.AUTO, 3, 2.9, 4, 5);

        // The level is 3 and the time until the move, up to 5.
        assertToleranceMet(result);
        assertThat(tails(result)).containsExactly(new double[] {1, Math.exp(-1), 0}, within(1e-8));
        assertThat(result.timeline().get(0).meanLevel()).isCloseTo(4 - Math.exp(-2), within(1e-7));
    }

    @Test
    void aBufferThatOnlyDrainsStopsAtZero() {
        TransientResult result = solve(FluidModel.of(markov(ONE_MOVE, 1, 2), 3), Initial.of(4, 0), Method.AUTO, 3, 0);

        // The level is 1 less the time until the move, down to 0.
        assertToleranceMet(result);
        assertCovers(result.timeline().get(0).emptyProbability(), Math.exp(-1), 1e-15);
        assertThat(result.timeline().get(0).meanLevel()).isCloseTo(Math.exp(-1), within(1e-7));
    }

    @ParameterizedTest
    @CsvSource({"5, 9", "9, 9", "0, 9"})
    void uniformizationServesAnyStartUntilABoundaryIsInReach(double start, double size) {
        FluidModel model = FOUR.withBufferSize(size);
        double[] levels = {0, 1.1, 4.1, 5, 6.2, 8.3};

        assertAgree(
                solve(model, Initial.of(start, 2), Method.UNIFORMIZATION, 1.5, levels),
                solve(model, Initial.of(start, 2), Method.TRANSFORM, 1.5, levels));
        assertThatThrownBy(() -> solve(model, Initial.of(start, 2), Method.UNIFORMIZATION, 6, levels))
                .isInstanceOfSatisfying(
                        Refusal.class, refusal -> assertThat(refusal.reason()).isEqualTo(Refusal.Reason.UNSUPPORTED));
    }

    @Test
    void autoChoosesForEachTime() {
        TransientResult result =
                Transients.solver().solve(FOUR, TransientQuery.of(list(1e6, 0.5), list(1), Initial.DEFAULT));

        assertThat(result.timeline())
                .extracting(Moment::method)
                .containsExactly(Method.TRANSFORM, Method.UNIFORMIZATION);
        assertThat(result.report().precision().method()).isEqualTo("transform+uniformization");
        assertThat(result.report().precision().errorKind()).isEqualTo(ErrorKind.ESTIMATE);
    }

    @Test
    void uniformizationProvesItsError() {
        assertThat(solve(FOUR, Initial.of(0, 0), Method.AUTO, 0.5, 1)
                        .report()
                        .precision()
                        .errorKind())
                .isEqualTo(ErrorKind.BOUND);
    }

    @Test
    void hopelessUniformizationIsRefusedBeforeItStarts() {
        assertThatThrownBy(() -> solve(voice(24, 12), Initial.DEFAULT, Method.UNIFORMIZATION, 1e6, 1))
                .isInstanceOfSatisfying(
                        Refusal.class, refusal -> assertThat(refusal.reason()).isEqualTo(Refusal.Reason.TOO_LARGE));
    }

    @ParameterizedTest
    @EnumSource(names = {"TRANSFORM", "UNIFORMIZATION"})
    void newLevelsReuseTheWorkAndGetTheSameNumbers(Method method) {
        TransientSolver solver = Transients.solver();
        TransientQuery first =
                TransientQuery.of(List.of(50.0), list(1, 8), Initial.DEFAULT).withMethod(method);
        TransientQuery second =
                TransientQuery.of(List.of(50.0), list(2), Initial.DEFAULT).withMethod(method);

        CacheUse cold = solver.solve(FOUR, first).report().cache();
        TransientResult warm = solver.solve(FOUR, second);

        assertThat(cold.hit()).isFalse();
        assertThat(warm.report().cache().hit()).isTrue();
        assertThat(warm.report().cache().termsReused()).isPositive();
        assertThat(warm.report().cache().termsComputed()).isZero();
        assertThat(warm.points())
                .isEqualTo(Transients.solver().solve(FOUR, second).points());
    }
}
