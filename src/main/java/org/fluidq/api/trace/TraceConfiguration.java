package org.fluidq.api.trace;

import org.fluidq.planning.Sizer;
import org.fluidq.planning.links.LinkPlanner;
import org.fluidq.planning.links.TraceFitter;
import org.fluidq.solver.stationary.StationarySolver;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Makes beans of the planners behind the trace routes. */
@Configuration(proxyBeanMethods = false)
class TraceConfiguration {

    @Bean
    TraceFitter traceFitter(StationarySolver solver) {
        return new TraceFitter(solver);
    }

    @Bean
    LinkPlanner linkPlanner(StationarySolver solver, Sizer sizer) {
        return new LinkPlanner(solver, sizer);
    }
}
