package org.fluidq.api.trace;

import static io.swagger.v3.oas.annotations.enums.ParameterIn.QUERY;
import static java.util.Objects.requireNonNullElse;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.fluidq.api.UnitsResponse;
import org.fluidq.api.json.RequestUnits;
import org.fluidq.model.Refusal;
import org.fluidq.planning.Backtest;
import org.fluidq.planning.Sizer;
import org.fluidq.planning.links.LinkPlanner;
import org.fluidq.planning.links.LinkQuery;
import org.fluidq.planning.links.LinkTarget;
import org.fluidq.planning.links.TraceFitter;
import org.fluidq.service.Limits;
import org.fluidq.service.SolverRunner;
import org.fluidq.text.Dimension;
import org.fluidq.trace.ExportedText;
import org.fluidq.trace.ReadingOptions;
import org.fluidq.trace.Samples;
import org.fluidq.trace.Trace;
import org.fluidq.trace.export.Export;
import org.fluidq.trace.formats.Exports;
import org.springframework.util.MultiValueMap;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Traces", description = "Models and link sizes from measured traffic.")
class TraceController {

    private static final List<String> FIT_PARAMETERS = ExportOptions.namesWith("levels");
    private static final List<String> PLAN_PARAMETERS =
            ExportOptions.namesWith("delay", "level", "tail", "bufferSize", "lossRatio", "outputRate", "charts");

    private final SolverRunner runner;
    private final Sizer sizer;
    private final TraceFitter fitter;
    private final LinkPlanner planner;
    private final RequestUnits units;
    private final int nesting;

    TraceController(
            SolverRunner runner,
            Sizer sizer,
            TraceFitter fitter,
            LinkPlanner planner,
            Limits limits,
            RequestUnits units) {
        this.units = units;
        this.runner = runner;
        this.sizer = sizer;
        this.fitter = fitter;
        this.planner = planner;
        this.nesting = limits.nesting();
    }

    @PostMapping("/v1/traces/fit")
    @Operation(
            summary = "A Markov source fitted to measured traffic, with a backtest",
            description = "Samples are taken as consecutive, in time order. Gaps, repeated stamps, missing values and"
                    + " whatever is mended in a counter each get a warning. The backtest compares the output rate that"
                    + " the source needs with the one that the trace itself needs.")
    @TakesExport
    @Parameter(
            name = "levels",
            in = QUERY,
            description = "The backtest's levels, in mean volumes of an interval, divided by commas.",
            schema = @Schema(type = "string", defaultValue = "0.1,1,10"))
    TraceResponse fit(
            @Parameter(hidden = true) @RequestParam MultiValueMap<String, String> parameters,
            HttpServletRequest request)
            throws IOException {
        QueryParameters query = query(request, parameters, FIT_PARAMETERS);
        ExportOptions options = ExportOptions.of(query);
        List<Double> levels = requireNonNullElse(query.numbers("levels"), Backtest.DEFAULT_LEVELS);
        byte[] body = request.getInputStream().readAllBytes();
        return runner.run("trace-fit", job -> {
            Trace trace = Trace.of(export(body, options).samples(), options.reading());
            TraceFitter.Fit fit = fitter.fit(trace, options.states());
            return TraceResponse.of(trace, fit, Backtest.of(trace, fit.source(), sizer, levels));
        });
    }

    @PostMapping("/v1/traces/plan")
    @Operation(
            summary = "The required rate, headroom and run-out date of every link in an export",
            description = "One flat row for each series, and one for their sum. The target is `delay` and `tail`,"
                    + " `level` and `tail`, or `bufferSize` and `lossRatio`. A series that cannot be read or sized, or"
                    + " that the deadline overtakes, is a row with its reason.")
    @TakesExport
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
            description = "The share that goes with `bufferSize`, above 0 and below 1.",
            schema = @Schema(type = "number"))
    @Parameter(
            name = "outputRate",
            in = QUERY,
            description =
                    "Today's capacity of each link, in the unit of its rates. It brings the headroom and the dates.",
            schema = @Schema(type = "number"))
    @Parameter(
            name = "charts",
            in = QUERY,
            description = "Whether to add each row's condensed series and trend.",
            schema = @Schema(type = "boolean", defaultValue = "false"))
    PlanResponse plan(
            @Parameter(hidden = true) @RequestParam MultiValueMap<String, String> parameters,
            HttpServletRequest request)
            throws IOException {
        QueryParameters query = query(request, parameters, PLAN_PARAMETERS);
        ExportOptions options = ExportOptions.of(query);
        LinkTarget target = target(query);
        Double outputRate = query.quantity("outputRate", Dimension.RATE);
        ReadingOptions reading = units.hasFluid() ? options.reading().withBits() : options.reading();
        LinkQuery asked = new LinkQuery(reading, target, outputRate, options.states());
        boolean charts = query.flag("charts");
        byte[] body = request.getInputStream().readAllBytes();
        return runner.run("trace-plan", job -> {
            Export export = export(body, options);
            job.requireRows(export.entries().size() * (charts ? 1.0 + LinkChart.MOST_POINTS : 1));
            return PlanResponse.of(planner.plan(export, asked), charts, UnitsResponse.of(units));
        });
    }

    private QueryParameters query(
            HttpServletRequest request, MultiValueMap<String, String> parameters, List<String> names) {
        if (StringUtils.startsWithIgnoreCase(request.getContentType(), "multipart/")) {
            throw Samples.refusal("Send the file itself as the body, not in a form: curl --data-binary @file.");
        }
        return new QueryParameters(parameters, names, units);
    }

    private static LinkTarget target(QueryParameters query) {
        long given = Stream.of("delay", "level", "tail", "bufferSize", "lossRatio")
                .filter(name -> query.text(name) != null)
                .count();
        String ways = "a target is exactly one of: delay and tail, level and tail, or bufferSize and lossRatio";
        for (LinkTarget.Kind kind : LinkTarget.Kind.values()) {
            Double size =
                    query.quantity(kind.sizeField(), kind == LinkTarget.Kind.DELAY ? Dimension.TIME : Dimension.FLUID);
            Double bound = query.quantity(kind.boundField(), Dimension.SHARE);
            if (size != null && bound == null) {
                throw Refusal.invalid(kind.boundField(), "is required with " + kind.sizeField() + "; " + ways);
            }
            if (size != null && bound != null) {
                if (given > 2) {
                    throw Refusal.invalid(kind.sizeField(), "comes with part of another target; " + ways);
                }
                return new LinkTarget(kind, size, bound);
            }
        }
        throw Refusal.invalid(query.text("lossRatio") == null ? "delay" : "bufferSize", "is missing; " + ways);
    }

    /** The body says what it is. Its media type often does not: Windows calls a CSV file a workbook, and curl a form. */
    private Export export(byte[] body, ExportOptions options) {
        return Exports.read(ExportedText.decode(body), options.column(), options.decimal(), nesting)
                .only("series", options.series());
    }
}
