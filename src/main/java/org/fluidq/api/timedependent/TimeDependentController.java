package org.fluidq.api.timedependent;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.fluidq.api.UnitsResponse;
import org.fluidq.api.json.RequestUnits;
import org.fluidq.model.FluidModel;
import org.fluidq.service.SolverRunner;
import org.fluidq.solver.firstpassage.FirstPassageResult;
import org.fluidq.solver.firstpassage.FirstPassageSolver;
import org.fluidq.solver.timedependent.PeriodResult;
import org.fluidq.solver.timedependent.PeriodSolver;
import org.fluidq.solver.timedependent.TransientResult;
import org.fluidq.solver.timedependent.TransientSolver;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Time-dependent", description = "How fast a backlog builds, and how long it takes to clear.")
record TimeDependentController(
        SolverRunner runner,
        RequestUnits units,
        TransientSolver transientSolver,
        PeriodSolver periodSolver,
        FirstPassageSolver passageSolver) {

    @PostMapping(path = "/v1/transient", consumes = MediaType.APPLICATION_JSON_VALUE)
    @Operation(
            summary = "The distribution of the buffer level at given times",
            description = "From any start, at any load, for an unlimited or a finite buffer. Each tail comes with its"
                    + " error, and each time with the mean level and the probability of an empty buffer.")
    TransientResponse transientLevel(@RequestBody TransientRequest request) {
        return runner.run("transient", job -> {
            job.requireRows(request.rows());
            FluidModel model = request.model().toModel(job::warn);
            TransientResult result = transientSolver.solve(model, request.toQuery());
            return TransientResponse.of(result, job.finish(result.report()), UnitsResponse.of(units));
        });
    }

    @PostMapping(path = "/v1/first-passage", consumes = MediaType.APPLICATION_JSON_VALUE)
    @Operation(
            summary = "The time until the level first reaches a mark",
            description = "Will the buffer overflow at least once today? How long does this backlog take to clear? From"
                    + " any start and at any load. A tiny chance keeps its digits, and the mean time comes with it.")
    FirstPassageResponse firstPassage(@RequestBody FirstPassageRequest request) {
        return runner.run("first-passage", job -> {
            job.requireRows(request.rows());
            FluidModel model = request.model().toModel(job::warn);
            FirstPassageResult result = passageSolver.solve(model, request.toQuery());
            return FirstPassageResponse.of(result, job.finish(result.report()), UnitsResponse.of(units));
        });
    }

    @PostMapping(path = "/v1/busy-period", consumes = MediaType.APPLICATION_JSON_VALUE)
    @Operation(
            summary = "The distribution of a busy period, an idle period or a busy cycle",
            description = "For a stable model with an unlimited buffer. A period starts as such periods do in the long"
                    + " run. The means of all three come with it.")
    BusyPeriodResponse busyPeriod(@RequestBody BusyPeriodRequest request) {
        return runner.run("busy-period", job -> {
            job.requireRows(request.times().size());
            FluidModel model = request.model().toModel(job::warn);
            PeriodResult result = periodSolver.solve(model, request.toQuery());
            return BusyPeriodResponse.of(result, job.finish(result.report()), UnitsResponse.of(units));
        });
    }
}
