package org.fluidq.solver.stationary;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.fluidq.chain.MeanRates;
import org.fluidq.model.FluidModel;
import org.fluidq.solver.engine.TermCount;
import org.fluidq.solver.level.DecayRate;
import org.fluidq.solver.sampling.SampledLevel;
import org.fluidq.solver.sampling.Sampling;

/** Importance sampling on counts of sources. Nothing that it draws is cached, so an answer never depends on the cache. */
final class SampledMethod extends StationaryMethod {

    static final String NAME = "simulation";

    SampledMethod() {
        super(NAME);
    }

    @Override
    public boolean isSampled() {
        return true;
    }

    @Override
    boolean takes(Problem problem) {
        FluidModel model = problem.model();
        boolean takesDelays = model.hasConstantOutput() || (model.output() != null && model.bufferSize() == null);
        return Sampling.takes(model) && (!problem.query().asksDelays() || takesDelays);
    }

    @Override
    double costOfLevel(Problem problem) {
        SampledLevel level = level(problem);
        return isUnstable(problem, level, rates(problem)) ? 0 : SampledLaw.cost(problem, level);
    }

    @Override
    Solution find(Problem problem, TermCount terms) {
        MeanRates rates = rates(problem);
        SampledLevel level = level(problem);
        if (isUnstable(problem, level, rates)) {
            rates.requireStable();
        }
        IntToDoubleFunction stateProbability = problem.query().states().isEmpty()
                ? state -> 0
                : Sampling.stateLaw(problem.model().source(), problem.limits());
        SampledLaw law = new SampledLaw(problem, terms, level, rates, stateProbability);
        DecayRate decay = DecayRate.of(problem.work());
        List<String> warnings = Stream.of(List.of(Sampling.WARNING), law.warnings(), decay.warnings())
                .flatMap(List::stream)
                .toList();
        return new Solution(law, rates, stateProbability, level.phases(), decay.value(), warnings);
    }

    private static SampledLevel level(Problem problem) {
        return new SampledLevel(
                problem.model(), problem.limits(), problem.query().samplingTolerance());
    }

    private static MeanRates rates(Problem problem) {
        return MeanRates.of(problem.model(), problem.limits());
    }

    private static boolean isUnstable(Problem problem, SampledLevel level, MeanRates rates) {
        return problem.model().bufferSize() == null && level.canFill() && !rates.isStable();
    }
}
