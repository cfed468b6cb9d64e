package org.fluidq.api.trace;

import static io.swagger.v3.oas.annotations.enums.ParameterIn.QUERY;

import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Schema;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Describes those {@link PlanOptions} that an SLA in milliseconds needs. */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@Parameter(
        name = "flowRate",
        in = QUERY,
        description =
                "With `flowSize`, the bursts within a sample: the speed of one transfer, which is mostly that of the access line.",
        schema = @Schema(type = "number"))
@Parameter(
        name = "flowSize",
        in = QUERY,
        description = "The mean size of a transfer.",
        schema = @Schema(type = "number"))
@Parameter(
        name = "captureInterval",
        in = QUERY,
        description =
                "The seconds between the samples of the part `capture`, where it has no timestamps; or those into which its packets are summed.",
        schema = @Schema(type = "number"))
@Parameter(
        name = "period",
        in = QUERY,
        description =
                "When the target must hold: over the whole trace, or over each day's busiest hour, taken together.",
        schema =
                @Schema(
                        type = "string",
                        allowableValues = {"all", "busyHour"},
                        defaultValue = "all"))
@Parameter(
        name = "bufferTime",
        in = QUERY,
        description = "In place of `bufferSize`: a buffer that holds so many seconds at the output rate.",
        schema = @Schema(type = "number", minimum = "0"))
@interface TakesBursts {}
