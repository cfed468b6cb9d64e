package org.fluidq.api.stationary;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.fluidq.api.UnitsResponse;
import org.fluidq.api.json.RequestUnits;
import org.fluidq.model.FluidModel;
import org.fluidq.service.SolverRunner;
import org.fluidq.solver.stationary.StationaryResult;
import org.fluidq.solver.stationary.StationarySolver;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Stationary", description = "The buffer in the long run.")
record StationaryController(SolverRunner runner, RequestUnits units, StationarySolver solver) {

    @PostMapping(path = "/v1/stationary", consumes = MediaType.APPLICATION_JSON_VALUE)
    @Operation(
            summary = "The long-run distribution of the buffer level",
            description = "Tails, quantiles, delays and loss, for an unlimited or a finite buffer. Tails are computed"
                    + " directly, so small ones keep their digits, and each comes with its error.")
    StationaryResponse stationary(@RequestBody StationaryRequest request) {
        return runner.run("stationary", job -> {
            job.requireRows(request.rows());
            FluidModel model = request.model().toModel(job::warn);
            StationaryResult result = solver.solve(model, request.toQuery());
            return StationaryResponse.of(result, job.finish(result.report()), UnitsResponse.of(units));
        });
    }
}
