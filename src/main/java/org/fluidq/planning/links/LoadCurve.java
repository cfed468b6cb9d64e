package org.fluidq.planning.links;

import java.util.List;
import org.fluidq.numerics.PublicApi;
import org.jspecify.annotations.Nullable;

/**
 * The shares that miss the targets on one link, against a steady load.
 *
 * @param outputRate the link's capacity, or else the rate that it needs
 * @param busyHourLoad today's usual busy hour, as a share of that
 */
@PublicApi
public record LoadCurve(double outputRate, double busyHourLoad, List<Point> points) {

    /** A share is null without a target of its kind. */
    public record Point(
            double load, @Nullable Double tail, @Nullable Double lossRatio) {}
}
