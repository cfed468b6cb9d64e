package org.fluidq.api.trace;

import static io.swagger.v3.oas.annotations.enums.ParameterIn.QUERY;

import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Schema;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Describes the parameters that turn an export into bits. It goes last, as generated clients take parameters by their place. */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@Parameter(
        name = "unit",
        in = QUERY,
        description =
                "The unit of values for which the export names none, such as `Mbit/s`, or `B` for a byte counter. With it, every rate is turned into bit/s.",
        schema = @Schema(type = "string"))
@Parameter(
        name = "inBits",
        in = QUERY,
        description = "Whether to turn every rate into bit/s, as a unit of traffic in any parameter does.",
        schema = @Schema(type = "boolean", defaultValue = "false"))
@interface TakesUnit {}
