package org.fluidq.solver.engine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.Effort;
import org.fluidq.solver.Answer;
import org.fluidq.solver.Precision;
import org.fluidq.walk.Cost;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the method for one task. It goes by estimated costs alone, which never count what is cached, so a request
 * always gets the same method.
 *
 * <ol>
 *   <li>A method that the request insists on is the only one. One that it prefers goes first if its cost is modest.
 *   <li>Of the exact methods, the first whose cost is slight is taken, and otherwise the cheapest.
 *   <li>Paths are drawn instead if the exact solves would not fit into the effort, or if paths compete and cost less.
 *   <li>If a method finds the model too large, the next is tried. If it misses the tolerance, so is any exact one that
 *       fits into what is left, and the most precise answer is kept.
 * </ol>
 */
public final class Chooser<T extends Task, A extends Answer> {

    /** Measured: a cost is hardly ever too high by more than this factor. */
    public static final double LEEWAY = 2;

    private record Priced<T extends Task, A extends Answer>(Method<T, A> method, double cost) {}

    private final T task;
    private final Effort effort;
    private final List<Method<T, A>> untried;
    private @Nullable Refusal tooLarge;

    /** Refuses a task that insists on a method that does not apply. */
    public Chooser(List<? extends Method<T, A>> methods, T task) {
        this.task = task;
        this.effort = task.effort();
        this.untried = new ArrayList<>(methods);
        untried.sort(Comparator.comparing(method -> !method.isNamedBy(task)));
        if (task.insists()) {
            keepNamed();
        }
    }

    /** Of several tasks with these exact costs, which to sample so that the others, the cheapest, fit in together. */
    public static <K extends Comparable<K>> Set<K> toSample(Map<K, Double> exactCosts, Effort effort) {
        Set<K> sampled = new HashSet<>();
        double total = 0;
        for (Map.Entry<K, Double> one : exactCosts.entrySet().stream()
                .sorted(Map.Entry.<K, Double>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .toList()) {
            total += one.getValue();
            if (total > effort.operations()) {
                sampled.add(one.getKey());
            }
        }
        return sampled;
    }

    /** That of the exact method which would be taken. Infinite if none is within the limits. */
    public double exactCost() {
        return cheapestExact().map(Priced::cost).orElse(Double.POSITIVE_INFINITY);
    }

    /** Whether so many tasks like this one, in one request, are to be sampled. */
    public boolean samples(int solves) {
        return next(solves).filter(Method::isSampled).isPresent();
    }

    /** The first answer that meets the tolerance, or else the most precise. */
    public A answer() {
        for (Optional<Method<T, A>> next = next(1); next.isPresent(); ) {
            Method<T, A> method = next.get();
            Optional<A> answer = attempt(method);
            if (answer.isPresent()) {
                return improved(answer.get(), method);
            }
            if (method.isSampled()) {
                // Why paths were refused says more about what would work than the size of a chain does.
                Refusal ofPaths = Objects.requireNonNull(tooLarge);
                return exactWithin(LEEWAY * effort.operations())
                        .flatMap(this::attempt)
                        .orElseThrow(() -> ofPaths);
            }
            next = next(1);
        }
        throw Objects.requireNonNullElseGet(tooLarge, task::unsupported);
    }

    /** An exact method whose cost is infinite leaves the model to the others. */
    private void keepNamed() {
        List<Method<T, A>> named = untried.stream()
                .filter(method -> method.isNamedBy(task) && method.appliesTo(task))
                .toList();
        if (named.isEmpty()) {
            throw task.unsupported();
        }
        if (named.stream().anyMatch(method -> method.isSampled() || Double.isFinite(method.cost(task)))) {
            untried.retainAll(named);
        }
    }

    /** A method past its limits is taken if there is no other, so that it can say why. */
    private Optional<Method<T, A>> next(int solves) {
        untried.removeIf(method -> method.isSampled() && !method.appliesTo(task));
        if (untried.size() == 1) {
            return Optional.of(untried.get(0)).filter(this::applies);
        }
        Optional<Priced<T, A>> exact = cheapestExact();
        return untried.stream()
                .filter(method -> method.isSampled() && (exact.isEmpty() || beats(method, exact.get(), solves)))
                .findFirst()
                .or(() -> exact.map(Priced::method));
    }

    private boolean beats(Method<T, A> paths, Priced<T, A> exact, int solves) {
        double total = solves * exact.cost;
        if (total <= Cost.SLIGHT || isPreferred(exact)) {
            return false;
        }
        if (task.pathsCompete()) {
            return total > effort.operations()
                    || unlessTooLarge(() -> paths.cost(task) < exact.cost).orElse(false);
        }
        // A count of solves is generous, and leaves the same room for a low estimate that one solve is given here.
        return total > (solves > 1 || exact.method.limitsItself() ? effort.operations() : effort.safe());
    }

    private boolean isPreferred(Priced<T, A> exact) {
        return exact.method.isNamedBy(task) && exact.cost <= effort.modest();
    }

    private Optional<Priced<T, A>> cheapestExact() {
        Priced<T, A> cheapest = null;
        for (Method<T, A> method : List.copyOf(untried)) {
            if (method.isSampled()) {
                continue;
            }
            Optional<Double> cost = applies(method) ? unlessTooLarge(() -> method.cost(task)) : Optional.empty();
            if (cost.isEmpty()) {
                untried.remove(method);
            } else if (cheapest == null || cost.get() < cheapest.cost) {
                cheapest = new Priced<>(method, cost.get());
                if (cheapest.cost <= Cost.SLIGHT || isPreferred(cheapest)) {
                    break;
                }
            }
        }
        return Optional.ofNullable(cheapest);
    }

    /** Paths that missed the tolerance have used up their share of the effort, on two cores. */
    private A improved(A first, Method<T, A> foundBy) {
        A best = first;
        double left = effort.operations() - (foundBy.isSampled() ? effort.safe() / 2 : 0);
        while (!best.report().precision().toleranceMet()) {
            Optional<Method<T, A>> next = exactWithin(left);
            if (next.isEmpty()) {
                break;
            }
            A other = attempt(next.get()).orElse(best);
            Precision precision = other.report().precision();
            boolean better = precision.toleranceMet()
                    || precision.worstError() <= best.report().precision().worstError();
            best = better ? other : best;
        }
        return best;
    }

    private Optional<Method<T, A>> exactWithin(double operations) {
        return cheapestExact().filter(exact -> exact.cost <= operations).map(Priced::method);
    }

    private boolean applies(Method<T, A> method) {
        return unlessTooLarge(() -> method.appliesTo(task)).orElse(false);
    }

    private Optional<A> attempt(Method<T, A> method) {
        untried.remove(method);
        return unlessTooLarge(() -> method.solve(task));
    }

    private <V> Optional<V> unlessTooLarge(Supplier<V> step) {
        return Refusal.unlessTooLarge(() -> Optional.of(step.get()), refusal -> {
            tooLarge = refusal;
            return Optional.empty();
        });
    }
}
