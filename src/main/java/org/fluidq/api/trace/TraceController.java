package org.fluidq.api.trace;

import static io.swagger.v3.oas.annotations.enums.ParameterIn.QUERY;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.regex.Pattern;
import org.fluidq.api.json.JsonStream;
import org.fluidq.model.MarkovSource;
import org.fluidq.planning.Backtest;
import org.fluidq.planning.Sizer;
import org.fluidq.service.Limits;
import org.fluidq.service.SolverRunner;
import org.fluidq.trace.ExportedText;
import org.fluidq.trace.MarkovFit;
import org.fluidq.trace.Samples;
import org.fluidq.trace.Trace;
import org.fluidq.trace.csv.CsvSamples;
import org.springframework.http.MediaType;
import org.springframework.util.MultiValueMap;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Traces", description = "A model from measured traffic.")
class TraceController {

    /**
     * The body says what it is. Its media type often does not: Windows calls a CSV file a workbook, and curl a form.
     * JSON below a comment or a code fence is still JSON, so that it is refused as such.
     */
    private static final Pattern JSON_START =
            Pattern.compile("\\s*+((```|//|/\\*).*+\\s*+){0,20}+(\\{|\\[\\s*+[-\\d\\[{\\]])");

    private final SolverRunner runner;
    private final Sizer sizer;
    private final JsonStream json;

    TraceController(SolverRunner runner, Sizer sizer, Limits limits) {
        this.runner = runner;
        this.sizer = sizer;
        this.json = new JsonStream(limits.nesting());
    }

    @PostMapping("/v1/traces/fit")
    @Operation(
            summary = "A Markov source fitted to measured traffic, with a backtest",
            description = "Samples are taken as consecutive, in time order. Gaps, repeated stamps, missing values and"
                    + " counter resets each get a warning. The backtest compares the output rate that the source needs"
                    + " with the one that the trace itself needs.")
    @Parameter(
            name = "kind",
            in = QUERY,
            description = "What a value is: fluid per second, fluid per interval, or a running total.",
            schema =
                    @Schema(
                            type = "string",
                            allowableValues = {"rate", "volume", "counter"},
                            defaultValue = "rate"))
    @Parameter(
            name = "interval",
            in = QUERY,
            description = "The seconds between samples, where there are no timestamps.",
            schema = @Schema(type = "number"))
    @Parameter(
            name = "column",
            in = QUERY,
            description = "Which series, where there are several. CSV: a heading, or a column's number from 1."
                    + " Prometheus: `label=value`, the value alone, or the series' number from 1.",
            schema = @Schema(type = "string"))
    @Parameter(
            name = "states",
            in = QUERY,
            description = "The most states that the source may have.",
            schema = @Schema(type = "integer", defaultValue = "16", minimum = "1", maximum = "256"))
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
            description = "CSV, a Prometheus `query_range` reply, or `{\"values\": [...]}`.",
            content = {
                @Content(mediaType = "text/csv", schema = @Schema(type = "string")),
                @Content(mediaType = MediaType.APPLICATION_JSON_VALUE, schema = @Schema(type = "object"))
            })
    TraceResponse fit(
            @Parameter(hidden = true) @RequestParam MultiValueMap<String, String> query, HttpServletRequest request)
            throws IOException {
        if (StringUtils.startsWithIgnoreCase(request.getContentType(), "multipart/")) {
            throw Samples.refusal("Send the file itself as the body, not in a form: curl --data-binary @file.");
        }
        TraceOptions options = TraceOptions.of(query);
        byte[] body = request.getInputStream().readAllBytes();
        return runner.run("trace-fit", job -> {
            Trace trace = Trace.of(samples(ExportedText.decode(body), options), options.kind(), options.interval());
            MarkovSource source = MarkovFit.of(trace, options.states());
            return TraceResponse.of(trace, source, Backtest.of(trace, source, sizer));
        });
    }

    private Samples samples(String text, TraceOptions options) {
        return JSON_START.matcher(text).lookingAt()
                ? json.read(text, parser -> JsonSamples.read(parser, options.column()))
                : CsvSamples.read(text, options.column(), options.decimal());
    }
}
