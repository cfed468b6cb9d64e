package org.fluidq.chain;

import java.util.List;
import java.util.stream.IntStream;
import org.fluidq.model.OnOffSource;
import org.fluidq.model.PhaseType;
import org.fluidq.numerics.SparseMatrix;

/** The chain of on-off sources. The state is the number that are on. */
public final class OnOffChain {

    private OnOffChain() {}

    /** The chain without the phases that are less than {@code negligible} times as likely as the mode. */
    public static Chain of(OnOffSource source, double negligible, PhaseLimits limits) {
        return CopiesChain.of(single(source), source.count(), negligible, limits);
    }

    /** One source's cycle: the phases of the off period, then those of the on period. */
    static Chain single(OnOffSource source) {
        int offPhases = source.off().phases();
        int size = offPhases + source.on().phases();
        SparseMatrix.Builder rates = SparseMatrix.builder(size, size);
        addPeriod(rates, source.off(), 0, source.on(), offPhases);
        addPeriod(rates, source.on(), offPhases, source.off(), 0);
        List<Phase> phases = IntStream.range(0, size)
                .map(phase -> phase < offPhases ? 0 : 1)
                .mapToObj(on -> Phase.sending(on, on, source.peakRate()))
                .toList();
        return StationaryLaw.of(new Phases(rates.build(), phases));
    }

    private static void addPeriod(
            SparseMatrix.Builder rates, PhaseType period, int first, PhaseType next, int nextFirst) {
        period.rates().forEach((from, to, rate) -> rates.add(first + from, first + to, rate));
        for (int from = 0; from < period.phases(); from++) {
            double ending = period.exitRates().get(from);
            for (int to = 0; ending > 0 && to < next.phases(); to++) {
                rates.add(first + from, nextFirst + to, ending * next.initial().get(to));
            }
        }
    }
}
