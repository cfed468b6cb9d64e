package org.fluidq.solver.timedependent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fluidq.testing.Models.onOff;

import java.util.List;
import org.fluidq.model.FluidModel;
import org.fluidq.model.Initial;
import org.fluidq.solver.timedependent.TransientQuery.Method;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class PublishedTableTest {

    private static final double OUTPUT_RATE = 0.8;
    private static final TransientSolver SOLVER = Transients.solver();

    @ParameterizedTest
    @CsvFileSource(resources = "/ahn-ramaswami-table-1.csv")
    void everyEntryOfTableOneComesOut(double level, double twoStable, double twoOverloaded, double fifty) {
        assertThat(tail(2, 0.75, level)).isCloseTo(twoStable, within(1e-6));
        assertThat(tail(2, 1.25, level)).isCloseTo(twoOverloaded, within(1e-6));
        assertThat(tail(50, 5.0 / 6, level)).isCloseTo(fifty, within(1e-6));
    }

    private static double tail(int sources, double load, double level) {
        double meanOff = sources / (OUTPUT_RATE * load) - 1;
        TransientQuery query = TransientQuery.of(List.of(100.0), List.of(level), Initial.of(0, 0))
                .withMethod(Method.TRANSFORM);
        return Transients.tails(SOLVER.solve(FluidModel.of(onOff(sources, 1, meanOff), OUTPUT_RATE), query))[0];
    }
}
