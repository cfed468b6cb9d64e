package org.fluidq.chain;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fluidq.numerics.BusyPeriod;
import org.fluidq.numerics.Scaled;
import org.fluidq.numerics.SparseMatrix;

/** Finds how much of a tall or endless source matters, by solving ever taller parts of it. */
final class StackedChain {

    private static final int FIRST_HEIGHT = 16;
    private static final double LARGEST_GROWTH = 32;
    private static final double BLIND_GROWTH = 4;
    private static final double MARGIN = 1.02;

    private StackedChain() {}

    /**
     * The chain up to a state whose probability is negligible. One that is too tall is refused as soon as two
     * forecasts of its height agree.
     */
    static Chain of(Stacked source, double negligible, PhaseLimits limits) {
        source.requireStable();
        int lastState = source.lastState();
        int height = negligible == 0 ? lastState : Math.min(lastState, source.leastHeight() + FIRST_HEIGHT);
        double lastForecast = 0;
        while (true) {
            limits.requireSparse(source.phasesUpTo(height));
            Chain chain = StationaryLaw.of(source.upTo(height, limits));
            double[] logMass = logMassByState(chain, height);
            if (height == lastState || logMass[height] == Double.NEGATIVE_INFINITY) {
                return chain;
            }
            if (logMass[height] < Math.log(negligible)) {
                return new Chain(chain.phases(), chain.scaledLaw(), negligible * chain.size());
            }
            double forecast = heightNeeded(logMass, Math.min(source.repeatsFrom(), height / 2), negligible);
            if (height > 2.0 * source.repeatsFrom() && Math.abs(forecast - lastForecast) < forecast / 4) {
                limits.requireSparse(source.phasesUpTo((int) Math.min(lastState, forecast / 2)));
            }
            lastForecast = forecast;
            double wanted =
                    Double.isFinite(forecast) ? Math.min(forecast, LARGEST_GROWTH * height) : BLIND_GROWTH * height;
            height = tallestAllowed(source, height, (int) Math.min(wanted, lastState), limits);
        }
    }

    /** The states above one that {@link #withBusyPeriod} would do without; 0 if it does not apply. */
    static double statesSaved(Stacked source, double negligible, int top) {
        return source.busyPeriod()
                .map(period -> period.customers(negligible))
                .filter(states ->
                        top < Integer.MAX_VALUE && (!source.source().isFinite() || top + states < source.lastState()))
                .orElse(0.0);
    }

    /**
     * The chain in which one state stands for all those above {@code top}. They are alike, so only the length of a stay
     * among them matters, and that is a busy period.
     */
    static Chain withBusyPeriod(Stacked source, double negligible, int top, PhaseLimits limits) {
        source.requireStable();
        limits.requireSparse(source.phasesUpTo(top + 1));
        Phases stack = source.upTo(top + 1, limits);
        List<BusyPeriod.Node> nodes = source.busyPeriod().orElseThrow().nodes(negligible);
        int first = stack.size() - 1;
        SparseMatrix.Builder rates = SparseMatrix.builder(first + nodes.size(), first + nodes.size());
        stack.rates().forEach((from, to, rate) -> rates.add(from, to, Math.max(from, to) < first ? rate : 0));
        for (int node = 0; node < nodes.size(); node++) {
            rates.add(first - 1, first + node, nodes.get(node).startRate());
            rates.add(first + node, first - 1, nodes.get(node).endRate());
        }
        List<Phase> phases = new ArrayList<>(stack.list());
        phases.addAll(Collections.nCopies(nodes.size() - 1, stack.get(first)));
        Chain chain = StationaryLaw.of(new Phases(rates.build(), phases));
        return new Chain(chain.phases(), chain.scaledLaw(), negligible * chain.size());
    }

    /**
     * Where the probabilities would become negligible, if they go on falling as they do midway up from a state; infinite
     * if they do not fall there. Nearer the top they say little, as bursts pile up against it.
     */
    private static double heightNeeded(double[] logMass, int from, double negligible) {
        int height = logMass.length - 1;
        int lower = from + (height - from) / 3;
        int upper = from + 2 * (height - from) / 3;
        double fallPerState = (logMass[lower] - logMass[upper]) / (upper - lower);
        double toFall = logMass[height] - Math.log(negligible);
        return fallPerState > 0
                ? height + MARGIN * toFall / fallPerState + FIRST_HEIGHT / 4.0
                : Double.POSITIVE_INFINITY;
    }

    /** The wanted height, or one on the way to it that is within the limit, if there is any. */
    private static int tallestAllowed(Stacked source, int height, int wanted, PhaseLimits limits) {
        int next = wanted;
        while (source.phasesUpTo(next) > limits.sparse() && next > height + height / 4) {
            next = height + (int) (0.9 * (next - height));
        }
        return next;
    }

    private static double[] logMassByState(Chain chain, int height) {
        Map<Integer, Scaled> masses = chain.phases().massByState(chain.scaledLaw());
        return IntStream.rangeClosed(0, height)
                .mapToDouble(state -> masses.getOrDefault(state, Scaled.ZERO).log())
                .toArray();
    }
}
