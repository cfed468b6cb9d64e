package org.fluidq.service;

import org.fluidq.chain.PhaseLimits;
import org.fluidq.numerics.Effort;
import org.fluidq.planning.OverflowSizer;
import org.fluidq.planning.PrioritySizer;
import org.fluidq.planning.Sizer;
import org.fluidq.planning.SlaSizer;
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
import org.springframework.context.annotation.Import;

/** Makes beans of the solvers and planners, which are plain Java classes. */
@Configuration(proxyBeanMethods = false)
@Import({
    StationarySolver.class,
    PrioritySolver.class,
    TransientSolver.class,
    FirstPassageSolver.class,
    PeriodSolver.class,
    TwoBufferSolver.class,
    Sizer.class,
    OverflowSizer.class,
    PrioritySizer.class,
    SlaSizer.class,
    Sweeper.class
})
class SolverConfiguration {

    @Bean
    SolverCache solverCache(Capacity capacity) {
        return new SolverCache(capacity.cacheBytes());
    }

    @Bean
    PhaseLimits phaseLimits(Limits limits) {
        return new PhaseLimits(limits.sparsePhases(), limits.densePhases(), Effort.within(limits.deadline()));
    }
}
