package org.fluidq.api.planning;

import static org.fluidq.api.Inputs.absentIfEmpty;

import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.Min;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.fluidq.api.TargetRequest;
import org.fluidq.api.json.RequiredUnless;
import org.fluidq.api.json.ToleranceRange;
import org.fluidq.api.model.ClassRequest;
import org.fluidq.api.model.EnvironmentRequest;
import org.fluidq.api.model.ModelRequest;
import org.fluidq.api.timedependent.InitialRequest;
import org.fluidq.model.Refusal;
import org.fluidq.planning.Parameter;
import org.fluidq.planning.Target;
import org.fluidq.planning.Unknown;
import org.fluidq.solver.stationary.StationaryQuery;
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
                        "The unknown. The model may leave it out. `sourceCount` is the `count` of an onOff source or a superposition.")
        Parameter solveFor,

        @Schema(
                description =
                        "With `sourceCount`: the position in a superposition's `sources` of the class whose count varies.")
        @Min(0)
        @Nullable
        Integer part,

        @RequiredUnless("classes") @Nullable TargetRequest target,

        @Nullable InitialRequest initial,

        @Schema(description = "The relative error to aim for in `value`. If left out: 1e-6, or 0.01 in a simulation.")
        @ToleranceRange
        @Nullable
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
    }

    OpenModel openModel() {
        if (environment != null) {
            throw Refusal.invalid("environment", "goes with classes; leave it out");
        }
        return new OpenModel(Objects.requireNonNull(model), new Unknown(solveFor, part));
    }

    /** The targets of the classes, by position. */
    SortedMap<Integer, Target> classTargets(List<ClassRequest> given) {
        requireAbsent("model", model);
        requireAbsent("target", target);
        requireAbsent("part", part);
        requireAbsent("initial", initial);
        if (solveFor != Parameter.OUTPUT_RATE) {
            throw Refusal.invalid("solveFor", "must be outputRate with classes");
        }
        SortedMap<Integer, Target> targets = new TreeMap<>();
        for (int at = 0; at < given.size(); at++) {
            TargetRequest own = given.get(at).target();
            if (own != null) {
                targets.put(at, Refusal.within("classes[" + at + "].target", own::toTarget));
            }
        }
        return targets;
    }

    private static void requireAbsent(String field, @Nullable Object value) {
        if (value != null) {
            throw Refusal.invalid(field, "must be left out with classes, each of which has its own source and target");
        }
    }
}
