package org.fluidq.solver.timedependent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Initial;
import org.fluidq.model.MarkovSource;
import org.fluidq.model.QbdSource;
import org.fluidq.model.Source;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Tolerance;
import org.fluidq.testing.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** One source with an Erlang-30 on period, written so that no field says so. Its ripples must still be found. */
class HiddenStagesTest {

    private static final int STAGES = 30;

    /** Pr{busy period > 30}, by Takács's formula for the M/G/1 queue. */
    private static final double TAIL = 0.1305995478;

    static Stream<Source> disguises() {
        return Stream.of(ladder(), inTwoLanes(25, 0), inTwoLanes(0, 0.5));
    }

    @ParameterizedTest
    @MethodSource("disguises")
    void theErrorCoversTheRipples(Source source) {
        PeriodQuery query = new PeriodQuery(List.of(30.0), PeriodQuery.Period.BUSY, Tolerance.absolute(1e-8));

        Estimate tail = new PeriodSolver(Models.emptyCache(), PhaseLimits.DEFAULT)
                .solve(FluidModel.of(source, 1), query)
                .points()
                .get(0)
                .tail();

        assertThat(tail.error()).isLessThan(1e-8);
        assertThat(tail.value()).isCloseTo(TAIL, within(tail.error() + 1e-10));
    }

    @Test
    void aJointRowOutOfTheLevelsReachStillCarriesItsError() {
        TransientQuery query = new TransientQuery(
                List.of(1e4),
                List.of(2e4),
                Initial.DEFAULT,
                List.of(0),
                Tolerance.absolute(1e-3),
                TransientQuery.Method.AUTO);

        TransientResult.Point point = new TransientSolver(Models.emptyCache(), PhaseLimits.DEFAULT)
                .solve(FluidModel.of(Models.onOff(2, 1, 2), 1), query)
                .points()
                .get(0);

        assertThat(point.joint().get(0).cdf())
                .isCloseTo(4.0 / 9, within(point.tail().error()));
    }

    /** One phase climbs the blocks and the other comes down them. */
    private static Source ladder() {
        List<QbdSource.Block> blocks = new ArrayList<>();
        blocks.add(new QbdSource.Block(null, null, SparseMatrix.of(new double[] {0.9, 0}), List.of(0.0), null));
        for (int block = 1; block <= STAGES / 2; block++) {
            boolean top = block == STAGES / 2;
            blocks.add(new QbdSource.Block(
                    SparseMatrix.of(block == 1 ? new double[][] {{0}, {STAGES}} : new double[][] {{0, 0}, {0, STAGES}}),
                    top ? SparseMatrix.of(new double[][] {{0, STAGES}, {0, 0}}) : null,
                    top ? null : SparseMatrix.of(new double[][] {{STAGES, 0}, {0, 0}}),
                    List.of(2.0, 2.0),
                    null));
        }
        return new QbdSource(blocks, false);
    }

    /** Every state twice. The source changes lanes at a rate, and with a probability as it moves on. */
    private static Source inTwoLanes(double switchRate, double crossing) {
        int states = 2 * (STAGES + 1);
        SparseMatrix.Builder rates = SparseMatrix.builder(states, states);
        for (int state = 0; state < states; state++) {
            double onward = state < 2 ? 0.9 : STAGES;
            int next = (state + 2) % states;
            rates.add(state, state ^ 1, switchRate);
            rates.add(state, next, onward * (1 - crossing));
            rates.add(state, next ^ 1, onward * crossing);
        }
        return new MarkovSource(
                rates.build(),
                IntStream.range(0, states)
                        .mapToObj(state -> state < 2 ? 0.0 : 2)
                        .toList(),
                null);
    }
}
