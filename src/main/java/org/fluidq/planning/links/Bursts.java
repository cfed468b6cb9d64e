package org.fluidq.planning.links;

import org.fluidq.model.Checks;
import org.fluidq.numerics.PublicApi;
import org.fluidq.trace.Capture;

/** What is known of the traffic within a sample, which the sample's average hides. */
@PublicApi
public sealed interface Bursts {

    /** Flows start as a Poisson stream at the sample's mean rate. Each sends at the flow rate, and its size is exponential. */
    record Described(double flowRate, double flowSize) implements Bursts {

        public Described {
            Checks.positive("flowRate", flowRate);
            Checks.positive("flowSize", flowSize);
        }
    }

    /** The ups and downs of a capture, which is taken to be typical of each link's busy hour. */
    record Captured(Capture capture) implements Bursts {}
}
