package org.fluidq.api.priority;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.fluidq.api.UnitsResponse;
import org.fluidq.api.json.RequestUnits;
import org.fluidq.api.model.ClassRequest;
import org.fluidq.service.SolverRunner;
import org.fluidq.solver.priority.PriorityModel;
import org.fluidq.solver.priority.PriorityResult;
import org.fluidq.solver.priority.PrioritySolver;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Priority", description = "Classes of traffic that share a link.")
record PriorityController(SolverRunner runner, RequestUnits units, PrioritySolver solver) {

    @PostMapping(path = "/v1/priority", consumes = MediaType.APPLICATION_JSON_VALUE)
    @Operation(
            summary = "The backlog and the delay of each class, in strict order of priority",
            description = "A class gets the capacity that those above it leave. One that the link cannot carry is"
                    + " `unstable`, as are those below it; those above are still answered.")
    PriorityResponse priority(@RequestBody PriorityRequest request) {
        return runner.run("priority", job -> {
            job.requireRows(request.rows());
            PriorityModel model =
                    ClassRequest.toModel(request.classes(), request.environment(), request.outputRate(), job::warn);
            PriorityResult result = solver.solve(model, request.toQuery());
            return PriorityResponse.of(request.classes(), result, job.finish(result.report()), UnitsResponse.of(units));
        });
    }
}
