package org.fluidq.api.planning;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.fluidq.model.Refusal;
import org.fluidq.planning.Accuracy;
import org.fluidq.planning.Probe;
import org.fluidq.planning.Sizer;
import org.fluidq.planning.Sizing;
import org.fluidq.planning.Sweep;
import org.fluidq.planning.Sweeper;
import org.fluidq.planning.Unknown;
import org.fluidq.service.SolverRunner;
import org.fluidq.solver.Tolerance;
import org.fluidq.solver.stationary.StationaryQuery;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Planning", description = "What it takes to meet a target.")
class PlanningController {

    private final SolverRunner runner;
    private final Sizer sizer;
    private final Sweeper sweeper;

    PlanningController(SolverRunner runner, Sizer sizer, Sweeper sweeper) {
        this.runner = runner;
        this.sizer = sizer;
        this.sweeper = sweeper;
    }

    @PostMapping(path = "/v1/sizing", consumes = MediaType.APPLICATION_JSON_VALUE)
    @Operation(
            summary = "The buffer, output rate or number of sources that meets a target",
            description = "The smallest buffer or rate, or the largest count, for a loss, backlog or delay target."
                    + " The value is on the safe side, the solver's error included.")
    SizingResponse sizing(@RequestBody SizingRequest request) {
        return runner.run("sizing", job -> {
            OpenModel model = new OpenModel(request.model(), new Unknown(request.solveFor(), request.part()));
            Sizing sizing = sizer.size(
                    model.toModel(job::warn),
                    model.open(),
                    Refusal.within("target", request.target()::toTarget),
                    accuracy(Accuracy.SIZING, request.tolerance(), request.method()));
            return SizingResponse.of(sizing, model, job.finish(sizing.report()));
        });
    }

    @PostMapping(path = "/v1/sweep", consumes = MediaType.APPLICATION_JSON_VALUE)
    @Operation(
            summary = "The long run at each of some buffer sizes, output rates or numbers of sources",
            description = "One flat row for each value, ready to chart. A value at which the model is unstable is a"
                    + " row with that status, not a failed request.")
    SweepResponse sweep(@RequestBody SweepRequest request) {
        return runner.run("sweep", job -> {
            job.requireRows(request.values().size());
            OpenModel model = new OpenModel(request.model(), new Unknown(request.vary(), request.part()));
            Sweep sweep = sweeper.sweep(
                    model.toModel(job::warn),
                    model.open(),
                    request.values(),
                    new Probe(request.level(), request.delay()),
                    accuracy(Accuracy.SWEEP, request.tolerance(), request.method()));
            return SweepResponse.of(sweep, job.finish(sweep.report()));
        });
    }

    private static Accuracy accuracy(
            Accuracy usual, @Nullable Double tolerance, StationaryQuery.@Nullable Method method) {
        Accuracy accuracy = method == null ? usual : usual.by(method);
        return tolerance == null ? accuracy : accuracy.within(Tolerance.relative(tolerance));
    }
}
