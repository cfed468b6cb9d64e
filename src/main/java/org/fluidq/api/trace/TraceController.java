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
import org.fluidq.api.UnitsResponse;
import org.fluidq.api.json.RequestUnits;
import org.fluidq.planning.Backtest;
import org.fluidq.planning.Sizer;
import org.fluidq.planning.links.LinkPlanner;
import org.fluidq.planning.links.LinkQuery;
import org.fluidq.planning.links.TraceFitter;
import org.fluidq.service.Limits;
import org.fluidq.service.SolverRunner;
import org.fluidq.trace.Trace;
import org.fluidq.trace.export.Export;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Traces", description = "Models and link sizes from measured traffic.")
class TraceController {

    private static final List<String> FIT_PARAMETERS = ExportOptions.namesWith("levels");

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
    @TakesUnit
    TraceResponse fit(
            @Parameter(hidden = true) @RequestParam MultiValueMap<String, String> parameters,
            HttpServletRequest request)
            throws IOException {
        QueryParameters query = new QueryParameters(parameters, FIT_PARAMETERS, units);
        ExportOptions options = ExportOptions.of(query, units);
        List<Double> levels = requireNonNullElse(query.numbers("levels"), Backtest.DEFAULT_LEVELS);
        Upload upload = Upload.of(request, false);
        return runner.run("trace-fit", job -> {
            Trace trace = Trace.of(upload.export(options, nesting).samples(), options.reading());
            TraceFitter.Fit fit = fitter.fit(trace, options.states());
            return TraceResponse.of(trace, fit, Backtest.of(trace, fit.source(), sizer, levels));
        });
    }

    @PostMapping("/v1/traces/plan")
    @Operation(
            summary = "The required rate, headroom, run-out date and verdict of every link in an export",
            description =
                    "One flat row for each series, and one for their sum. The target is `delay` or `level` with `tail`,"
                            + " a buffer with `lossRatio`, or both. For a target in milliseconds, say what the samples hide:"
                            + " give `flowRate` and `flowSize`, or send a form with the parts `traffic` and `capture`. A series"
                            + " that cannot be read or sized, or that the deadline overtakes, is a row with its reason.")
    @TakesTarget
    @TakesExport
    @TakesBursts
    @TakesUnit
    PlanResponse plan(
            @Parameter(hidden = true) @RequestParam MultiValueMap<String, String> parameters,
            HttpServletRequest request)
            throws IOException {
        PlanOptions options = PlanOptions.of(new QueryParameters(parameters, PlanOptions.NAMES, units), units);
        Upload upload = Upload.of(request, true);
        return runner.run("trace-plan", job -> {
            LinkQuery asked = options.askedOf(upload, nesting);
            Export export = upload.export(options.export(), nesting);
            job.requireRows(export.entries().size() * (options.charts() ? 1.0 + LinkChart.MOST_POINTS : 1));
            return PlanResponse.of(planner.plan(export, asked), options.charts(), UnitsResponse.of(units));
        });
    }
}
