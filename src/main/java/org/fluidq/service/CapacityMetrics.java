package org.fluidq.service;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.BaseUnits;
import io.micrometer.core.instrument.binder.MeterBinder;
import org.fluidq.solver.SolverCache;
import org.springframework.stereotype.Component;

/** Publishes how full the cache and the solvers are. */
@Component
record CapacityMetrics(SolverCache cache, Admission admission) implements MeterBinder {

    @Override
    public void bindTo(MeterRegistry registry) {
        FunctionCounter.builder("fluidq.cache.hits", cache, SolverCache::hits)
                .description("Look-ups that found earlier work")
                .register(registry);
        FunctionCounter.builder("fluidq.cache.misses", cache, SolverCache::misses)
                .description("Look-ups that found none")
                .register(registry);
        Gauge.builder("fluidq.cache.size", cache, SolverCache::bytes)
                .description("Memory that the cache holds")
                .baseUnit(BaseUnits.BYTES)
                .register(registry);
        Gauge.builder("fluidq.solves.running", admission, Admission::running)
                .description("Heavy solves that hold a solver")
                .register(registry);
        Gauge.builder("fluidq.solves.waiting", admission, Admission::waiting)
                .description("Requests that wait for a solver or for memory")
                .register(registry);
        Gauge.builder("fluidq.memory.claimed", admission, Admission::claimedBytes)
                .description("Memory that running requests have claimed")
                .baseUnit(BaseUnits.BYTES)
                .register(registry);
    }
}
