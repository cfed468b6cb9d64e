package org.fluidq.api.timedependent;

import static org.fluidq.api.Inputs.absentIfEmpty;

import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.PositiveOrZero;
import java.util.List;
import org.fluidq.api.json.Quantity;
import org.fluidq.model.Initial;
import org.fluidq.model.Refusal;
import org.fluidq.text.Dimension;
import org.jspecify.annotations.Nullable;

@Schema(
        name = "Initial",
        description =
                "The buffer and the source at time 0. With neither `state` nor `probabilities`, the source starts in its stationary law.")
public record InitialRequest(
        @Schema(description = "The backlog, at most `bufferSize`.", defaultValue = "0")
        @PositiveOrZero
        @Nullable
        @Quantity(Dimension.FLUID)
        Double level,

        @Schema(description = "The state of the source. Its phases start in their stationary law.") @Min(0) @Nullable
        Integer state,

        @Schema(description = "Instead of `state`: the probability of each state, from state 0 on.")
        @Nullable
        @Quantity(Dimension.SHARE)
        List<@PositiveOrZero Double> probabilities) {

    /** The start that a request's field {@code initial} gives, or the default if it was left out. */
    public static Initial toInitial(@Nullable InitialRequest given) {
        if (given == null) {
            return Initial.DEFAULT;
        }
        double level = given.level == null ? 0 : given.level;
        return Refusal.within("initial", () -> new Initial(level, given.state, absentIfEmpty(given.probabilities)));
    }
}
