package org.fluidq.solver.stationary;

import java.util.List;
import org.fluidq.chain.MeanRates;
import org.fluidq.model.Refusal;
import org.fluidq.solver.SolverCache;
import org.fluidq.solver.stationary.Answer.Facts;
import org.fluidq.solver.stationary.closedform.BnBallotSum;
import org.fluidq.solver.stationary.closedform.Mm1Queue;
import org.fluidq.solver.stationary.law.LevelLaw;
import org.fluidq.solver.stationary.law.TermCount;
import org.fluidq.solver.stationary.series.BnSeries;
import org.fluidq.solver.stationary.series.RescaledLaw;
import org.fluidq.solver.stationary.series.UnlimitedLaw;
import org.jspecify.annotations.Nullable;

/** The cached work on an M/M/1 source by Barbot and Sericola's formulas, which need no chain. */
final class ClosedFormSolution implements SolverCache.Entry {

    private final Mm1Queue queue;
    private final Facts facts;
    private final BnSeries series;
    private final @Nullable Double bufferSize;

    ClosedFormSolution(Mm1Queue queue, MeanRates meanRates, @Nullable Double bufferSize) {
        if (bufferSize != null && !meanRates.isStable()) {
            throw new Refusal(
                    Refusal.Reason.UNSUPPORTED,
                    "Method closedForm needs a load below 1, but the load is " + Refusal.number(meanRates.load())
                            + ". Method auto solves a finite buffer at any load.");
        }
        meanRates.requireStable();
        this.queue = queue;
        this.facts = new Facts(meanRates, queue::stateProbability, 0, null, List.of());
        this.series = new BnBallotSum(queue);
        this.bufferSize = bufferSize;
    }

    Facts facts() {
        return facts;
    }

    LevelLaw law(TermCount effort) {
        return bufferSize == null
                ? UnlimitedLaw.bySeries(series, queue.unlimitedAverages(), effort)
                : new RescaledLaw(
                        series,
                        queue.unlimitedAverages(),
                        bufferSize,
                        queue.spareCapacity(),
                        queue::stateProbability,
                        effort);
    }

    @Override
    public long bytes() {
        return series.bytes();
    }
}
