package org.fluidq.api.model;

import static org.fluidq.api.Inputs.absentIfEmpty;

import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.function.Consumer;
import org.fluidq.api.TargetRequest;
import org.fluidq.api.json.Quantity;
import org.fluidq.model.Refusal;
import org.fluidq.model.Source;
import org.fluidq.solver.priority.PriorityModel;
import org.fluidq.text.Dimension;
import org.jspecify.annotations.Nullable;

@Schema(name = "TrafficClass", description = "One class of traffic, with a buffer of its own.")
public record ClassRequest(
        @Schema(description = "A name, which the answer repeats.")
        @Nullable
        @Size(max = 200, message = "must have at most 200 characters")
        String name,

        @Schema(description = "Its traffic, independent of the other classes. Left out with an `environment`.")
        @Nullable
        SourceRequest source,

        @Schema(description = "With an `environment`: its input rate in each state.")
        @Nullable
        @Quantity(Dimension.RATE)
        List<@PositiveOrZero Double> inputRates,

        @Schema(description = "For sizing: the `delay` or `level`, with its `tail`, that this class must meet.")
        @Nullable
        TargetRequest target) {

    public ClassRequest {
        inputRates = absentIfEmpty(inputRates);
    }

    /** Converts the {@code classes} and {@code environment} fields of a request. */
    public static PriorityModel toModel(
            List<ClassRequest> classes,
            @Nullable EnvironmentRequest environment,
            double outputRate,
            Consumer<String> warnings) {
        Place root = Place.root(warnings);
        if (environment == null || classes.isEmpty()) {
            return PriorityModel.independent(root.enterEach("classes", classes, ClassRequest::ownSource), outputRate);
        }
        List<List<Double>> rates = root.enterEach("classes", classes, (one, place) -> one.ratesInEnvironment());
        return PriorityModel.inEnvironment(
                root.enter(
                        "environment", place -> environment.toRates(rates.get(0).size(), place)),
                rates,
                outputRate);
    }

    private Source ownSource(Place place) {
        if (inputRates != null) {
            throw Refusal.invalid("inputRates", "needs an environment, whose states it follows; or give a source");
        }
        if (source == null) {
            throw Refusal.invalid("source", "is required, unless the request has an environment");
        }
        return place.enter("source", source::toSource);
    }

    private List<Double> ratesInEnvironment() {
        if (source != null) {
            throw Refusal.invalid("source", "must be left out with an environment; give inputRates instead");
        }
        if (inputRates == null) {
            throw Refusal.invalid("inputRates", "is required with an environment: one entry for each of its states");
        }
        return inputRates;
    }
}
