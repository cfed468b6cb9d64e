package org.fluidq.service;

import org.fluidq.chain.PhaseLimits;
import org.fluidq.planning.OverflowSizer;
import org.fluidq.planning.PrioritySizer;
import org.fluidq.planning.Sizer;
import org.fluidq.planning.Sweeper;
import org.fluidq.solver.SolverCache;
import org.fluidq.solver.firstpassage.FirstPassageSolver;
import org.fluidq.solver.priority.PrioritySolver;
import org.fluidq.solver.stationary.StationarySolver;
import org.fluidq.solver.timedependent.PeriodSolver;
import org.fluidq.solver.timedependent.TransientSolver;
import org.fluidq.solver.twobuffer.TwoBufferSolver;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Makes beans of the solvers and planners, which are plain Java classes. */
@Configuration(proxyBeanMethods = false)
class SolverConfiguration {

    @Bean
    SolverCache solverCache(Capacity capacity) {
        return new SolverCache(capacity.cacheBytes());
    }

    @Bean
    PhaseLimits phaseLimits(Limits limits) {
        return new PhaseLimits(limits.sparsePhases(), limits.densePhases());
    }

    @Bean
    TwoBufferSolver twoBufferSolver(SolverCache cache, PhaseLimits limits) {
        return new TwoBufferSolver(cache, limits);
    }

    @Bean
    StationarySolver stationarySolver(SolverCache cache, PhaseLimits limits) {
        return new StationarySolver(cache, limits);
    }

    @Bean
    PrioritySolver prioritySolver(SolverCache cache, PhaseLimits limits, StationarySolver stationary) {
        return new PrioritySolver(cache, limits, stationary);
    }

    @Bean
    TransientSolver transientSolver(SolverCache cache, PhaseLimits limits) {
        return new TransientSolver(cache, limits);
    }

    @Bean
    FirstPassageSolver firstPassageSolver(SolverCache cache, PhaseLimits limits) {
        return new FirstPassageSolver(cache, limits);
    }

    @Bean
    PeriodSolver periodSolver(SolverCache cache, PhaseLimits limits) {
        return new PeriodSolver(cache, limits);
    }

    @Bean
    Sizer sizer(StationarySolver solver, PhaseLimits limits) {
        return new Sizer(solver, limits);
    }

    @Bean
    OverflowSizer overflowSizer(FirstPassageSolver solver, PhaseLimits limits) {
        return new OverflowSizer(solver, limits);
    }

    @Bean
    PrioritySizer prioritySizer(PrioritySolver solver, Sizer sizer, PhaseLimits limits) {
        return new PrioritySizer(solver, sizer, limits);
    }

    @Bean
    Sweeper sweeper(StationarySolver solver) {
        return new Sweeper(solver);
    }
}
