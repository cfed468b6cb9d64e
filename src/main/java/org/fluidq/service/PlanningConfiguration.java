package org.fluidq.service;

import org.fluidq.chain.PhaseLimits;
import org.fluidq.planning.Sizer;
import org.fluidq.planning.Sweeper;
import org.fluidq.solver.stationary.StationarySolver;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Makes beans of the planners, which are plain Java classes. */
@Configuration(proxyBeanMethods = false)
class PlanningConfiguration {

    @Bean
    Sizer sizer(StationarySolver solver, PhaseLimits limits) {
        return new Sizer(solver, limits);
    }

    @Bean
    Sweeper sweeper(StationarySolver solver) {
        return new Sweeper(solver);
    }
}
