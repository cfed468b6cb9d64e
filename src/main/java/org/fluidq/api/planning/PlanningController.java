package org.fluidq.api.planning;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import java.util.SortedMap;
import org.fluidq.api.UnitsResponse;
import org.fluidq.api.json.RequestUnits;
import org.fluidq.api.model.ClassRequest;
import org.fluidq.api.timedependent.InitialRequest;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Initial;
import org.fluidq.planning.Accuracy;
import org.fluidq.planning.OverflowSizer;
import org.fluidq.planning.OverflowSizer.Overflow;
import org.fluidq.planning.PrioritySizer;
import org.fluidq.planning.PrioritySizer.SharedSizing;
import org.fluidq.planning.Probe;
import org.fluidq.planning.Requirement;
import org.fluidq.planning.Sizer;
import org.fluidq.planning.Sizing;
import org.fluidq.planning.SlaSizer;
import org.fluidq.planning.SlaSizer.SlaSizing;
import org.fluidq.planning.Sweep;
import org.fluidq.planning.Sweeper;
import org.fluidq.planning.Target;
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
record PlanningController(
        SolverRunner runner,
        RequestUnits units,
        Sizer sizer,
        OverflowSizer overflowSizer,
        PrioritySizer prioritySizer,
        SlaSizer slaSizer,
        Sweeper sweeper) {

    @PostMapping(path = "/v1/sizing", consumes = MediaType.APPLICATION_JSON_VALUE)
    @Operation(
            summary = "The buffer, output rate, load or number of sources that meets a target",
            description =
                    "The smallest buffer or rate, or the largest count or load, for targets of loss, backlog, delay"
                            + " or overflow; or the least rate at which classes in priority each meet their own."
                            + " The value is on the safe side, the solver's error included.")
    SizingResponse sizing(@RequestBody SizingRequest request) {
        return runner.run("sizing", job -> {
            Accuracy accuracy = accuracy(Accuracy.SIZING, request.tolerance(), request.method());
            List<ClassRequest> classes = request.classes();
            if (classes != null) {
                SortedMap<Integer, Target> targets = request.classTargets(classes);
                SharedSizing shared = prioritySizer.size(
                        ClassRequest.toModel(classes, request.environment(), OpenModel.STAND_IN, job::warn),
                        targets,
                        accuracy);
                return SizingResponse.of(
                        shared, classes, job.finish(shared.sizing().report()), UnitsResponse.of(units));
            }
            OpenModel open = request.openModel();
            FluidModel model = open.toModel(job::warn);
            List<Requirement> targets = request.requirements();
            Initial initial = InitialRequest.toInitial(request.initial());
            if (request.targets() != null) {
                SlaSizing all = slaSizer.size(model, open.open(), targets, initial, accuracy);
                return SizingResponse.of(all, open, job.finish(all.sizing().report()), UnitsResponse.of(units));
            }
            Sizing sizing = targets.get(0) instanceof Overflow overflow
                    ? overflowSizer.size(model, open.open(), overflow, initial, accuracy)
                    : sizer.size(model, open.open(), (Target) targets.get(0), accuracy);
            return SizingResponse.of(sizing, open, job.finish(sizing.report()), UnitsResponse.of(units));
        });
    }

    @PostMapping(path = "/v1/sweep", consumes = MediaType.APPLICATION_JSON_VALUE)
    @Operation(
            summary = "The long run at each of some buffer sizes, output rates, loads or numbers of sources",
            description = "One flat row for each value, ready to chart. A value at which the model is unstable is a"
                    + " row with that status, not a failed request.")
    SweepResponse sweep(@RequestBody SweepRequest request) {
        return runner.run("sweep", job -> {
            job.requireRows(request.values().size());
            OpenModel model = new OpenModel(request.model(), request.vary(), request.part());
            units.require("values", model.dimension());
            Sweep sweep = sweeper.sweep(
                    model.toModel(job::warn),
                    model.open(),
                    request.values(),
                    new Probe(request.level(), request.delay()),
                    accuracy(Accuracy.SWEEP, request.tolerance(), request.method()));
            return SweepResponse.of(sweep, job.finish(sweep.report()), UnitsResponse.of(units));
        });
    }

    private static Accuracy accuracy(
            Accuracy usual, @Nullable Double tolerance, StationaryQuery.@Nullable Method method) {
        Accuracy accuracy = method == null ? usual : usual.by(method);
        return tolerance == null ? accuracy : accuracy.within(Tolerance.relative(tolerance));
    }
}
