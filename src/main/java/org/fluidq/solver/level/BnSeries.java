package org.fluidq.solver.level;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.Effort;
import org.fluidq.numerics.PoissonMixture;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Memo;
import org.fluidq.solver.engine.TermCount;
import org.jspecify.annotations.Nullable;

/**
 * The tails of an unlimited buffer as Pr{Q > x} = Σ Poisson(n; Λx) a(n), with the terms computed so far.
 *
 * <p>The terms a(n) = 1 - b(n) are the complement of Sericola and Tuffin's, so a tail is a sum of positive numbers.
 * They do not depend on x: a nearer level reads those that are stored, and a farther one continues them.
 */
public abstract class BnSeries {

    /** Work is reported in batches of this size, since a short term costs little more than its report. */
    private static final double OPERATIONS_PER_BATCH = 2e4;

    /** The probe for the marginal tail. A probe of 0 or more is a state, for the joint tail. */
    public static final int MARGINAL = -1;

    /** The probe for h(x) in the draining phase, where there is only one. */
    public static final int DRAINING = -2;

    /** The most terms to store, over all probes. */
    private static final double MOST_TERMS = 4e7;

    /** More terms than this, at 16 bytes each while they grow, are stored only if no other method will do. */
    private static final double BEARABLE_TERMS = 8e6;

    /** A new probe starts the terms afresh. What earlier requests asked for is then redone only if the probes are few. */
    private static final int MOST_KEPT_PROBES = 16;

    /** Writes the terms with one index for every probe, and moves {@code carry} on to the next index. */
    @FunctionalInterface
    public interface Recurrence {
        void next(int index, double[] carry, double[] terms);
    }

    /** The cached terms 1 - b(n) of each probe, and the vector to go on from. {@code ended}: the rest are negligible. */
    private record BnCache(List<Integer> probes, List<double[]> terms, List<Double> carry, boolean ended) {
        int length() {
            return terms.get(0).length;
        }

        boolean covers(List<Integer> wanted, double count) {
            return (ended || length() >= count) && probes.containsAll(wanted);
        }
    }

    private final Memo<BnCache> memo = new Memo<>();
    private final String method;
    private final double rate;
    private final double vanishingLevel;
    private final ErrorModel errors;
    private final Effort effort;

    /** Beyond {@code vanishingLevel}, the tail is known to be below the absolute error. */
    protected BnSeries(String method, double rate, double vanishingLevel, ErrorModel errors, Effort effort) {
        this.effort = effort;
        this.method = method;
        this.rate = rate;
        this.vanishingLevel = vanishingLevel;
        this.errors = errors;
    }

    protected abstract double[] firstCarry(List<Integer> probes);

    /** The recurrence for indices below {@code count}. */
    protected abstract Recurrence recurrence(List<Integer> probes, int count);

    /** The multiplications that one of {@code count} terms takes. */
    protected abstract double costPerTerm(int probes, double count);

    /** The relative error of a sum whose Poisson weights have this mean. */
    protected abstract double errorOfSum(double mean);

    /** Λ. */
    public double rate() {
        return rate;
    }

    public double vanishingLevel() {
        return vanishingLevel;
    }

    public ErrorModel errors() {
        return errors;
    }

    /** The operations to reach a level if no term were stored. A series that takes much memory counts as the dearest. */
    public double cost(double level, List<Integer> states) {
        double count = termsFor(level);
        double cost = count * costPerTerm(2 + states.size(), count);
        return count * (2 + states.size()) <= BEARABLE_TERMS ? cost : Math.max(cost, effort.operations());
    }

    /** The relative error that the terms up to a level add up to. */
    public double errorAt(double level) {
        return errorOfSum(rate * Math.min(level, vanishingLevel));
    }

    /** Solves at the levels where the tail is not known to vanish. The others take no work. */
    public List<Tails> zeroBeyondReach(double[] levels, List<Integer> states, Function<double[], List<Tails>> solve) {
        return Tails.zeroBeyond(
                levels,
                level -> level <= vanishingLevel,
                near -> near.length == 0 ? List.of() : solve.apply(near),
                errors.absolute(),
                states.size());
    }

    public List<Tails> at(double[] levels, List<Integer> states, TermCount termCount) {
        List<double[]> terms = terms(probes(states), Vectors.max(levels), termCount);
        List<double[]> jointTerms = terms.subList(2, terms.size());
        return Arrays.stream(levels)
                .mapToObj(level -> new Tails(
                        estimate(terms.get(0), level),
                        jointTerms.stream().map(joint -> sum(joint, level)).toList()))
                .toList();
    }

    public Estimate estimate(double[] terms, double level) {
        return errors.of(sum(terms, level), errorAt(level));
    }

    /** The terms of each probe, as far as a level needs them. The arrays are shared and must not be changed. */
    public List<double[]> terms(List<Integer> probes, double level, TermCount termCount) {
        double count = termsFor(level);
        requireAffordable(level, probes.size());
        BnCache stored = memo.get(
                have -> have.covers(probes, count),
                have -> Work.briefly(() -> extend(have, probes, (int) count, termCount)));
        termCount.read(method, (long) Math.min(count, stored.length()));

        return probes.stream()
                .map(probe -> stored.terms.get(stored.probes.indexOf(probe)))
                .toList();
    }

    public long bytes() {
        BnCache stored = memo.peek();
        return stored == null ? 0 : 8L * stored.length() * stored.probes.size() + 28L * stored.carry.size();
    }

    private double sum(double[] terms, double level) {
        return level > vanishingLevel ? 0 : PoissonMixture.of(rate * level, terms);
    }

    private double termsFor(double level) {
        return PoissonMixture.termsNeeded(rate * Math.min(level, vanishingLevel));
    }

    private static List<Integer> probes(List<Integer> states) {
        return Stream.concat(Stream.of(MARGINAL, DRAINING), states.stream()).toList();
    }

    private void requireAffordable(double level, int probes) {
        double count = termsFor(level);
        if (!(count * probes <= MOST_TERMS && count * costPerTerm(probes, count) <= effort.operations())) {
            throw new Refusal(
                    Refusal.Reason.TOO_LARGE,
                    "A level of " + Refusal.number(level) + " takes " + Refusal.number(count)
                            + " terms of the series, past the limit on its work. Ask for lower levels, larger tails or"
                            + " fewer states. A source with fewer phases, as with a smaller maxCustomers, goes farther.");
        }
    }

    private BnCache extend(@Nullable BnCache have, List<Integer> wanted, int count, TermCount termCount) {
        BnCache fresh = unstarted(probes(List.of()), wanted);
        if (have == null) {
            return resume(fresh, count, termCount);
        }
        BnCache both = unstarted(have.probes, wanted);
        int longer = Math.max(count, have.length());
        boolean fits = (double) longer * both.probes.size() <= BEARABLE_TERMS;
        if (have.probes.containsAll(wanted) && (fits || have.probes.size() == fresh.probes.size())) {
            return resume(have, count, termCount);
        }
        return fits && both.probes.size() <= MOST_KEPT_PROBES
                ? resume(both, longer, termCount)
                : resume(fresh, count, termCount);
    }

    private BnCache unstarted(List<Integer> kept, List<Integer> wanted) {
        List<Integer> probes =
                Stream.concat(kept.stream(), wanted.stream()).distinct().toList();
        return new BnCache(
                probes, probes.stream().map(probe -> new double[0]).toList(), boxed(firstCarry(probes)), false);
    }

    private BnCache resume(BnCache have, int count, TermCount termCount) {
        int probes = have.probes.size();
        Work.reserve(16.0 * probes * count);
        List<double[]> terms = new ArrayList<>(have.terms);
        terms.replaceAll(sequence -> Arrays.copyOf(sequence, count));
        Recurrence recurrence = recurrence(have.probes, count);
        double[] carry = Vectors.of(have.carry);
        double[] latest = new double[probes];
        double operations = 2 * costPerTerm(probes, count);
        int length = have.length();
        boolean ended = false;
        for (int paidUpTo = length; length < count && !ended; length++) {
            if (length == paidUpTo) {
                int batch = (int) Math.min(count - length, 1 + OPERATIONS_PER_BATCH / operations);
                Work.spend(batch * operations);
                paidUpTo += batch;
            }
            recurrence.next(length, carry, latest);
            for (int probe = 0; probe < probes; probe++) {
                terms.get(probe)[length] = latest[probe];
            }
            ended = Math.max(latest[0], latest[1]) < errors.absolute() / 1024;
        }
        int reached = length;
        terms.replaceAll(sequence -> reached == count ? sequence : Arrays.copyOf(sequence, reached));
        termCount.computed(length - have.length());
        return new BnCache(have.probes, terms, boxed(carry), ended);
    }

    private static List<Double> boxed(double[] values) {
        return Arrays.stream(values).boxed().toList();
    }
}
