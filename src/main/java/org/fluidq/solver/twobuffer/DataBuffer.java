package org.fluidq.solver.twobuffer;

import static org.fluidq.model.Refusal.number;

import java.util.List;
import org.fluidq.chain.Chain;
import org.fluidq.chain.MeanRates;
import org.fluidq.chain.Phase;
import org.fluidq.model.Credit;
import org.fluidq.model.Refusal;
import org.fluidq.model.Refusal.Reason;
import org.fluidq.numerics.Vectors;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Joint;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.level.ErrorModel;
import org.fluidq.solver.level.ModelWork;
import org.fluidq.solver.level.Tails;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.solver.stationary.StationaryResult;
import org.fluidq.solver.stationary.StationarySolver;
import org.fluidq.solver.stationary.StationarySummary;
import org.fluidq.solver.twobuffer.TwoBufferLaw.Curve;

/** The data buffer by itself, on the chain that the stationary solver has for it. */
final class DataBuffer {

    private final ModelWork work;
    private final StationarySolver stationary;
    private final int[] idlePhases;

    /** p_0. */
    private final Estimate emptyProbability;

    /** 1 - p_0, found without the subtraction. */
    private final double busyProbability;

    private final double cutError;

    /** Refuses a buffer that has no long run, or that is always or never empty. */
    DataBuffer(ModelWork work, StationarySolver stationary) {
        this.work = work;
        this.stationary = stationary;
        Chain chain = work.chain();
        double[] netRates = chain.phases().each(Phase::netRate);
        requireBusyPeriods(netRates);
        this.idlePhases = idlePhases(chain);
        if (hasOneDrain(work)) {
            double fall = -netRates[idlePhases[0]];
            this.emptyProbability = new Estimate(-chain.drift(), 3 * chain.driftError()).times(1 / fall);
            this.busyProbability = chain.mean(phase -> phase.netRate() > 0 ? 1 + phase.netRate() / fall : 0);
            this.cutError = 0;
        } else {
            StationaryResult atZero = stationary.solve(work.model(), StationaryQuery.at(List.of(0.0)));
            Estimate busy = atZero.points().get(0).tail();
            double empty = atZero.summary().emptyProbability();
            double exponent = -Math.log(Math.max(empty, Double.MIN_NORMAL));
            double doubt = Math.min(busy.error(), empty * (1 + exponent) * busy.error() / busy.value());
            this.emptyProbability = new Estimate(empty, doubt + Estimate.ROUNDOFF * empty);
            this.busyProbability = busy.value();
            StationarySummary summary = atZero.summary();
            double flux = Math.max(Math.abs(chain.drift()), summary.meanOutputRate() - summary.throughput());
            this.cutError =
                    ErrorModel.cutError(chain, chain.meanSpeed() / 2 / flux, summary.meanLevel() / busy.value());
        }
    }

    ModelWork work() {
        return work;
    }

    Chain chain() {
        return work.chain();
    }

    /** The phases that do not fill. */
    int[] idlePhases() {
        return idlePhases.clone();
    }

    /** Whether the buffer is unlimited, and all phases but one fill it. */
    static boolean hasOneDrain(ModelWork work) {
        return work.model().bufferSize() == null && idlePhases(work.chain()).length == 1;
    }

    Estimate emptyProbability() {
        return emptyProbability;
    }

    double busyProbability() {
        return busyProbability;
    }

    /** The share of time that the phases cut from the chain would affect. With one drain, the level's own law counts it. */
    double cutError() {
        return cutError;
    }

    /** The credit buffer is stable when c+ p_0 < c- (1 - p_0). */
    void requireStable(Credit credit) {
        MeanRates rates =
                new MeanRates(credit.fillRate() * emptyProbability.value(), credit.drainRate() * busyProbability);
        if (!rates.isStable()) {
            throw new Refusal(
                    Reason.UNSTABLE,
                    "The credit buffer is unstable: it fills for a share " + number(emptyProbability.value())
                            + " of the time, which gives it a load of " + number(rates.load()) + ". A drainRate above "
                            + number(credit.drainRate() * rates.load()) + " or a fillRate below "
                            + number(credit.fillRate() / rates.load()) + " would be enough.");
        }
    }

    /** The law of D. */
    Curve curve(List<Double> levels, TwoBufferQuery query) {
        StationaryResult result = solve(levels, List.of(), query);
        return new Curve(
                levels,
                result.points().stream()
                        .map(point -> new Tails(
                                point.tail(),
                                point.joint().stream().map(Joint::tail).toList()))
                        .toList(),
                result.summary().meanLevel(),
                result.summary().levelVariance(),
                result.report().precision().method(),
                result.report().cache());
    }

    /** The level x at which Pr{D > x} has fallen to a given tail. */
    double level(double tail, TwoBufferQuery query) {
        return solve(List.of(0.0), List.of(tail), query).quantiles().get(0).level();
    }

    /** A loose tolerance would let the answer be sampled. */
    private StationaryResult solve(List<Double> levels, List<Double> tails, TwoBufferQuery query) {
        Tolerance usual = StationaryQuery.DEFAULT_TOLERANCE;
        Tolerance tolerance = query.tolerance().value() < usual.value() ? query.tolerance() : usual;
        return stationary.solve(
                work.model(),
                new StationaryQuery(levels, tails, List.of(), query.states(), tolerance, StationaryQuery.Method.AUTO));
    }

    private static int[] idlePhases(Chain chain) {
        return Vectors.indicesWhere(chain.phases().each(Phase::netRate), rate -> rate <= 0);
    }

    private void requireBusyPeriods(double[] netRates) {
        Double bufferSize = work.model().bufferSize();
        if (bufferSize != null && bufferSize == 0) {
            throw new Refusal(
                    Reason.UNSTABLE,
                    "The credit buffer is unstable: a data buffer of size 0 is always empty. A larger bufferSize would"
                            + " let credit drain.");
        }
        if (Vectors.max(netRates) == 0) {
            throw new Refusal(
                    Reason.UNSTABLE,
                    "The credit buffer is unstable: the input never, or next to never, exceeds the output, so the data"
                            + " buffer is always empty. An output rate below its usual peaks would let credit drain.");
        }
        if (bufferSize == null) {
            chain().meanRates().requireStable("data buffer");
        } else if (!work.moves()) {
            throw new Refusal(
                    Reason.UNSUPPORTED,
                    "There is never any credit: the output never, or next to never, exceeds the input, so the data buffer"
                            + " is always full. A higher output rate would let it empty.");
        }
    }
}
