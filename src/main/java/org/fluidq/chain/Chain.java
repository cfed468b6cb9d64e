package org.fluidq.chain;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.numbers.core.Sum;
import org.fluidq.model.Copies;
import org.fluidq.model.FluidModel;
import org.fluidq.model.MarkovSource;
import org.fluidq.model.Source;
import org.fluidq.numerics.Scaled;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.Vectors;

/** A source in the long run: an irreducible set of phases and their stationary law, π. */
public final class Chain {

    /** Phases less likely than this are cut. It leaves seven orders of margin below 1e-13 of a tail of 1e-30. */
    public static final double NEGLIGIBLE = 1e-50;

    /** Where the level moves this seldom, or the load is this light, the threshold is lowered in proportion. */
    private static final double SLUGGISH = 1e-3;

    private static final double LEAST_THRESHOLD = 1e-290;

    /**
     * How much of a source its chain keeps.
     *
     * @param negligible phases less likely than this are cut
     * @param lastState the last state that must be told apart; a long queue above it may be solved as a whole
     */
    public record Depth(double negligible, int lastState) {

        /** Every state that matters to any tolerance. */
        public static final Depth DEEPEST = new Depth(NEGLIGIBLE, Integer.MAX_VALUE);

        /** A phase that is given outright stays this much likelier than the threshold. */
        private static final double GIVEN_PHASE_MARGIN = 1e6;

        public Depth at(double newNegligible) {
            return new Depth(newNegligible, lastState);
        }

        /** Whether another depth can give this model a smaller chain. */
        public static boolean matters(FluidModel model) {
            return !(model.source() instanceof MarkovSource) || model.output() != null;
        }

        /** The highest threshold that suits a model. A rare phase of one source may last for ages, so none is cut. */
        public static double shallowest(FluidModel model, PhaseLimits limits) {
            double rarest = units(model)
                    .filter(unit -> Stacked.of(unit).isEmpty())
                    .flatMapToDouble(unit -> Arrays.stream(of(unit, limits).law))
                    .reduce(1, Math::min);
            return Math.max(NEGLIGIBLE, rarest / GIVEN_PHASE_MARGIN);
        }

        /** The most states that the deepest chain keeps of a queue that could be solved as a whole. */
        public static double longestQueue(FluidModel model) {
            return units(model)
                    .flatMap(unit -> Stacked.of(unit).stream())
                    .mapToDouble(stack -> StackedChain.statesSaved(stack, DEEPEST.negligible, stack.repeatsFrom()))
                    .reduce(0, Math::max);
        }

        private static Stream<Source> units(FluidModel model) {
            return Stream.of(model.source(), model.output())
                    .filter(Objects::nonNull)
                    .flatMap(source -> Copies.of(source).stream())
                    .map(Copies::unit);
        }
    }

    private final Phases phases;
    private final List<Scaled> scaledLaw;
    private final double[] law;
    private final double cutMass;
    private final double queueLength;

    public Chain(Phases phases, List<Scaled> scaledLaw, double cutMass) {
        this(phases, scaledLaw, cutMass, 0);
    }

    private Chain(Phases phases, List<Scaled> scaledLaw, double cutMass, double queueLength) {
        this.queueLength = queueLength;
        this.phases = phases;
        this.scaledLaw = scaledLaw;
        this.law = StationaryLaw.values(scaledLaw);
        this.cutMass = cutMass;
    }

    /** The chain of a model's input and output together. The buffer's size plays no part. */
    public static Chain of(FluidModel model, PhaseLimits limits) {
        return of(model, Depth.DEEPEST, limits);
    }

    /** The same to a depth. */
    public static Chain of(FluidModel model, Depth depth, PhaseLimits limits) {
        Chain chain = new ChainBuilder(depth, limits).build(model);
        double activity = chain.cutMass == 0 ? 1 : chain.activity();
        if (activity < SLUGGISH) {
            Depth deeper = depth.at(Math.max(depth.negligible * activity, LEAST_THRESHOLD));
            chain = new ChainBuilder(deeper, limits).build(model);
        }
        return depth.lastState == Integer.MAX_VALUE
                ? chain
                : new Chain(
                        chain.phases,
                        chain.scaledLaw,
                        chain.cutMass,
                        Depth.longestQueue(model) / -Math.log(NEGLIGIBLE));
    }

    /** The chain of a source alone. */
    public static Chain of(Source source, PhaseLimits limits) {
        return new ChainBuilder(NEGLIGIBLE, limits).build(source);
    }

    /** The chain of a finite source with nothing cut. */
    public static Chain whole(Source source, PhaseLimits limits) {
        return new ChainBuilder(0, limits).build(source);
    }

    public Phases phases() {
        return phases;
    }

    public int size() {
        return law.length;
    }

    /** A copy of π. A probability may have underflowed to 0. */
    public double[] law() {
        return law.clone();
    }

    public double probability(int phase) {
        return law[phase];
    }

    /** The long-run probability of a state, over all of its phases. */
    public double stateProbability(int state) {
        return mean(phase -> phase.state() == state ? 1 : 0);
    }

    /** A generous estimate of the probability of the phases that were cut; 0 if none was. */
    public double cutMass() {
        return cutMass;
    }

    /** The mean length of a queue that is solved as a whole, or 0. It magnifies rounding in the queue's rates. */
    public double queueLength() {
        return queueLength;
    }

    /** The long-run mean of a measure, summed in twice the usual precision. */
    public double mean(ToDoubleFunction<Phase> measure) {
        return Sum.ofProducts(law, phases.each(measure)).getAsDouble();
    }

    /** The mean net rate. */
    public double drift() {
        return mean(Phase::netRate);
    }

    /** The mean size of the net rate. */
    public double meanSpeed() {
        return mean(phase -> Math.abs(phase.netRate()));
    }

    /** The largest input rate of any phase. */
    public double peakInput() {
        return Vectors.max(phases.each(Phase::inputRate));
    }

    /** An estimate: rounding moves π entry by entry, and as a tilt of the whole law that shifts the mean rates. */
    public double driftError() {
        double tilt = Math.min(mean(Phase::inputRate), (size() + queueLength) * meanSpeed());
        return Math.ulp(1.0) * (tilt + meanSpeed());
    }

    public MeanRates meanRates() {
        return new MeanRates(mean(Phase::inputRate), mean(Phase::outputRate));
    }

    /** The rates of the chain run backward in time: R_ij = π_j Q_ji / π_i. */
    public SparseMatrix reversedRates() {
        SparseMatrix.Builder reversed = SparseMatrix.builder(size(), size());
        phases.rates()
                .transpose()
                .forEach((to, from, rate) -> reversed.add(
                        to,
                        from,
                        scaledLaw.get(from).times(rate).over(scaledLaw.get(to)).value()));
        return reversed.build();
    }

    public long bytes() {
        return phases.bytes() + 44L * size();
    }

    /** The lesser of the load and the share of time in which input and output differ. */
    private double activity() {
        return Math.min(meanRates().load(), mean(phase -> phase.netRate() == 0 ? 0 : 1));
    }

    public List<Scaled> scaledLaw() {
        return scaledLaw;
    }

    Scaled scaledProbability(int phase) {
        return scaledLaw.get(phase);
    }

    Chain select(int[] kept, double droppedMass) {
        return new Chain(
                phases.select(kept),
                Arrays.stream(kept).mapToObj(scaledLaw::get).toList(),
                cutMass + droppedMass);
    }

    public Chain map(UnaryOperator<Phase> change) {
        return new Chain(phases.map(change), scaledLaw, cutMass);
    }
}
