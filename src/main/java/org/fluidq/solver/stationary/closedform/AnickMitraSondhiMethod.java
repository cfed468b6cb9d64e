package org.fluidq.solver.stationary.closedform;

import java.util.List;
import org.fluidq.chain.MeanRates;
import org.fluidq.model.Refusal;
import org.fluidq.solver.stationary.law.Problem;
import org.fluidq.solver.stationary.law.Solution;
import org.fluidq.solver.stationary.law.StationaryMethod;
import org.fluidq.walk.Cost;

/** Exponential on-off sources in an unlimited buffer, by the formula of Anick, Mitra and Sondhi. It needs no chain. */
public final class AnickMitraSondhiMethod implements StationaryMethod {

    /** Up to so many sources, the chain goes first wherever its cost is slight: it also serves later queries for states. */
    private static final int FEW_SOURCES = 150;

    @Override
    public String name() {
        return BnBallotSum.METHOD;
    }

    /** Asked for by name, it also applies where it must leave the answer to another method. */
    @Override
    public boolean appliesTo(Problem problem) {
        return OnOffSum.of(problem.model())
                .filter(sum -> answers(sum, problem) || problem.requested().equals(name()))
                .isPresent();
    }

    @Override
    public double cost(Problem problem) {
        OnOffSum sum = OnOffSum.of(problem.model()).orElseThrow();
        double least = sum.count() <= FEW_SOURCES ? Math.nextUp(Cost.SLIGHT) : 0;
        return answers(sum, problem) ? Math.max(least, sum.cost()) : Double.POSITIVE_INFINITY;
    }

    @Override
    public Solution solve(Problem problem) {
        OnOffSum sum = OnOffSum.of(problem.model()).orElseThrow();
        MeanRates rates = sum.meanRates();
        if (sum.roots() > 0) {
            rates.requireStable();
        }
        if (cost(problem) > problem.effort().operations()) {
            throw new Refusal(
                    Refusal.Reason.TOO_LARGE,
                    "The sources are too many for a chain, and the closed form would take too long, or has"
                            + " no states. Use fewer sources, or leave out states.");
        }
        ExponentialMixture law = problem.work()
                .part(
                        ExponentialMixture.class,
                        () -> {
                            problem.terms().computed(sum.roots());
                            return sum.law();
                        },
                        ExponentialMixture::bytes);
        problem.terms().read(name(), sum.roots());
        return new Solution(law, rates, state -> 0, 0, law.decayRate(), List.of());
    }

    /** The terms of a joint tail alternate in sign, so those are left to the chain. */
    private static boolean answers(OnOffSum sum, Problem problem) {
        return sum.hasDistinctRoots() && problem.states().isEmpty();
    }
}
