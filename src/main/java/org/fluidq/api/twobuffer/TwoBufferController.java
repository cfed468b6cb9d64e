package org.fluidq.api.twobuffer;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.fluidq.api.UnitsResponse;
import org.fluidq.api.json.RequestUnits;
import org.fluidq.model.FluidModel;
import org.fluidq.service.SolverRunner;
import org.fluidq.solver.twobuffer.TwoBufferResult;
import org.fluidq.solver.twobuffer.TwoBufferSolver;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Two buffers", description = "A credit buffer driven by a data buffer.")
record TwoBufferController(SolverRunner runner, RequestUnits units, TwoBufferSolver solver) {

    @PostMapping(path = "/v1/two-buffer", consumes = MediaType.APPLICATION_JSON_VALUE)
    @Operation(
            summary = "The long-run joint distribution of data and credit",
            description =
                    "Credit builds up while the data buffer is empty and is used up otherwise. The data buffer may"
                            + " have any source and any size, and no thresholds.")
    TwoBufferResponse twoBuffer(@RequestBody TwoBufferRequest request) {
        return runner.run("two-buffer", job -> {
            job.requireRows(request.rows());
            FluidModel model = request.model().toModel(job::warn);
            TwoBufferResult result = solver.solve(model, request.toCredit(), request.toQuery());
            return TwoBufferResponse.of(result, job.finish(result.report()), UnitsResponse.of(units));
        });
    }
}
