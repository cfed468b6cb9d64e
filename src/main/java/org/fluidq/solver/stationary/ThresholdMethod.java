package org.fluidq.solver.stationary;

import java.util.Collections;
import java.util.List;
import org.fluidq.chain.Chain;
import org.fluidq.chain.MatchedPhases;
import org.fluidq.chain.Phase;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.chain.Phases;
import org.fluidq.model.FluidModel;
import org.fluidq.model.MarkovSource;
import org.fluidq.model.Source;
import org.fluidq.numerics.Graphs;
import org.fluidq.solver.engine.TermCount;
import org.fluidq.solver.level.DecayRate;
import org.fluidq.solver.stationary.thresholds.Regime;
import org.fluidq.solver.stationary.thresholds.ThresholdLaw;

/** A buffer with thresholds at any load: a slab for each regime, joined by the flows between them. */
final class ThresholdMethod extends StationaryMethod {

    ThresholdMethod() {
        super("doubling");
    }

    @Override
    public boolean appliesTo(Problem problem) {
        return takes(problem);
    }

    @Override
    boolean takes(Problem problem) {
        return !problem.model().thresholds().isEmpty();
    }

    /** No other method takes thresholds, so there is no choice to make. */
    @Override
    double costOfLevel(Problem problem) {
        return 0;
    }

    @Override
    Solution find(Problem problem, TermCount terms) {
        FluidModel model = problem.model();
        ThresholdLaw law = problem.work().part(ThresholdLaw.class, () -> build(problem, terms), ThresholdLaw::bytes);
        terms.read(name(), law.doublings());
        DecayRate decay = model.bufferSize() != null || !model.source().isFinite()
                ? DecayRate.NONE
                : problem.work().part(DecayRate.class, () -> decayRate(problem, law.highestRegime()), rate -> 64);
        return new Solution(
                law,
                law.meanRates(),
                law::stateProbability,
                law.highestRegime().phases().size(),
                decay.value(),
                decay.warnings());
    }

    private static ThresholdLaw build(Problem problem, TermCount terms) {
        FluidModel model = problem.model();
        List<Source> sources = MatchedPhases.sources(model);
        if (sources.stream().allMatch(model.source()::equals)) {
            Chain chain = problem.work().chain();
            return solve(problem, terms, Collections.nCopies(sources.size(), chain.phases()), chain.cutMass());
        }
        // Where the source reacts, its law is known only with the answer, so that is what judges the cut.
        MatchedPhases matched = MatchedPhases.of(model, problem.limits());
        while (true) {
            List<Integer> edges = matched.edges();
            ThresholdLaw law = solve(problem, terms, matched.phases(), edges.isEmpty() ? 0 : Chain.NEGLIGIBLE);
            if (edges.stream().mapToDouble(law::stateProbability).sum() <= Chain.NEGLIGIBLE) {
                return law;
            }
            matched = matched.widened();
        }
    }

    private static ThresholdLaw solve(Problem problem, TermCount terms, List<Phases> bySource, double cutMass) {
        problem.limits().requireDense(bySource.get(0).size());
        ThresholdLaw law = new ThresholdLaw(Regime.of(problem.model(), bySource, cutMass), problem.bufferSize());
        terms.computed(law.doublings());
        return law;
    }

    /** That of the highest regime by itself. To admit a share of the input is to count fluid in other units. */
    private static DecayRate decayRate(Problem problem, Regime top) {
        Phases phases = top.phases();
        if (top.admit() == 0 || Graphs.classes(phases.rates()).size() > 1) {
            return DecayRate.NONE;
        }
        Double outputRate = top.outputRate();
        PhaseLimits limits = problem.limits();
        if (outputRate != null && !top.source().hasOutputRates()) {
            DecayRate scaled = DecayRate.of(FluidModel.of(top.source(), outputRate / top.admit()), limits);
            return scaled.value() == null ? scaled : new DecayRate(scaled.value() / top.admit(), List.of());
        }
        Source alone = new MarkovSource(
                phases.rates(),
                phases.list().stream().map(Phase::inputRate).toList(),
                phases.list().stream().map(Phase::outputRate).toList());
        return top.cutMass() > 0 ? DecayRate.NONE : DecayRate.of(new FluidModel(alone, null, null, null), limits);
    }
}
