package org.fluidq.api.planning;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import org.fluidq.api.TargetRequest;
import org.fluidq.api.model.ClassRequest;
import org.fluidq.api.timedependent.InitialRequest;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Refusal;
import org.fluidq.planning.Accuracy;
import org.fluidq.planning.OverflowSizer;
import org.fluidq.planning.OverflowSizer.Overflow;
import org.fluidq.planning.PrioritySizer;
import org.fluidq.planning.PrioritySizer.SharedSizing;
import org.fluidq.planning.Probe;
import org.fluidq.planning.Sizer;
import org.fluidq.planning.Sizing;
import org.fluidq.planning.Sweep;
import org.fluidq.planning.Sweeper;
import org.fluidq.planning.Target;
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
record PlanningController(
        SolverRunner runner, Sizer sizer, OverflowSizer overflowSizer, PrioritySizer prioritySizer, Sweeper sweeper) {

    @PostMapping(path = "/v1/sizing", consumes = MediaType.APPLICATION_JSON_VALUE)
    @Operation(
            summary = "The buffer, output rate or number of sources that meets a target",
            description = "The smallest buffer or rate, or the largest count, for a target of loss, backlog, delay"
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
                        shared, classes, job.finish(shared.sizing().report()));
            }
            OpenModel open = request.openModel();
            Sizing sizing = size(open.toModel(job::warn), open.open(), request, accuracy);
            return SizingResponse.of(sizing, open, job.finish(sizing.report()));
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

    private Sizing size(FluidModel model, Unknown unknown, SizingRequest request, Accuracy accuracy) {
        TargetRequest target = Objects.requireNonNull(request.target());
        Optional<Overflow> overflow = Refusal.within("target", target::toOverflow);
        if (overflow.isPresent()) {
            return overflowSizer.size(
                    model, unknown, overflow.get(), InitialRequest.toInitial(request.initial()), accuracy);
        }
        if (request.initial() != null) {
            throw Refusal.invalid("initial", "goes with a target of within and overflow; the long run has no start");
        }
        return sizer.size(model, unknown, Refusal.within("target", target::toTarget), accuracy);
    }

    private static Accuracy accuracy(
            Accuracy usual, @Nullable Double tolerance, StationaryQuery.@Nullable Method method) {
        Accuracy accuracy = method == null ? usual : usual.by(method);
        return tolerance == null ? accuracy : accuracy.within(Tolerance.relative(tolerance));
    }
}
