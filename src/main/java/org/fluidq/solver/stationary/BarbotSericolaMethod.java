package org.fluidq.solver.stationary;

import java.util.List;
import java.util.Optional;
import org.fluidq.chain.MeanRates;
import org.fluidq.model.Refusal;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Precision.ErrorKind;
import org.fluidq.solver.engine.TermCount;
import org.fluidq.solver.level.Averages;
import org.fluidq.solver.level.BnSeries;
import org.fluidq.solver.level.LevelDistribution;
import org.fluidq.solver.level.Tails;
import org.fluidq.solver.stationary.closedform.BnBallotSum;
import org.fluidq.solver.stationary.closedform.Mm1Queue;
import org.fluidq.solver.stationary.law.LevelLaw.PhaseTypeForm;
import org.fluidq.walk.Cost;

/** An M/M/1 source by Barbot and Sericola's formulas, which need no chain. */
final class BarbotSericolaMethod extends StationaryMethod {

    BarbotSericolaMethod() {
        super(BnBallotSum.METHOD);
    }

    @Override
    boolean takes(Problem problem) {
        return Mm1Queue.of(problem.model())
                .filter(queue -> isNamedBy(problem)
                        || (problem.query().method() == StationaryQuery.Method.AUTO
                                && queue.spareCapacity() > 0
                                && moves(queue, problem)))
                .isPresent();
    }

    /** A level that never moves is left to the direct method. */
    @Override
    double costOfLevel(Problem problem) {
        Mm1Queue queue = Mm1Queue.of(problem.model()).orElseThrow();
        if (!moves(queue, problem)) {
            return Double.POSITIVE_INFINITY;
        }
        return isNamedBy(problem)
                ? Cost.SLIGHT
                : new BnBallotSum(queue, false, problem.effort())
                        .cost(
                                problem.highestLevel(queue.decayLength()),
                                problem.query().states());
    }

    @Override
    Solution find(Problem problem, TermCount terms) {
        Mm1Queue queue = Mm1Queue.of(problem.model()).orElseThrow();
        MeanRates rates = MeanRates.of(problem.model(), problem.limits());
        boolean finite = problem.model().bufferSize() != null;
        if (finite && !rates.isStable()) {
            throw new Refusal(
                    Refusal.Reason.UNSUPPORTED,
                    "Method closedForm needs a load below 1, but the load is " + Refusal.number(rates.load())
                            + ". Method auto solves a finite buffer at any load.");
        }
        rates.requireStable();
        BnSeries series = problem.work()
                .part(BnBallotSum.class, () -> new BnBallotSum(queue, finite, problem.effort()), BnSeries::bytes);
        LevelDistribution law = finite
                ? new RescaledLaw(
                        series,
                        queue.unlimitedAverages(),
                        problem.bufferSize(),
                        queue.spareCapacity(),
                        queue::stateProbability,
                        terms)
                : new Unlimited(queue, series, terms);
        return new Solution(law, rates, queue::stateProbability, 0, null, List.of());
    }

    private static boolean moves(Mm1Queue queue, Problem problem) {
        return queue.canFill() && problem.bufferSize() > 0;
    }

    private record Unlimited(Mm1Queue queue, BnSeries series, TermCount terms) implements LevelDistribution {

        @Override
        public List<Tails> at(double[] levels, List<Integer> states) {
            return series.zeroBeyondReach(levels, states, near -> series.at(near, states, terms));
        }

        @Override
        public Averages averages() {
            return queue.unlimitedAverages();
        }

        @Override
        public ErrorKind errorKind() {
            return ErrorKind.BOUND;
        }

        @Override
        public List<Estimate> moments(int highest) {
            return queue.unlimitedMoments(highest);
        }

        @Override
        public Optional<PhaseTypeForm> phaseType() {
            throw new Refusal(
                    Refusal.Reason.TOO_LARGE,
                    "The closed form of an M/M/1 source has infinitely many phases. Method auto gives phaseType.");
        }
    }
}
