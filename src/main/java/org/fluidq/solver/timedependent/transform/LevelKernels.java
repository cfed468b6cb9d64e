package org.fluidq.solver.timedependent.transform;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.fluidq.chain.started.Cut;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.Vectors;
import org.fluidq.numerics.Work;
import org.fluidq.numerics.inversion.Transform;
import org.fluidq.numerics.matrix.ComplexMatrix;
import org.fluidq.numerics.matrix.Resolvent;
import org.fluidq.solver.engine.TermCount;
import org.fluidq.solver.scenario.KernelCache;
import org.fluidq.solver.scenario.Scenario;
import org.fluidq.walk.discounted.ReturnKernels;

/**
 * The costly part of a scenario's {@link LevelTransform} at each point, which no level changes.
 *
 * <p>From an empty start, the first returns need only the phases that the source may well visit while the buffer is
 * busy. A busy period that enters any other is dropped.
 */
public final class LevelKernels {

    /** Fewer phases than this are not worth a cut. */
    private static final int FEWEST_TO_CUT = 24;

    /** With an allowance above this, no answer rests on the digits of a small entry. */
    private static final double ROUGH = 1e-12;

    /**
     * The kernels at one point.
     *
     * @param phases those of the chain that the returns are for
     * @param crossings W
     * @param sourceLaw p̂, over all phases
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Point(int[] phases, ReturnKernels returns, ComplexMatrix crossings, ComplexMatrix sourceLaw) {}

    private final Scenario scenario;
    private final Resolvent sourceLaw;
    private final Cut cut;
    private final double conditioning;
    private final KernelCache<Point> points;

    /** The allowance is for {@link #cutError()}. */
    public LevelKernels(Scenario scenario, double horizon, double allowance) {
        this.scenario = scenario;
        this.sourceLaw = new Resolvent(scenario.chain().law(), scenario.rates());
        int[] all = IntStream.range(0, scenario.size()).toArray();
        Point probe = Work.briefly(() -> {
            Work.reserve(Transform.workingBytes(all.length));
            return new Kept(all).solve(Complex.ofCartesian(1 / horizon, 0), false);
        });
        this.conditioning = Math.max(1, probe.crossings.norm());
        this.cut = scenario.startLevel() == 0 && all.length >= FEWEST_TO_CUT && probe.crossings.rows() > 0
                ? Cut.of(scenario.chain().phases(), busyVisits(probe), horizon, allowance)
                : new Cut(all, 0);
        Kept kept = new Kept(cut.kept());
        this.points = new KernelCache<>(
                s -> kept.solve(s, allowance > ROUGH && s.real() > 0),
                order(),
                1024 + 16L * all.length + 32L * order() * (order() + 4));
    }

    public long bytes() {
        return sourceLaw.bytes() + points.bytes();
    }

    Scenario scenario() {
        return scenario;
    }

    Point at(Complex s, TermCount terms) {
        return points.at(s, terms);
    }

    /** The phases that the returns are for. */
    public int order() {
        return cut.kept().length;
    }

    double conditioning() {
        return conditioning;
    }

    /** That of the chain, and the chance that a busy period is dropped. */
    double cutError() {
        return scenario.chain().cutError() + cut.error();
    }

    /** The chain on some of its phases, with the rates at which each leaves for the others. */
    private final class Kept {

        private final int[] phases;
        private final SparseMatrix rates;
        private final double[] netRates;
        private final double[] dropping;

        Kept(int[] phases) {
            int[] others = Vectors.indicesWhere(scenario.size(), phase -> Arrays.binarySearch(phases, phase) < 0);
            this.phases = phases;
            this.rates =
                    others.length == 0 ? scenario.rates() : scenario.rates().select(phases, phases);
            this.netRates = Vectors.select(scenario.netRates(), phases);
            this.dropping = scenario.rates().select(phases, others).rowSums();
        }

        Point solve(Complex s, boolean roughly) {
            IntFunction<Complex> discounts = phase -> s.add(dropping[phase]);
            ReturnKernels returns = roughly
                    ? ReturnKernels.roughly(rates, netRates, discounts)
                    : new ReturnKernels(rates, netRates, discounts);
            return new Point(phases, returns, returns.crossings(), sourceLaw.at(s));
        }
    }

    /** Chernoff's bound on the entries to each phase while the buffer is busy. The filling phases all stay. */
    private double[] busyVisits(Point probe) {
        int size = scenario.size();
        ComplexMatrix each = ComplexMatrix.zero(size, size).plusIdentity(1);
        double[] busyTime = new LevelTransform(scenario, probe, each).tails(0).realPart().data;
        double[] entries = new double[size];
        scenario.rates().transpose().multiply(Vectors.map(busyTime, Math::abs), entries);
        Arrays.setAll(entries, phase -> scenario.netRates()[phase] > 0 ? 1 : Math.E * entries[phase]);
        return entries;
    }
}
