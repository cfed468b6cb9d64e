package org.fluidq.api.trace;

import static io.swagger.v3.oas.annotations.enums.ParameterIn.QUERY;

import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.ArraySchema;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;

/** Describes, for the spec, the body and the parameters of a route that reads an export. */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@Parameter(
        name = "kind",
        in = QUERY,
        description = "What a value is: fluid per second, fluid per interval, or a running total. Left out, it is what"
                + " the export says, and else `rate`.",
        schema =
                @Schema(
                        type = "string",
                        allowableValues = {"rate", "volume", "counter"}))
@Parameter(
        name = "interval",
        in = QUERY,
        description = "The seconds between samples, where there are no timestamps; or the seconds into which packets"
                + " and other uneven samples are gathered.",
        schema = @Schema(type = "number"))
@Parameter(
        name = "column",
        in = QUERY,
        description = "A column of values, by its heading or its number from 1; or a statistic of CloudWatch. In other"
                + " JSON it picks as `series` does.",
        schema = @Schema(type = "string"))
@Parameter(
        name = "series",
        in = QUERY,
        description = "Picks series by a name from `/v1/traces/plan`, by a label's value, by `label=value` (several"
                + " are divided by commas), or by number from 1.",
        schema = @Schema(type = "string"))
@Parameter(
        name = "counterBits",
        in = QUERY,
        description = "32 or 64: the width at which a counter wraps. Left out, it is told from the values.",
        schema = @Schema(type = "integer"))
@Parameter(
        name = "states",
        in = QUERY,
        description = "The most states that a source may have. Left out, 16, or up to 64 where 16 ask for too little.",
        schema = @Schema(type = "integer", minimum = "1", maximum = "256"))
@Parameter(
        name = "decimal",
        in = QUERY,
        description = "The decimal mark of a CSV file whose numbers leave it open, as 1,234 does.",
        schema =
                @Schema(
                        type = "string",
                        allowableValues = {"point", "comma"}))
@RequestBody(
        required = true,
        description = "A table in text, such as CSV; the JSON of Prometheus's `query_range`, Graphite, CloudWatch or"
                + " `rrdtool xport`; or `{\"values\": [...]}`.",
        content = {
            @Content(mediaType = "text/csv", schema = @Schema(type = "string")),
            @Content(mediaType = MediaType.APPLICATION_JSON_VALUE, schema = @Schema(type = "object")),
            @Content(
                    mediaType = MediaType.MULTIPART_FORM_DATA_VALUE,
                    schema = @Schema(implementation = TakesExport.Form.class)),
            // OpenAPI Generator imports, but does not write, a schema that only forms use.
            @Content(
                    mediaType = MediaType.MULTIPART_MIXED_VALUE,
                    schema = @Schema(implementation = TakesExport.Form.class))
        })
@interface TakesExport {

    @Schema(name = "ExportForm", description = "Files in a form. The options stay in the query.")
    record Form(
            @ArraySchema(
                    arraySchema = @Schema(description = "One export, or several."),
                    schema = @Schema(type = "string", format = "binary"))
            List<String> traffic,

            @Schema(
                    type = "string",
                    format = "binary",
                    description = "For a plan: a minute or more of the busy hour, as a packet list or a fine series.")
            @Nullable
            String capture) {}
}
