package org.fluidq.solver.timedependent.uniformization;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.Work;
import org.fluidq.solver.Memo;
import org.fluidq.solver.engine.TermCount;
import org.fluidq.solver.scenario.Scenario;
import org.fluidq.solver.timedependent.snapshot.Question;
import org.fluidq.solver.timedependent.snapshot.Snapshot;
import org.fluidq.solver.timedependent.uniformization.BandRecursion.Coefficients;

/**
 * The level by uniformization in time, with a proved error. It is exact at jumps and kinks, and its cost grows with the
 * square of λt. It holds up to {@link Scenario#timeToBoundary()}. Coefficients are kept for new levels if they are few.
 */
public final class Uniformization {

    private static final double MOST_KEPT_BYTES = 16 << 20;

    private record Table(List<Integer> states, List<Coefficients> rows, long bytes) {}

    private final Scenario scenario;
    private final double tolerance;
    private final Memo<Table> kept = new Memo<>();

    /** The tolerance is absolute. */
    public Uniformization(Scenario scenario, double tolerance) {
        this.scenario = scenario;
        this.tolerance = tolerance;
    }

    /** About how many nanoseconds it takes to reach a time; infinite if the method does not hold there. */
    public double cost(double time, double rows) {
        if (time > scenario.timeToBoundary()) {
            return Double.POSITIVE_INFINITY;
        }
        double moves = scenario.fastestMove() * time;
        double terms = moves + 7 * Math.sqrt(moves) + 6;
        double perCoefficient = 2.0 * scenario.size() + 0.4 * scenario.rates().entries();
        return terms * ((bands() * terms / 2 + 10) * perCoefficient + 200) + 200 * rows * (moves + 10);
    }

    public List<Snapshot> solve(List<Question> questions, List<Integer> states, TermCount counter) {
        List<PoissonSums> sums = questions.stream()
                .map(question -> new PoissonSums(scenario, question, 1 + states.size(), tolerance))
                .toList();
        int terms = sums.stream().mapToInt(PoissonSums::terms).max().orElse(0);
        Supplier<Coefficients> coefficients = coefficients(states, terms, counter);
        for (int moves = 0; moves < terms; moves++) {
            Work.spend(100.0 * sums.size());
            Coefficients row = coefficients.get();
            for (PoissonSums sum : sums) {
                sum.add(moves, row);
            }
        }
        return sums.stream().map(PoissonSums::snapshot).toList();
    }

    public long bytes() {
        Table table = kept.peek();
        return table == null ? 0 : table.bytes;
    }

    private Supplier<Coefficients> coefficients(List<Integer> states, int terms, TermCount counter) {
        double tableBytes = (1.0 + states.size()) * terms * (4.0 * bands() * terms + 80);
        Work.reserve(Math.min(tableBytes, MOST_KEPT_BYTES)
                + 8.0 * bands() * terms * (2.0 * scenario.size() + states.size()));
        SparseMatrix membership = scenario.membership(states);
        if (tableBytes > MOST_KEPT_BYTES) {
            counter.count(terms, true);
            return new BandRecursion(scenario, membership, terms);
        }
        boolean[] fresh = {false};
        Table table = kept.get(found -> found.states.equals(states) && found.rows.size() >= terms, shorter -> {
            fresh[0] = true;
            BandRecursion recursion = new BandRecursion(scenario, membership, terms);
            return new Table(states, Stream.generate(recursion).limit(terms).toList(), (long) tableBytes);
        });
        counter.count(terms, fresh[0]);
        return table.rows.iterator()::next;
    }

    private int bands() {
        return scenario.edges().size() - 1;
    }
}
