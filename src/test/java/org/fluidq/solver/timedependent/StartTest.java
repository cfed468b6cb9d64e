package org.fluidq.solver.timedependent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fluidq.solver.timedependent.Transients.assertAgree;
import static org.fluidq.solver.timedependent.Transients.assertCovers;
import static org.fluidq.solver.timedependent.Transients.assertToleranceMet;
import static org.fluidq.solver.timedependent.Transients.solve;
import static org.fluidq.testing.Models.list;
import static org.fluidq.testing.Models.markov;
import static org.fluidq.testing.Models.onOff;
import static org.fluidq.testing.Models.queue;
import static org.fluidq.testing.Models.voice;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Initial;
import org.fluidq.model.MarkovSource;
import org.fluidq.model.OnOffSource;
import org.fluidq.model.PhaseType;
import org.fluidq.model.QbdSource;
import org.fluidq.model.QbdSource.Block;
import org.fluidq.model.QueueSource;
import org.fluidq.model.Refusal;
import org.fluidq.model.Source;
import org.fluidq.model.Superposition;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.solver.Joint;
import org.fluidq.solver.timedependent.TransientQuery.Method;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every kind of source, from starts that the long run knows nothing of. */
class StartTest {

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "TRANSFORM", "UNIFORMIZATION"})
    void timeZeroReturnsTheStart(Method method) {
        Initial start = new Initial(2, null, list(0.25, 0, 0.75));

        TransientResult result = Transients.solver()
                .solve(FluidModel.of(onOff(2, 1, 2), 0.8), query(0, start, method, List.of(0, 1, 2), 1.9, 2));

        assertThat(Transients.tails(result)).containsExactly(1, 0);
        assertThat(result.points().get(0).joint()).extracting(Joint::tail).containsExactly(0.25, 0.0, 0.75);
        assertThat(result.points().get(1).joint()).extracting(Joint::cdf).containsExactly(0.25, 0.0, 0.75);
        assertThat(result.timeline().get(0).meanLevel()).isEqualTo(2);
    }

    @Test
    void aThousandSourcesMayAllStartOff() {
        double time = 0.04;
        double rate = 1 / 0.352 + 1 / 0.65;
        double on = 0.352 / 1.002 * -Math.expm1(-rate * time);

        TransientResult result = Transients.solver()
                .solve(voice(1000, 100), query(time, Initial.of(0, 0), Method.AUTO, List.of(60), 1e3));

        assertToleranceMet(result);
        assertThat(result.points().get(0).joint().get(0).cdf())
                .isCloseTo(BinomialDistribution.of(1000, on).probability(60), within(1e-9));
        assertThat(result.report().precision().phases()).isLessThan(200);
    }

    /** From state 0, which fills at 1, the source falls at rate 1 each into draining at 2 or filling at 2, for ever. */
    @ParameterizedTest
    @EnumSource(names = {"AUTO", "TRANSFORM", "UNIFORMIZATION"})
    void aSourceWithTwoClosedClassesHasAFutureFromAGivenState(Method method) {
        FluidModel model = FluidModel.of(markov(new double[][] {{0, 1, 1}, {0, 0, 0}, {0, 0, 0}}, 3, 0, 4), 2);

        TransientResult result = solve(model, Initial.of(0, 0), method, 3, 0, 5);

        assertToleranceMet(result);
        assertCovers(result.points().get(0).tail(), (1 + Math.exp(-4)) / 2, 1e-15);
        assertCovers(result.points().get(1).tail(), (1 - Math.exp(-2)) / 2, 1e-15);
    }

    @Test
    void anUnstableQueueIsTheSameAsOneWithRoomThatItNeverFills() {
        QueueSource roomy = new QueueSource(PhaseType.exponential(1.5), PhaseType.exponential(1), 1, 30, 2);
        QbdSource blocks = new QbdSource(
                List.of(
                        new Block(null, null, SparseMatrix.of(new double[] {1.5}), list(0), null),
                        new Block(
                                SparseMatrix.of(new double[] {1}),
                                null,
                                SparseMatrix.of(new double[] {1.5}),
                                list(2),
                                null)),
                true);

        TransientResult unlimited = from(queue(1.5, 1, 2), 2);

        assertAgree(unlimited, from(roomy, 2));
        assertAgree(unlimited, from(blocks, 2));
        assertToleranceMet(unlimited);
    }

    @Test
    void anUnstableQueueHasNoStationaryStart() {
        assertThatThrownBy(() -> solve(FluidModel.of(queue(1.5, 1, 2), 1), Initial.DEFAULT, Method.AUTO, 1, 0))
                .isInstanceOfSatisfying(
                        Refusal.class, refusal -> assertThat(refusal.reason()).isEqualTo(Refusal.Reason.UNSTABLE))
                .hasMessageContaining("initial.state");
    }

    @Test
    void thePhasesOfAStateStartInTheirStationaryLaw() {
        Source erlang = new OnOffSource(1, 2, PhaseType.of(1, 0.5), PhaseType.exponential(1));
        MarkovSource byPhase = markov(new double[][] {{0, 1, 0}, {0, 0, 2}, {2, 0, 0}}, 0, 2, 2);

        assertAgree(
                from(erlang, 1),
                solve(FluidModel.of(byPhase, 1), new Initial(0, null, list(0, 0.5, 0.5)), Method.AUTO, 2, 0, 0.7));
    }

    @Test
    void theStationaryLawOverStatesOfAnUnlimitedQueueIsTheStationaryStart() {
        FluidModel model = FluidModel.of(new QueueSource(PhaseType.of(0.2, 2), PhaseType.of(1, 0.5), 1, null, 2), 1);
        List<Integer> states = IntStream.range(0, 40).boxed().toList();
        List<Double> law = Transients.solver()
                .solve(model, query(0, Initial.DEFAULT, Method.AUTO, states, 0))
                .points()
                .get(0)
                .joint()
                .stream()
                .map(Joint::cdf)
                .toList();

        assertAgree(
                solve(model, new Initial(0, null, law), Method.AUTO, 2, 0, 0.7),
                solve(model, Initial.DEFAULT, Method.AUTO, 2, 0, 0.7));
    }

    @Test
    void anOutputSourceStartsInItsStationaryLaw() {
        FluidModel model = new FluidModel(onOff(1, 1, 2), null, onOff(1, 3, 1), null);
        // Source off or on, with the link down or up.
        double third = 1.0 / 3;
        SparseMatrix rates =
                SparseMatrix.of(new double[][] {{0, 1, 0.5, 0}, {third, 0, 0, 0.5}, {1, 0, 0, 1}, {0, 1, third, 0}});
        FluidModel byPhase =
                new FluidModel(new MarkovSource(rates, list(0, 0, 1, 1), list(0, 1, 0, 1)), null, null, null);

        assertAgree(
                solve(model, Initial.of(0.5, 1), Method.AUTO, 2, 0, 0.7),
                solve(byPhase, new Initial(0.5, null, list(0, 0, 0.25, 0.75)), Method.AUTO, 2, 0, 0.7));
    }

    @Test
    void aSuperpositionOfLikeSourcesIsOneWithTheirCount() {
        Source apart = new Superposition(List.of(onOff(1, 1, 2), onOff(2, 1, 2)));

        assertAgree(
                solve(FluidModel.of(apart, 1.3), Initial.DEFAULT, Method.TRANSFORM, 4, 0, 0.7),
                solve(FluidModel.of(onOff(3, 1, 2), 1.3), Initial.DEFAULT, Method.UNIFORMIZATION, 4, 0, 0.7));
    }

    /** State 1 is entered with probability 1e-12, and then holds the buffer filling to the end. */
    @Test
    void aRarePhaseThatCarriesTheMeanIsNotCut() {
        FluidModel model = FluidModel.of(markov(new double[][] {{0, 1e-12, 1}, {0, 0, 0}, {0, 0, 0}}, 1, 1e12, 1), 1);

        TransientResult result = solve(model, Initial.of(0, 0), Method.AUTO, 50);

        assertThat(result.timeline().get(0).meanLevel()).isCloseTo(49, within(1e-6));
    }

    private static TransientResult from(Source source, int state) {
        return solve(FluidModel.of(source, 1), Initial.of(0, state), Method.AUTO, 2, 0, 0.7);
    }

    private static TransientQuery query(
            double time, Initial start, Method method, List<Integer> states, double... levels) {
        return new TransientQuery(List.of(time), list(levels), start, states, TransientQuery.DEFAULT_TOLERANCE, method);
    }
}
