package org.fluidq.solver.twobuffer;

import java.util.List;
import java.util.stream.IntStream;
import org.fluidq.model.Credit;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.level.Tails;

/**
 * The joint law where the data buffer is empty in one phase alone. Given C > y, the data level then has the same law
 * whatever y is, so Pr{D > x, C > y} = Pr{C > 0} e^{-βy} Pr{D > x | C > 0}.
 */
abstract sealed class ExponentialCredit implements TwoBufferLaw permits OnOffLaw, OneDrainLaw {

    private final Estimate emptyProbability;
    private final int emptyState;

    /** Pr{C > 0}. Credit comes in at c+ p_0 and goes out at c- Pr{D > 0, C > 0}, and it is never 0 while D is. */
    private final Estimate hasCredit;

    ExponentialCredit(DataBuffer buffer, Credit credit) {
        this.emptyProbability = buffer.emptyProbability();
        this.emptyState = buffer.chain().phases().get(buffer.idlePhases()[0]).state();
        this.hasCredit = emptyProbability.times(1 + credit.fillRate() / credit.drainRate());
    }

    /** The law of D given C > 0. */
    abstract Curve givenCredit(List<Double> levels, TwoBufferQuery query);

    @Override
    public Surface joint(Curve data, List<Double> creditLevels, TwoBufferQuery query) {
        Curve given = givenCredit(data.levels(), query);
        List<Tails> tails = IntStream.range(0, data.tails().size())
                .mapToObj(at -> withErrorOfDiscount(
                        given.tails().get(at), data.tails().get(at).tail()))
                .toList();
        double positive = Math.min(1, hasCredit.value());
        double scale = 1 / creditDecayRate().value();
        return new Surface(
                creditLevels.stream()
                        .map(level -> slice(level, tails, query.states()))
                        .toList(),
                positive * scale,
                positive * (2 - positive) * scale * scale,
                positive * (given.mean() - data.mean()) * scale,
                given.method(),
                given.cache());
    }

    private Slice slice(double level, List<Tails> given, List<Integer> states) {
        Estimate creditTail = hasCredit.times(Decay.over(level, creditDecayRate()));
        Estimate whileEmpty = emptyProbability.times(Decay.within(level, creditDecayRate()));
        return new Slice(
                creditTail,
                new Tails(
                        whileEmpty,
                        states.stream()
                                .map(state -> state == emptyState ? whileEmpty.value() : 0)
                                .toList()),
                given.stream()
                        .map(tails -> new Tails(
                                creditTail.times(tails.tail()),
                                tails.joint().stream()
                                        .map(tail -> creditTail.value() * tail)
                                        .toList()))
                        .toList());
    }

    /** The discount on a tail is log-convex in β, so its logarithm bounds how much of the error in β reaches it. */
    private Tails withErrorOfDiscount(Tails tails, Estimate plain) {
        Estimate given = tails.tail();
        double discounted = hasCredit.value() * given.value();
        double discount =
                discounted > 0 && plain.value() > discounted ? Math.log(plain.value()) - Math.log(discounted) : 0;
        double relative = (discount - Math.log(hasCredit.value()))
                * creditDecayRate().error()
                / creditDecayRate().value();
        return new Tails(
                new Estimate(given.value(), given.error() + given.value() * Math.expm1(Math.abs(relative))),
                tails.joint());
    }
}
