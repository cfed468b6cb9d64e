package org.fluidq.api.planning;

import static org.fluidq.api.Inputs.absentIfEmpty;

import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Size;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.fluidq.api.TargetRequest;
import org.fluidq.api.json.Quantity;
import org.fluidq.api.json.RequiredUnless;
import org.fluidq.api.json.ToleranceRange;
import org.fluidq.api.model.ClassRequest;
import org.fluidq.api.model.EnvironmentRequest;
import org.fluidq.api.model.ModelRequest;
import org.fluidq.api.timedependent.InitialRequest;
import org.fluidq.model.Refusal;
import org.fluidq.planning.Parameter;
import org.fluidq.planning.Requirement;
import org.fluidq.planning.Target;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.text.Dimension;
import org.jspecify.annotations.Nullable;

@Schema(description = "A `model` with one unknown and the `target` that it must meet, or `classes` that share a link.")
record SizingRequest(
        @RequiredUnless("classes") @Nullable ModelRequest model,

        @Schema(
                description =
                        "In place of `model` and `target`: classes in order of priority, each with a `target` if it has one.")
        @Nullable
        List<ClassRequest> classes,

        @Schema(description = "With `classes`: one chain for all of them.") @Nullable
        EnvironmentRequest environment,

        @Schema(
                description =
                        "The unknown. The model may leave it out. `sourceCount` is the `count` of an onOff source or a superposition, and `meanRate` that of flows.")
        Parameter solveFor,

        @Schema(
                description =
                        "With `sourceCount` or `meanRate`: the position in a superposition's `sources` of the class that varies.")
        @Min(0)
        @Nullable
        Integer part,

        @RequiredUnless({"classes", "targets"}) @Nullable TargetRequest target,

        @Schema(description = "In place of `target`: several, which must all hold.")
        @Size(max = 20, message = "must have at most 20 targets")
        @Nullable
        List<TargetRequest> targets,

        @Nullable InitialRequest initial,

        @Schema(description = "The relative error to aim for in `value`. If left out: 1e-6, or 0.01 in a simulation.")
        @ToleranceRange
        @Nullable
        @Quantity(Dimension.SHARE)
        Double tolerance,

        @Schema(
                description = "As in /v1/stationary. `auto` samples what the exact methods could not finish in time.",
                defaultValue = "auto")
        StationaryQuery.@Nullable Method method) {

    SizingRequest {
        if (model != null && solveFor == Parameter.OUTPUT_RATE) {
            model = model.withoutPlaceholderRate();
        }
        classes = absentIfEmpty(classes);
        targets = absentIfEmpty(targets);
    }

    OpenModel openModel() {
        if (environment != null) {
            throw Refusal.invalid("environment", "goes with classes; leave it out");
        }
        return new OpenModel(Objects.requireNonNull(model), solveFor, part);
    }

    /** Those of {@code targets}, or else the one {@code target}. */
    List<Requirement> requirements() {
        if (target != null && targets != null) {
            throw Refusal.invalid("targets", "must be left out where target is given");
        }
        List<Requirement> all = new ArrayList<>();
        for (TargetRequest one : targets == null ? List.of(Objects.requireNonNull(target)) : targets) {
            all.add(Refusal.within(targets == null ? "target" : "targets[" + all.size() + "]", one::toRequirement));
        }
        if (initial != null && all.stream().allMatch(Target.class::isInstance)) {
            throw Refusal.invalid("initial", "goes with a target of within and overflow; the long run has no start");
        }
        return all;
    }

    /** The targets of the classes, by position. */
    SortedMap<Integer, Target> classTargets(List<ClassRequest> given) {
        requireAbsent("model", model);
        requireAbsent("target", target);
        requireAbsent("targets", targets);
        requireAbsent("part", part);
        requireAbsent("initial", initial);
        if (solveFor != Parameter.OUTPUT_RATE) {
            throw Refusal.invalid("solveFor", "must be outputRate with classes");
        }
        SortedMap<Integer, Target> byClass = new TreeMap<>();
        for (int at = 0; at < given.size(); at++) {
            TargetRequest own = given.get(at).target();
            if (own != null) {
                byClass.put(at, Refusal.within("classes[" + at + "].target", own::toTarget));
            }
        }
        return byClass;
    }

    private static void requireAbsent(String field, @Nullable Object value) {
        if (value != null) {
            throw Refusal.invalid(field, "must be left out with classes, each of which has its own source and target");
        }
    }
}
