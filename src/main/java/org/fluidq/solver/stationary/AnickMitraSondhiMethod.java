package org.fluidq.solver.stationary;

import java.util.List;
import org.fluidq.chain.MeanRates;
import org.fluidq.model.Refusal;
import org.fluidq.solver.engine.TermCount;
import org.fluidq.solver.stationary.closedform.BnBallotSum;
import org.fluidq.solver.stationary.closedform.ExponentialMixture;
import org.fluidq.solver.stationary.closedform.OnOffSum;
import org.fluidq.walk.Cost;

/** Exponential on-off sources in an unlimited buffer, by the formula of Anick, Mitra and Sondhi. It needs no chain. */
final class AnickMitraSondhiMethod extends StationaryMethod {

    /** Up to so many sources, the chain goes first wherever its cost is slight: it also serves later queries for states. */
    private static final int FEW_SOURCES = 150;

    AnickMitraSondhiMethod() {
        super(BnBallotSum.METHOD);
    }

    /** Asked for by name, it also applies where it must leave the answer to another method. */
    @Override
    boolean takes(Problem problem) {
        return OnOffSum.of(problem.model())
                .filter(sum -> answers(sum, problem) || isNamedBy(problem))
                .isPresent();
    }

    @Override
    double costOfLevel(Problem problem) {
        OnOffSum sum = OnOffSum.of(problem.model()).orElseThrow();
        double least = sum.count() <= FEW_SOURCES ? Math.nextUp(Cost.SLIGHT) : 0;
        return answers(sum, problem) ? Math.max(least, sum.cost()) : Double.POSITIVE_INFINITY;
    }

    @Override
    Solution find(Problem problem, TermCount terms) {
        OnOffSum sum = OnOffSum.of(problem.model()).orElseThrow();
        MeanRates rates = sum.meanRates();
        if (sum.roots() > 0) {
            rates.requireStable();
        }
        if (costOfLevel(problem) > problem.effort().operations()) {
            throw new Refusal(
                    Refusal.Reason.TOO_LARGE,
                    "The sources are too many for a chain, and the closed form would take too long, or has"
                            + " no states. Use fewer sources, or leave out states.");
        }
        ExponentialMixture law = problem.work()
                .part(
                        ExponentialMixture.class,
                        () -> {
                            terms.computed(sum.roots());
                            return sum.law();
                        },
                        ExponentialMixture::bytes);
        terms.read(name(), sum.roots());
        return new Solution(law, rates, state -> 0, 0, law.decayRate(), List.of());
    }

    /** The terms of a joint tail alternate in sign, so those are left to the chain. */
    private static boolean answers(OnOffSum sum, Problem problem) {
        return sum.hasDistinctRoots() && problem.query().states().isEmpty();
    }
}
