package org.fluidq.model;

import org.fluidq.numerics.PublicApi;

/**
 * An unlimited second buffer, driven by the first.
 *
 * @param fillRate c+, at which credit builds up while the data buffer is empty
 * @param drainRate c-, at which it is used up otherwise
 */
@PublicApi
public record Credit(double fillRate, double drainRate) {

    public Credit {
        Checks.positive("fillRate", fillRate);
        Checks.positive("drainRate", drainRate);
    }
}
