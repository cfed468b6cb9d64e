package org.fluidq.api.timedependent;

import static org.fluidq.api.Inputs.absentIfEmpty;
import static org.fluidq.api.Inputs.orEmpty;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.fluidq.api.model.ModelRequest;
import org.fluidq.model.Initial;
import org.fluidq.model.Refusal;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.timedependent.TransientQuery;
import org.jspecify.annotations.Nullable;

@Schema(description = "A model, its start, and the times and levels at which to give its buffer.")
record TransientRequest(
        ModelRequest model,

        @Schema(description = "Times since the start, in any order. Time 0 returns the start.")
        List<Double> times,

        @Schema(description = "Buffer levels, in any order. With none, the answer has the timeline alone.")
        List<Double> levels,

        @Nullable Start initial,

        @Schema(description = "States of the source with which to give each row's joint probabilities.") @Nullable
        List<Integer> states,

        @Schema(
                description = "The absolute error to aim for in each tail.",
                defaultValue = "1e-8",
                minimum = "1e-13",
                maximum = "1e-2")
        @Nullable
        Double tolerance,

        @Schema(
                description =
                        "`auto` takes for each time the cheaper method that meets the tolerance. `uniformization` holds only until a backlog can run out or a finite buffer can fill.",
                defaultValue = "auto")
        TransientQuery.@Nullable Method method) {

    @Schema(
            name = "Initial",
            description =
                    "The buffer and the source at time 0. With neither `state` nor `probabilities`, the source starts in its stationary law.")
    record Start(
            @Schema(description = "The backlog, at most `bufferSize`.", defaultValue = "0", minimum = "0") @Nullable
            Double level,

            @Schema(description = "The state of the source. Its phases start in their stationary law.", minimum = "0")
            @Nullable
            Integer state,

            @Schema(description = "Instead of `state`: the probability of each state, from state 0 on.") @Nullable
            List<Double> probabilities) {

        private Initial toInitial() {
            return Refusal.within(
                    "initial", () -> new Initial(level == null ? 0 : level, state, absentIfEmpty(probabilities)));
        }
    }

    /** The points with their joint rows, or the timeline if there are no levels. */
    double rows() {
        return times.size()
                * Math.max(1.0, levels.size())
                * (1 + orEmpty(states).size());
    }

    TransientQuery toQuery() {
        return new TransientQuery(
                times,
                levels,
                initial == null ? Initial.DEFAULT : initial.toInitial(),
                orEmpty(states),
                tolerance == null ? TransientQuery.DEFAULT_TOLERANCE : Tolerance.absolute(tolerance),
                method == null ? TransientQuery.Method.AUTO : method);
    }
}
