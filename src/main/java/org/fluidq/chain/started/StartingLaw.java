package org.fluidq.chain.started;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.fluidq.chain.Chain;
import org.fluidq.chain.Phases;
import org.fluidq.chain.StationaryLaw;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.Graphs;
import org.fluidq.numerics.Scaled;

/** Spreads a law over states on their phases, as the stationary law spreads each state. */
final class StartingLaw {

    /** Two such laws that differ by this little in all differ by rounding alone. */
    static final double ROUNDING = 0x1p-47;

    private StartingLaw() {}

    /** The law over phases. The stationary law is sought only if a starting state has several phases. */
    static double[] of(Map<Integer, Double> stateLaw, Phases phases) {
        return of(stateLaw, phases, () -> longRunWeights(phases));
    }

    static double[] of(Map<Integer, Double> stateLaw, Phases phases, Supplier<List<Scaled>> stationaryLaw) {
        Map<Integer, Integer> phaseCounts = new HashMap<>();
        phases.list().forEach(phase -> phaseCounts.merge(phase.state(), 1, Integer::sum));
        boolean shared = stateLaw.keySet().stream().anyMatch(state -> phaseCounts.getOrDefault(state, 0) > 1);
        List<Scaled> weights = shared ? stationaryLaw.get() : Collections.nCopies(phases.size(), Scaled.ONE);
        Map<Integer, Scaled> masses = phases.massByState(weights);

        double[] law = new double[phases.size()];
        for (int phase = 0; phase < law.length; phase++) {
            int state = phases.get(phase).state();
            law[phase] = stateLaw.getOrDefault(state, 0.0);
            if (law[phase] > 0 && phaseCounts.getOrDefault(state, 0) > 1) {
                Scaled mass = masses.getOrDefault(state, Scaled.ZERO);
                if (mass.isZero()) {
                    throw undefined(state);
                }
                law[phase] *= weights.get(phase).over(mass).value();
            }
        }
        return law;
    }

    /** The most by which a state is likelier at the start than in the long run; infinite if the chain lacks one. */
    static double largestRatio(Map<Integer, Double> stateLaw, Chain chain) {
        Map<Integer, Scaled> masses = chain.phases().massByState(chain.scaledLaw());
        return stateLaw.entrySet().stream()
                .mapToDouble(state -> state.getValue()
                        / masses.getOrDefault(state.getKey(), Scaled.ZERO).value())
                .max()
                .orElseThrow();
    }

    /** The stationary law, with 0 outside the closed class; 0 everywhere if there are several. */
    private static List<Scaled> longRunWeights(Phases phases) {
        List<Scaled> weights = new ArrayList<>(Collections.nCopies(phases.size(), Scaled.ZERO));
        List<int[]> closed = Graphs.closedClasses(phases.rates());
        if (closed.size() == 1) {
            int[] members = closed.get(0);
            List<Scaled> law = StationaryLaw.ofIrreducible(phases.rates().select(members, members));
            for (int at = 0; at < members.length; at++) {
                weights.set(members[at], law.get(at));
            }
        }
        return weights;
    }

    private static Refusal undefined(int state) {
        return new Refusal(
                Refusal.Reason.UNSUPPORTED,
                "State " + state + " has several phases, and no stationary law says in which of them to start: the"
                        + " source leaves it for good, or has two closed classes. A markov source would work, as"
                        + " there each phase is a state.");
    }
}
