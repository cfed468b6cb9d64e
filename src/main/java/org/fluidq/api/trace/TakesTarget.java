package org.fluidq.api.trace;

import static io.swagger.v3.oas.annotations.enums.ParameterIn.QUERY;

import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Schema;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Describes the first of the {@link PlanOptions} for the spec. Generated clients take parameters by their place, so add none here. */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@Parameter(
        name = "delay",
        in = QUERY,
        description = "The seconds that a share `tail` of the fluid may wait longer than.",
        schema = @Schema(type = "number", minimum = "0"))
@Parameter(
        name = "level",
        in = QUERY,
        description = "A backlog that may be exceeded for a share `tail` of the time.",
        schema = @Schema(type = "number", minimum = "0"))
@Parameter(
        name = "tail",
        in = QUERY,
        description = "The share that goes with `delay` or `level`, above 0 and below 1.",
        schema = @Schema(type = "number"))
@Parameter(
        name = "bufferSize",
        in = QUERY,
        description = "The size of a buffer that may lose a share `lossRatio` of the fluid.",
        schema = @Schema(type = "number", minimum = "0"))
@Parameter(
        name = "lossRatio",
        in = QUERY,
        description = "The share that goes with `bufferSize` or `bufferTime`, above 0 and below 1.",
        schema = @Schema(type = "number"))
@Parameter(
        name = "outputRate",
        in = QUERY,
        description = "Today's capacity of each link, in the unit of its rates. It brings the headroom and the dates.",
        schema = @Schema(type = "number"))
@Parameter(
        name = "charts",
        in = QUERY,
        description = "Whether to add each row's condensed series, its trend and its shares against the load.",
        schema = @Schema(type = "boolean", defaultValue = "false"))
@interface TakesTarget {}
