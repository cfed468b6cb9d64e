package org.fluidq.solver.timedependent;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.fluidq.chain.PhaseLimits;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Initial;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.timedependent.TransientQuery.Method;
import org.fluidq.testing.Models;

/** Short ways to ask the transient solver and to judge its errors. */
final class Transients {

    private Transients() {}

    /** A solver with an empty cache. */
    static TransientSolver solver() {
        return new TransientSolver(Models.emptyCache(), PhaseLimits.DEFAULT);
    }

    static TransientResult solve(FluidModel model, Initial initial, Method method, double time, double... levels) {
        return solver().solve(
                        model,
                        TransientQuery.of(List.of(time), Models.list(levels), initial)
                                .withMethod(method));
    }

    static double[] tails(TransientResult result) {
        return result.points().stream()
                .mapToDouble(point -> point.tail().value())
                .toArray();
    }

    /** Asserts that the claimed error reaches a reference, which has an error of its own. */
    static void assertCovers(Estimate found, double truth, double truthError) {
        assertThat(Math.abs(found.value() - truth))
                .as("%s against %s", found, truth)
                .isLessThanOrEqualTo(found.error() + truthError);
    }

    /** Asserts that two answers to one question agree within their errors. */
    static void assertAgree(TransientResult one, TransientResult other) {
        assertThat(one.points()).hasSameSizeAs(other.points()).isNotEmpty();
        for (int row = 0; row < one.points().size(); row++) {
            Estimate reference = other.points().get(row).tail();
            assertCovers(one.points().get(row).tail(), reference.value(), reference.error());
        }
    }

    static void assertToleranceMet(TransientResult result) {
        assertThat(result.report().warnings()).isEmpty();
        assertThat(result.report().precision().toleranceMet()).isTrue();
    }
}
