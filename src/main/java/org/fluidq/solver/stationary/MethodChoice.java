package org.fluidq.solver.stationary;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.fluidq.model.Refusal;
import org.fluidq.solver.delay.VaryingOutput;
import org.fluidq.solver.stationary.StationaryQuery.Method;
import org.fluidq.solver.stationary.law.ModelWork;
import org.fluidq.solver.stationary.law.Problem;
import org.fluidq.solver.stationary.law.StationaryMethod;
import org.fluidq.solver.stationary.law.TermCount;
import org.fluidq.walk.Cost;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the method for one query: the cheapest that applies, and then the next while the tolerance is missed or the
 * model proves too large. No cost counts what is cached, so the same request is always sampled, or never.
 */
final class MethodChoice {

    private final ModelWork work;
    private final StationaryQuery query;
    private final List<StationaryMethod> untried;
    private @Nullable Refusal tooLarge;

    /** Why a simulation was refused, which says more about what would work than the size of a chain does. */
    private @Nullable Refusal pathsTooLong;

    MethodChoice(List<StationaryMethod> methods, ModelWork work, StationaryQuery query) {
        this.work = work;
        this.query = query;
        this.untried = new ArrayList<>(methods);
        untried.removeIf(
                method -> method.takesThresholds() == work.model().thresholds().isEmpty());
        if (query.method() == Method.CLOSED_FORM || query.method() == Method.SIMULATION) {
            keepRequested();
        }
    }

    double exactCost() {
        untried.removeIf(MethodChoice::isSampled);
        return cheapest(true).map(this::exactCost).orElse(Double.POSITIVE_INFINITY);
    }

    StationaryResult answer(boolean cacheHit) {
        StationaryResult best = null;
        for (var next = cheapest(true); next.isPresent(); next = cheapest(best == null)) {
            StationaryMethod method = next.get();
            untried.remove(method);
            Problem problem = problem(method);
            StationaryResult result = unlessTooLarge(
                            () -> new Measures(query, problem, method.solve(problem)).result(cacheHit))
                    .orElse(null);
            if (result != null && result.report().precision().toleranceMet()) {
                return result;
            }
            if (result == null && isSampled(method)) {
                pathsTooLong = tooLarge;
            }
            if (result != null) {
                best = best == null || worstError(result) <= worstError(best) ? result : best;
                untried.removeIf(MethodChoice::isSampled);
            }
        }
        if (best == null) {
            throw pathsTooLong != null ? pathsTooLong : Objects.requireNonNullElseGet(tooLarge, this::unsupported);
        }
        return best;
    }

    /** A method that is asked for by name is the only one tried, unless it leaves the model to another. */
    private void keepRequested() {
        List<StationaryMethod> requested = untried.stream()
                .filter(method -> isRequested(method) && method.appliesTo(problem(method)))
                .toList();
        if (requested.isEmpty()) {
            throw unsupported();
        }
        if (requested.stream().anyMatch(method -> isSampled(method) || Double.isFinite(method.cost(problem(method))))) {
            untried.retainAll(requested);
        }
    }

    /** With {@code atAnyCost}, a method past its limits is taken if there is no other, so that it can say why. */
    private Optional<StationaryMethod> cheapest(boolean atAnyCost) {
        StationaryMethod cheapest = null;
        double least = Double.POSITIVE_INFINITY;
        for (StationaryMethod method : List.copyOf(untried)) {
            Optional<Double> cost = unlessTooLarge(() -> method.appliesTo(problem(method)) ? rank(method) : null);
            if (cost.isEmpty()) {
                untried.remove(method);
            } else if (cheapest == null || cost.get() < least) {
                cheapest = method;
                least = cost.get();
            }
            if (least <= Cost.SLIGHT && query.method() != Method.SERIES) {
                break;
            }
        }
        return atAnyCost || least <= Cost.HIGHEST ? Optional.ofNullable(cheapest) : Optional.empty();
    }

    /**
     * The cost, as the query weighs it. A simulation stops in time, so it goes before an exact method that would not.
     * It competes with the others only for a tolerance that was given.
     */
    private double rank(StationaryMethod method) {
        if (isSampled(method)) {
            boolean competes = query.method() == Method.AUTO
                    && query.samplingTolerance().equals(query.tolerance())
                    && query.moments() == 0
                    && !query.phaseType();
            return competes ? Math.min(method.cost(problem(method)), Cost.HIGHEST) : Cost.SAFE;
        }
        double cost = exactCost(method);
        return isRequested(method) && cost <= Cost.BEARABLE ? 0 : cost;
    }

    private double exactCost(StationaryMethod method) {
        double ofLevel = method.cost(problem(method));
        boolean waitsApart = !query.delays().isEmpty() && !work.model().hasConstantOutput();
        return waitsApart && work.moves() ? ofLevel + VaryingOutput.cost(work.size(), work.limits()) : ofLevel;
    }

    /** Empty if the step gives null, or finds the model too large. */
    private <T> Optional<T> unlessTooLarge(Supplier<@Nullable T> step) {
        return Refusal.unlessTooLarge(() -> Optional.ofNullable(step.get()), refusal -> {
            tooLarge = refusal;
            return Optional.empty();
        });
    }

    private Problem problem(StationaryMethod method) {
        return new Problem(
                work,
                query.method().label(),
                query.levels(),
                query.tailProbabilities(),
                query.delays(),
                query.states(),
                query.moments(),
                isSampled(method) ? query.samplingTolerance() : query.tolerance(),
                query.judgesMeans(),
                new TermCount(method.name()));
    }

    private boolean isRequested(StationaryMethod method) {
        return method.name().equals(query.method().label());
    }

    private static boolean isSampled(StationaryMethod method) {
        return method.name().equals(Method.SIMULATION.label());
    }

    private static double worstError(StationaryResult result) {
        return result.report().precision().worstError();
    }

    private Refusal unsupported() {
        String scope = switch (query.method()) {
            case CLOSED_FORM ->
                "Method closedForm needs a constant outputRate, no thresholds, and an M/M/1 source (a"
                        + " queue with exponential arrivals and service, one server and no maxCustomers) or onOff sources"
                        + " with exponential periods in an unlimited buffer. Method auto solves this model.";
            case SIMULATION ->
                "Method simulation needs finite sources and no thresholds. Delays behind an output that varies also need"
                        + " an unlimited buffer, and output in place of outputRates. Give a queue maxCustomers, or use method auto.";
            default -> "No method solves this model.";
        };
        return new Refusal(Refusal.Reason.UNSUPPORTED, scope);
    }
}
