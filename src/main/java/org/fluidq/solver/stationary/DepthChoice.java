package org.fluidq.solver.stationary;

import java.util.List;
import java.util.stream.DoubleStream;
import org.fluidq.chain.Chain;
import org.fluidq.chain.Chain.Depth;
import org.fluidq.model.Refusal;
import org.fluidq.solver.Joint;
import org.fluidq.solver.Precision;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.engine.Chooser;
import org.fluidq.solver.level.ModelWork;
import org.fluidq.solver.stationary.StationaryQuery.Method;
import org.fluidq.walk.Cost;

/**
 * Chooses how deep a query cuts the source's chain: by its tolerance and the smallest probability in its answer. That is
 * guessed at first, and the cut is deepened if the answer shows that it must be. The cache plays no part in the choice.
 */
final class DepthChoice {

    /** The smallest probability in most answers. */
    private static final double USUAL_TAIL = 1e-9;

    /** The error of a cut is about this many times its threshold. */
    private static final double MARGIN = 1e7;

    /** A shallower cut must cost less than this share of the deepest, to be worth the risk of solving twice. */
    private static final double WORTHWHILE = 0.6;

    /** With a larger relative error than this, a tail does not tell how much deeper the cut must be. */
    private static final double UNRESOLVED = 0.1;

    private final List<StationaryMethod> methods;
    private final ModelWork deepest;
    private final StationaryQuery query;
    private final Tolerance tolerance;

    DepthChoice(List<StationaryMethod> methods, ModelWork deepest, StationaryQuery query) {
        this.methods = methods;
        this.deepest = deepest;
        this.query = query;
        this.tolerance = query.tolerance();
    }

    /** The choice of a method at the depth that is tried first. */
    Chooser<Problem, StationaryResult> firstChoice() {
        return chooser(first(), false);
    }

    StationaryResult answer(boolean cacheHit) {
        ModelWork work = first();
        StationaryResult result = chooser(work, cacheHit).answer();
        for (double needed = needed(work, result); needed < work.depth().negligible(); needed = needed(work, result)) {
            work = deepest.at(work.depth().at(needed));
            StationaryResult deeper = deeper(work, result, cacheHit);
            if (worstError(deeper) > Math.max(tolerance.value(), Math.min(UNRESOLVED, worstError(result) / 2))) {
                return worstError(deeper) < worstError(result) ? deeper : result;
            }
            result = deeper;
        }
        return result;
    }

    private ModelWork first() {
        boolean byChain = (query.method() == Method.AUTO || query.method() == Method.SERIES)
                && deepest.model().thresholds().isEmpty();
        if (!byChain || !Depth.matters(deepest.model())) {
            return deepest;
        }
        boolean series = query.method() == Method.SERIES;
        double enough = series ? deepest.limits().effort().modest() : Cost.SLIGHT;
        double cost =
                Cost.ofPhases(Depth.longestQueue(deepest.model())) > enough ? Double.POSITIVE_INFINITY : cost(deepest);
        if (cost <= enough) {
            return deepest;
        }
        double smallest = query.soughtTails().stream().reduce(USUAL_TAIL, Math::min);
        // High moments lie far out in the tail.
        double wanted = query.moments() > 2 ? Chain.NEGLIGIBLE : threshold(smallest);
        int lastState = query.states().stream().reduce(0, Math::max);
        double negligible = Math.min(wanted, Depth.shallowest(deepest.model(), deepest.limits()));
        ModelWork shallow = deepest.at(new Depth(negligible, lastState));
        return cost(shallow) <= WORTHWHILE * cost ? shallow : deepest;
    }

    /** The threshold that an answer calls for. Some of its probabilities have no error of their own to show that. */
    private double needed(ModelWork work, StationaryResult result) {
        Precision precision = result.report().precision();
        double negligible = work.depth().negligible();
        if (precision.errorKind() != Precision.ErrorKind.ESTIMATE) {
            return negligible;
        }
        double smallest = DoubleStream.concat(
                        DoubleStream.of(result.summary().emptyProbability()),
                        result.points().stream()
                                .filter(point -> point.tail().value() > 0)
                                .flatMap(point -> point.joint().stream())
                                .mapToDouble(Joint::tail))
                .min()
                .orElseThrow();
        if (precision.toleranceMet()) {
            return threshold(smallest);
        }
        double share = precision.worstError() < UNRESOLVED ? tolerance.value() / precision.worstError() : 0;
        return Math.min(threshold(smallest), rounded(negligible * share / 100));
    }

    /** The answer at a deeper cut, or the one before if that is past the limits, or would be sampled less precisely. */
    private StationaryResult deeper(ModelWork work, StationaryResult before, boolean cacheHit) {
        if (cost(work) > work.limits().effort().operations()
                && worstError(before) <= query.samplingTolerance().value()) {
            return before;
        }
        return Refusal.unlessTooLarge(() -> chooser(work, cacheHit).answer(), refusal -> before);
    }

    private double threshold(double smallest) {
        double scale = tolerance.kind() == Tolerance.Kind.ABSOLUTE ? 1 : Math.max(smallest, tolerance.floor());
        return rounded(tolerance.value() * scale / MARGIN);
    }

    private double cost(ModelWork work) {
        return chooser(work, false).exactCost();
    }

    private Chooser<Problem, StationaryResult> chooser(ModelWork work, boolean cacheHit) {
        return new Chooser<>(methods, new Problem(work, query, cacheHit));
    }

    /** To a power of 10, so that similar queries share their work. */
    private static double rounded(double negligible) {
        return Math.max(Chain.NEGLIGIBLE, Math.pow(10, Math.rint(Math.log10(negligible))));
    }

    private static double worstError(StationaryResult result) {
        return result.report().precision().worstError();
    }
}
