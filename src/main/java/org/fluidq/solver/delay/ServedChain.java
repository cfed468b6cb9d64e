package org.fluidq.solver.delay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.ejml.data.DMatrixRMaj;
import org.fluidq.chain.Chain;
import org.fluidq.chain.ChainBuilder;
import org.fluidq.chain.Phase;
import org.fluidq.chain.Phases;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.solver.Estimate;
import org.fluidq.walk.LevelWalk;

/**
 * The chain of a queue, and within it the smaller chain that decides how long the queue's own fluid waits.
 *
 * @param chain its input is all the fluid that must leave first, and the state of each phase is its own number
 * @param service its output is the link's capacity, and its input is the fluid that goes ahead whenever it comes
 * @param servicePhases for each phase of the chain, that of the service
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record ServedChain(Chain chain, Phases service, int[] servicePhases) {

    /** Arrivals that do not depend on the service. */
    public static ServedChain independent(Chain service, Chain arrivals, ChainBuilder builder) {
        Chain product = builder.product(List.of(numbered(service), arrivals));
        int[] servicePhases =
                product.phases().list().stream().mapToInt(Phase::state).toArray();
        return new ServedChain(numbered(product), service.phases(), servicePhases).lumped();
    }

    /** A chain and a service with the same phases. */
    public static ServedChain shared(Chain chain, Phases service) {
        return new ServedChain(
                        numbered(chain),
                        service,
                        IntStream.range(0, chain.size()).toArray())
                .lumped();
    }

    /** A queue that is served in order, at the output rates of its own chain. */
    static ServedChain ofOutputRates(Chain chain) {
        return shared(chain, chain.phases().map(phase -> new Phase(0, DD.ZERO, phase.output())));
    }

    /** The same queue with a phase of service for each of its own, so that the service tells what arrives. */
    ServedChain unlumped() {
        return new ServedChain(
                chain,
                chain.phases().map(phase -> service.get(servicePhase(phase))),
                IntStream.range(0, chain.size()).toArray());
    }

    int servicePhase(Phase phase) {
        return servicePhases[phase.state()];
    }

    /** The rate of the queue's own fluid in a phase of {@link #chain}. */
    double arrivalRate(Phase phase) {
        return phase.input().subtract(service.get(servicePhase(phase)).input()).doubleValue();
    }

    double meanArrivalRate() {
        return chain.mean(this::arrivalRate);
    }

    double peakArrivalRate() {
        return Vectors.max(chain.phases().each(this::arrivalRate));
    }

    boolean fills() {
        return Vectors.max(chain.phases().each(Phase::netRate)) > 0;
    }

    /** How much more than its share of time a phase may count, as a share of the fluid. */
    double burstiness() {
        return peakArrivalRate() == 0 ? 0 : peakArrivalRate() / meanArrivalRate();
    }

    /** The tail where nothing waits, unless in the phases that were cut. */
    Estimate nothing() {
        return Estimate.probability(0, chain.cutMass() * chain.size() * burstiness());
    }

    /** A row w for each phase of service, such that w·h(x) is the mean of a rate while in it and above the level x. */
    DMatrixRMaj weights(LevelWalk walk, ToDoubleFunction<Phase> rate) {
        Work.reserve((double) Double.BYTES * service.size() * walk.size());
        double[][] rows = new double[service.size()][];
        for (int row = 0; row < rows.length; row++) {
            Work.spend(10.0 * chain.size());
            int own = row;
            rows[row] = walk.weights((Phase phase) -> servicePhase(phase) == own ? rate.applyAsDouble(phase) : 0);
        }
        return new DMatrixRMaj(rows);
    }

    long bytes() {
        return chain.bytes() + service.bytes();
    }

    /** Merges the phases of service that have the same rates now and the same future, as in a product written out. */
    private ServedChain lumped() {
        int[] lumps = numberAlike(
                phase -> List.of(service.get(phase).input(), service.get(phase).output()));
        for (int before = 1; count(lumps) > before && count(lumps) < service.size(); ) {
            before = count(lumps);
            int[] coarse = lumps;
            lumps = numberAlike(phase -> List.of(coarse[phase], ratesToOtherLumps(phase, coarse)));
        }
        return count(lumps) == service.size() ? this : merged(lumps);
    }

    private ServedChain merged(int[] lumps) {
        List<Phase> phases = new ArrayList<>();
        SparseMatrix.Builder rates = SparseMatrix.builder(count(lumps), count(lumps));
        for (int phase = 0; phase < lumps.length; phase++) {
            int lump = lumps[phase];
            if (lump == phases.size()) {
                phases.add(service.get(phase));
                ratesToOtherLumps(phase, lumps).forEach((to, rate) -> rates.add(lump, to, rate));
            }
        }
        return new ServedChain(chain, new Phases(rates.build(), phases), Vectors.select(lumps, servicePhases));
    }

    private Map<Integer, Double> ratesToOtherLumps(int phase, int[] lumps) {
        Map<Integer, Double> rates = new HashMap<>();
        service.rates().forEachInRow(phase, (from, to, rate) -> rates.merge(lumps[to], rate, Double::sum));
        rates.remove(lumps[phase]);
        return rates;
    }

    /** Gives the phases of service with equal keys one number, in order of first appearance. */
    private int[] numberAlike(IntFunction<List<Object>> key) {
        Work.spend(100.0 * (service.size() + service.rates().entries()));
        Map<List<Object>, Integer> numbers = new HashMap<>();
        return IntStream.range(0, service.size())
                .map(phase -> numbers.computeIfAbsent(key.apply(phase), unseen -> numbers.size()))
                .toArray();
    }

    private static int count(int[] lumps) {
        return Arrays.stream(lumps).max().orElseThrow() + 1;
    }

    private static Chain numbered(Chain chain) {
        Phases phases = chain.phases();
        List<Phase> numbered = IntStream.range(0, phases.size())
                .mapToObj(at ->
                        new Phase(at, phases.get(at).input(), phases.get(at).output()))
                .toList();
        return new Chain(new Phases(phases.rates(), numbered), chain.scaledLaw(), chain.cutMass());
    }
}
