package org.fluidq.solver.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.Effort;
import org.fluidq.solver.Answer;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Precision.ErrorKind;
import org.fluidq.solver.Report;
import org.fluidq.solver.Tolerance;
import org.junit.jupiter.api.Test;

/** The rules of the choice, on methods that only state a cost and an error. The effort is 1e10, and the tolerance 0.01. */
class ChooserTest {

    private static final Effort EFFORT = new Effort(1e10);
    private static final double TOO_LARGE = Double.NaN;
    private static final Asked AUTO = new Asked("", false, false);
    private static final Asked GIVEN_TOLERANCE = new Asked("", false, true);

    private final List<String> tried = new ArrayList<>();

    private record Asked(String name, boolean insists, boolean pathsCompete) implements Task {

        @Override
        public Effort effort() {
            return EFFORT;
        }

        @Override
        public Refusal unsupported() {
            return new Refusal(Refusal.Reason.UNSUPPORTED, "not for this model");
        }
    }

    private record Found(Report report) implements Answer {}

    private record Stated(String name, double cost, double error, boolean isSampled, List<String> tried)
            implements Method<Asked, Found> {

        @Override
        public boolean isNamedBy(Asked task) {
            return task.name().equals(name);
        }

        @Override
        public boolean appliesTo(Asked task) {
            return cost >= 0;
        }

        @Override
        public double cost(Asked task) {
            return cost;
        }

        @Override
        public Found solve(Asked task) {
            tried.add(name);
            if (Double.isNaN(error)) {
                throw new Refusal(Refusal.Reason.TOO_LARGE, name + " gave up");
            }
            return new Found(new ReportBuilder(Tolerance.relative(0.01))
                    .judge(new Estimate(1, error))
                    .build(new TermCount(name), ErrorKind.ESTIMATE, 0));
        }
    }

    @Test
    void takesTheFirstSlightMethodOrElseTheCheapest() {
        assertThat(answer(AUTO, exact("dear", 1e9), exact("slight", 1e7), exact("free", 0)))
                .isEqualTo("slight");
        assertThat(answer(AUTO, exact("dear", 1e9), exact("cheaper", 1e8), exact("inapplicable", -1)))
                .isEqualTo("cheaper");
    }

    @Test
    void samplesOnlyWhatWouldNotFitUnlessAToleranceWasGiven() {
        assertThat(answer(AUTO, exact("exact", 5e9), paths(1e6, 0))).isEqualTo("exact");
        assertThat(answer(AUTO, exact("exact", 6e9), paths(1e12, 0))).isEqualTo("paths");
        assertThat(answer(GIVEN_TOLERANCE, exact("exact", 5e9), paths(1e6, 0))).isEqualTo("paths");
        assertThat(answer(GIVEN_TOLERANCE, exact("exact", 9e9), paths(1e12, 0))).isEqualTo("exact");
        assertThat(answer(GIVEN_TOLERANCE, exact("exact", 1e7), paths(1e3, 0))).isEqualTo("exact");
        assertThat(answer(AUTO, exact("exact", 1e12), paths(-1, 0))).isEqualTo("exact");
    }

    @Test
    void countsTheSolvesThatAreComing() {
        List<Stated> methods = List.of(exact("exact", 1e9), paths(1e8, 0));

        assertThat(new Chooser<>(methods, AUTO).samples(10)).isFalse();
        assertThat(new Chooser<>(methods, AUTO).samples(11)).isTrue();
        assertThat(Chooser.toSample(Map.of(1, 6e9, 2, 1e9, 3, 5e9, 4, 3e9), EFFORT))
                .containsExactly(1);
        assertThat(tried).isEmpty();
    }

    @Test
    void keepsToAMethodThatIsNamed() {
        Asked preferred = new Asked("named", false, false);
        Asked required = new Asked("named", true, false);

        assertThat(answer(preferred, exact("free", 0), exact("named", 1e9))).isEqualTo("named");
        assertThat(answer(preferred, exact("free", 0), exact("named", 2e9))).isEqualTo("free");
        assertThat(answer(required, exact("free", 0), exact("named", 1e12), paths(0, 0)))
                .isEqualTo("named");
        assertThatThrownBy(() -> answer(required, exact("free", 0), exact("named", -1)))
                .hasMessage("not for this model");
    }

    @Test
    void goesOnAfterARefusalOrAMissAndKeepsTheMostPrecise() {
        String method = answer(
                AUTO,
                exact("refuses", 1e8, TOO_LARGE),
                exact("near", 2e8, 0.02),
                exact("far", 3e8, 0.5),
                exact("unaffordable", 2e10, 0),
                paths(0, 0));

        assertThat(method).isEqualTo("near");
        assertThat(tried).containsExactly("refuses", "near", "far");
    }

    @Test
    void pathsThatMissHaveUsedTheirShareOfTheEffort() {
        assertThat(answer(AUTO, exact("exact", 7e9), paths(0, 0.5))).isEqualTo("exact");
        assertThat(answer(AUTO, exact("exact", 8e9), paths(0, 0.5))).isEqualTo("paths");
    }

    @Test
    void whyPathsWereRefusedIsTheReasonGiven() {
        assertThat(answer(AUTO, exact("exact", 2e10), paths(0, TOO_LARGE))).isEqualTo("exact");
        assertThatThrownBy(() -> answer(AUTO, exact("exact", 3e10), paths(0, TOO_LARGE)))
                .hasMessage("paths gave up");
        assertThatThrownBy(() -> answer(AUTO, exact("exact", 1e8, TOO_LARGE), paths(0, TOO_LARGE)))
                .hasMessage("paths gave up");
    }

    private static String answer(Asked task, Stated... methods) {
        return new Chooser<>(List.of(methods), task)
                .answer()
                .report()
                .precision()
                .method();
    }

    private Stated exact(String name, double cost) {
        return exact(name, cost, 0);
    }

    private Stated exact(String name, double cost, double error) {
        return new Stated(name, cost, error, false, tried);
    }

    private Stated paths(double cost, double error) {
        return new Stated("paths", cost, error, true, tried);
    }
}
