package org.fluidq.solver.twobuffer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.fluidq.testing.Models.list;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.complex.Complex;
import org.fluidq.chain.Chain;
import org.fluidq.chain.Phase;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.Credit;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Refusal;
import org.fluidq.model.Refusal.Reason;
import org.fluidq.model.Threshold;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Joint;
import org.fluidq.solver.SolverCache;
import org.fluidq.solver.level.ModelWork;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.solver.stationary.StationaryResult;
import org.fluidq.solver.twobuffer.TwoBufferResult.Point;
import org.fluidq.testing.Models;
import org.fluidq.testing.RandomModels;
import org.fluidq.walk.discounted.ReturnKernels;

class TwoBufferSolverTest {

    private static final PhaseLimits LIMITS = PhaseLimits.DEFAULT;

    private final TwoBufferSolver solver = new TwoBufferSolver(Models.emptyCache(), LIMITS);

    @Property(tries = 200, seed = "21")
    void theGeneralPathEqualsTheorem1(@ForAll long seed) {
        RandomModels random = new RandomModels(seed);
        double activity = random.uniform(0.02, 0.9);
        double outputRate = activity + (1 - activity) * random.logUniform(0.01, 0.99);
        FluidModel model = FluidModel.of(Models.onOff(1, activity, 1 - activity), outputRate);
        DataBuffer buffer = new DataBuffer(work(model), Models.stationarySolver());
        Credit credit =
                creditAtLoad(model, seed % 2 == 0 ? random.logUniform(1e-4, 1) : 1 - random.logUniform(1e-3, 1));
        TwoBufferResult grid = solver.solve(model, credit, query(null, null, List.of(0, 1)));
        TwoBufferQuery query = query(levels(grid.data()), levels(grid.credit()), List.of(0, 1));

        TwoBufferLaw laws = new OneDrainLaw(buffer, credit);
        TwoBufferResult general = new JointMeasures(buffer, credit, laws, query).result(false);

        assertThat(grid.report().precision().method()).isEqualTo("closedForm");
        // With both buffers near a load of 1, even the formula cannot meet the tolerance.
        assertThat(general.report().precision().worstError())
                .isLessThan(Math.max(1e-9, 3 * grid.report().precision().worstError()));
        assertThat(grid.points()).hasSize(21 * 21);
        for (int at = 0; at < grid.points().size(); at++) {
            Point expected = grid.points().get(at);
            Point actual = general.points().get(at);
            assertAgree(actual.tail(), expected.tail());
            assertThat(actual.cdf()).isCloseTo(expected.cdf(), within(1e-11));
            assertThat(actual.joint().get(0).cdf())
                    .isCloseTo(expected.joint().get(0).cdf(), within(1e-11));
        }
        assertThat(general.summary().correlation()).isCloseTo(grid.summary().correlation(), within(1e-11));
    }

    /** F(x, y) = P(x) - V(x) e^{-βy} as the paper prints it, for λ = 1, μ = 2, d+ = 1, d- = 2, c+ = 0.5, c- = 2. */
    @Example
    void theLawByStateIsThePapers() {
        double gamma = 4 + 4 / 6.5;
        double rising = 0.5 / gamma * (1 - Math.exp(-gamma * 0.7)) * Math.exp(-(2 - 4 / 6.5) * 0.4);
        double off = 2.0 / 3 - Math.exp(-1.5 * 0.7) / 6 - 0.5 * Math.exp(-(2 - 4 / 6.5) * 0.4) - rising / 6.5;
        double on = (1 - Math.exp(-1.5 * 0.7)) / 3 - rising;
        FluidModel model = FluidModel.of(Models.markov(new double[][] {{0, 1}, {2, 0}}, 0, 3), 2);

        Point point = solver.solve(model, new Credit(0.5, 2), query(list(0.7), list(0.4), List.of(0, 1)))
                .points()
                .get(0);

        assertThat(point.joint().get(0).cdf()).isCloseTo(off, within(1e-15));
        assertThat(point.joint().get(1).cdf()).isCloseTo(on, within(1e-15));
    }

    @Property(tries = 40, seed = "22")
    void theMarginalsAreThoseOfTheJointMeasuresAndOfTheStationarySolver(@ForAll long seed) {
        RandomModels random = new RandomModels(seed);
        FluidModel model = random.oneDraining(random.uniform(0.1, 0.95), false);
        List<Integer> states = IntStream.range(0, (int) model.source().states().orElseThrow())
                .boxed()
                .toList();
        Credit credit = creditAtLoad(model, random.uniform(0.05, 0.99));

        TwoBufferResult result = solver.solve(model, credit, query(list(1.5, 1e300), list(0.8, 1e300), states));

        StationaryResult alone = Models.stationarySolver().solve(model, StationaryQuery.at(list(1.5)));
        assertAgree(result.data().get(0).tail(), alone.points().get(0).tail());
        assertThat(result.points().get(1).cdf()).isCloseTo(alone.points().get(0).cdf(), within(1e-12));
        assertThat(result.points().get(2).cdf())
                .isCloseTo(1 - result.credit().get(0).tail().value(), within(1e-12));
        Point inside = result.points().get(0);
        assertThat(inside.joint().stream().mapToDouble(Joint::cdf).sum()).isCloseTo(inside.cdf(), within(1e-12));
        assertThat(inside.joint().stream().mapToDouble(Joint::tail).sum())
                .isCloseTo(inside.tail().value(), within(1e-12));
        assertThat(result.report().warnings()).isEmpty();
    }

    @Property(tries = 40, seed = "24")
    void theBusyCycleHasTheFirstReturnOfTheTransientSolver(@ForAll long seed) {
        RandomModels random = new RandomModels(seed);
        FluidModel model = random.oneDraining(random.uniform(0.1, 0.95), false);
        Credit credit = creditAtLoad(model, random.uniform(0.05, 0.99));
        Chain chain = Chain.of(model, LIMITS);
        BusyCycle cycle = new BusyCycle(chain, 0, credit);
        double decay = cycle.decayRate().value();

        ReturnKernels kernels = new ReturnKernels(
                chain.phases().rates(),
                chain.phases().each(Phase::netRate),
                Complex.ofCartesian(credit.drainRate() * decay, 0));

        for (int phase = 1; phase < chain.size(); phase++) {
            assertThat(cycle.returnTransform(decay)[phase])
                    .isCloseTo(
                            kernels.returnFromAbove().moves().get(phase - 1, 0).real(), within(1e-12));
        }
    }

    /** Credit drains at c- while both buffers hold something, so Pr{D > 0, C > 0} = c+ p_0 / c-. */
    @Example
    void anUnlimitedQueueBalancesItsCreditAtAnyFillRate() {
        FluidModel model = FluidModel.of(Models.queue(0.8, 1, 1.2), 1);
        for (double fillRate : new double[] {1e-9, 1, 23.9}) {
            TwoBufferResult result =
                    solver.solve(model, new Credit(fillRate, 1), query(list(0, 50), list(0), List.of()));

            assertThat(result.points().get(0).tail().value()).isCloseTo(fillRate * 0.04, within(fillRate * 1e-13));
            assertThat(result.report().warnings()).isEmpty();
        }
    }

    @Example
    void tailsThatUnderflowOnTheDefaultGridKeepATinyError() {
        FluidModel model = FluidModel.of(Models.onOff(2, 1, 10), 0.5);

        TwoBufferResult result = solver.solve(model, new Credit(1, 1000), query(null, null, List.of()));

        assertThat(result.report().warnings()).isEmpty();
    }

    /** The data buffer is busy for 2e-9 of the time, and credit lasts through half of that. */
    @Example
    void aTinyChanceOfNoCreditKeepsItsDigits() {
        FluidModel model = FluidModel.of(Models.onOff(1, 1, 1e9 - 1), 0.5);

        TwoBufferResult result = solver.solve(model, creditAtLoad(model, 0.5), query(list(0), list(0), List.of()));

        assertThat(result.summary().creditEmptyProbability()).isCloseTo(1e-9, within(1e-22));
    }

    @Example
    void aSecondRequestReusesTheFirst() {
        FluidModel model = FluidModel.of(Models.queue(0.4, 2, 2), 1);
        solver.solve(model, new Credit(1, 1), query(list(30), list(1), List.of()));

        TwoBufferResult again = solver.solve(model, new Credit(1, 1), query(list(3), list(7), List.of()));

        assertThat(again.report().cache().hit()).isTrue();
        assertThat(again.report().cache().termsComputed()).isZero();
    }

    @Example
    void eachFailedConditionIsNamed() {
        FluidModel one = FluidModel.of(Models.onOff(1, 1, 3), 0.5);

        assertRefused(one, new Credit(3, 1), Reason.UNSTABLE, "credit buffer", "drainRate above 3");
        assertRefused(FluidModel.of(one.source(), 0.2), new Credit(1, 9), Reason.UNSTABLE, "data buffer", "above 0.25");
        assertRefused(
                FluidModel.of(one.source(), 2), new Credit(1, 9), Reason.UNSTABLE, "credit buffer", "always empty");
        assertRefused(one.withBufferSize(0.0), new Credit(1, 9), Reason.UNSTABLE, "size 0", "bufferSize");
        assertRefused(
                new FluidModel(Models.markov(new double[][] {{0, 1}, {1, 0}}, 1, 2), 0.5, null, 3.0),
                new Credit(1, 9),
                Reason.UNSUPPORTED,
                "always full");
        assertRefused(
                new FluidModel(one.source(), 0.5, null, null, List.of(new Threshold(1, 0.5, null, null))),
                new Credit(1, 9),
                Reason.UNSUPPORTED,
                "Thresholds");
        assertRefused(FluidModel.of(Models.queue(1.9, 2, 1), 1.95), new Credit(1, 9), Reason.TOO_LARGE, "maxCustomers");
    }

    static Credit creditAtLoad(FluidModel model, double load) {
        DataBuffer buffer = new DataBuffer(work(model), Models.stationarySolver());
        return new Credit(
                load * buffer.busyProbability() / buffer.emptyProbability().value(), 1);
    }

    static TwoBufferQuery query(List<Double> dataLevels, List<Double> creditLevels, List<Integer> states) {
        return new TwoBufferQuery(dataLevels, creditLevels, states, TwoBufferQuery.DEFAULT_TOLERANCE);
    }

    private void assertRefused(FluidModel model, Credit credit, Reason reason, String... mentions) {
        Refusal refusal =
                catchThrowableOfType(Refusal.class, () -> solver.solve(model, credit, query(null, null, List.of())));

        assertThat(refusal.reason()).isEqualTo(reason);
        assertThat(refusal.detail()).contains(mentions);
    }

    private static List<Double> levels(List<TwoBufferResult.Marginal> rows) {
        return rows.stream().map(TwoBufferResult.Marginal::level).toList();
    }

    static void assertAgree(Estimate one, Estimate other) {
        assertThat(one.value()).isCloseTo(other.value(), within(one.error() + other.error()));
    }

    private static ModelWork work(FluidModel model) {
        return ModelWork.lease(new SolverCache(0), model, LIMITS).entry();
    }
}
