package org.fluidq.testing;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;
import static org.fluidq.testing.BigMatrix.DIGITS;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fluidq.model.FluidModel;

/**
 * The long-run law of a markov source under any thresholds, in 120 digits: the modes of each band's differential
 * equation, and one linear system that balances the flows at every boundary.
 *
 * <p>It answers at multiples of one step, which the thresholds and the buffer's size must be too.
 */
public final class ThresholdReference {

    public static final int HIGHEST_MOMENT = BandReference.HIGHEST_MOMENT;

    /** A state in which the level rests at a boundary. */
    private record Atom(int boundary, int state) {}

    private final int states;
    private final BigDecimal step;

    /** For each boundary, its step and the regime that applies at it. */
    private final List<Integer> marks = new ArrayList<>();

    private final List<RegimeRates> applying = new ArrayList<>();

    /** For each band, which lies above the boundary of the same number. */
    private final List<RegimeRates> regimes = new ArrayList<>();

    private final List<BandReference> bands = new ArrayList<>();
    private final List<Atom> atoms = new ArrayList<>();

    /** The coefficients of each band, and then the atoms. */
    private final BigMatrix solution;

    public ThresholdReference(FluidModel model, double step) {
        List<RegimeRates> all = RegimeRates.of(model);
        this.states = all.get(0).states();
        this.step = new BigDecimal(step);
        regimes.addAll(all.subList(all.size() > 1 && all.get(1).level() == 0 ? 1 : 0, all.size()));
        applying.add(all.get(0));
        applying.addAll(regimes);
        regimes.forEach(regime -> marks.add((int) Math.round(regime.level() / step)));
        if (model.bufferSize() != null) {
            marks.add((int) Math.round(model.bufferSize() / step));
        }
        for (int band = 0; band < regimes.size(); band++) {
            RegimeRates regime = regimes.get(band);
            bands.add(new BandReference(
                    regime.generator(),
                    IntStream.range(0, states).mapToObj(regime::net).toArray(BigDecimal[]::new),
                    this.step,
                    marks.get(band),
                    band + 1 < marks.size() ? marks.get(band + 1) : -1));
        }
        for (int boundary = 0; boundary < marks.size(); boundary++) {
            for (int state = 0; state < states; state++) {
                int sign = applying.get(boundary).net(state).signum();
                if (sign > 0 ? !fillsAbove(boundary, state) : sign == 0 || boundary == 0) {
                    atoms.add(new Atom(boundary, state));
                }
            }
        }
        List<BigMatrix> equations = equations();
        int size = equations.size();
        this.solution = new BigMatrix(size, size, (i, j) -> equations.get(j).get(i, 0))
                .inverse()
                .select(new int[] {0}, IntStream.range(0, size).toArray());
    }

    /** Pr{Q > steps x step}. */
    public BigDecimal tail(int steps) {
        return value(measure(steps, 0, (regime, state) -> ONE));
    }

    public BigDecimal tail(int steps, int wanted) {
        return value(measure(steps, 0, (regime, state) -> state == wanted ? ONE : ZERO));
    }

    /** Pr{Q = 0} with the source in a state. */
    public BigDecimal empty(int state) {
        int at = atoms.indexOf(new Atom(0, state));
        return at < 0 ? ZERO : solution.get(0, firstUnknown(bands.size()) + at);
    }

    public BigDecimal moment(int order) {
        return value(measure(-1, order, (regime, state) -> ONE));
    }

    public BigDecimal offered() {
        return value(measure(-1, 0, RegimeRates::offered));
    }

    /** What is turned away, and what spills from the full buffer. */
    public BigDecimal lost() {
        BigDecimal lost =
                value(measure(-1, 0, (regime, state) -> regime.offered(state).subtract(regime.admitted(state))));
        for (int at = 0; at < atoms.size(); at++) {
            Atom atom = atoms.get(at);
            if (atom.boundary == bands.size()) {
                BigDecimal mass = solution.get(0, firstUnknown(bands.size()) + at);
                lost = lost.add(mass.multiply(applying.get(atom.boundary).net(atom.state)));
            }
        }
        return lost;
    }

    /** Each is a column that gives 0, but for the first: a balance that the others imply makes way for the total of 1. */
    private List<BigMatrix> equations() {
        List<BigMatrix> equations = new ArrayList<>();
        for (int boundary = 0; boundary < marks.size(); boundary++) {
            int here = boundary;
            BigMatrix generator = applying.get(boundary).generator();
            for (int state = 0; state < states; state++) {
                int to = state;
                BigMatrix above = flow(boundary, true, state);
                BigMatrix jumps = ofAtoms(atom -> atom.boundary == here ? generator.get(atom.state, to) : ZERO);
                equations.add(jumps.plus(flow(boundary - 1, false, state)).minus(above));
                if (fillsAbove(boundary, state)
                        && applying.get(boundary).net(state).signum() <= 0) {
                    equations.add(above);
                }
            }
        }
        int top = bands.size() - 1;
        for (int state = 0; marks.size() == bands.size() && state < states; state++) {
            if (regimes.get(top).net(state).signum() < 0) {
                equations.add(flow(top, false, state));
            }
        }
        equations.set(0, measure(-1, 0, (regime, state) -> ONE));
        return equations;
    }

    private BigMatrix flow(int band, boolean atBottom, int state) {
        if (band < 0 || band == bands.size()) {
            return ofAtoms(atom -> ZERO);
        }
        BigMatrix flows =
                atBottom ? bands.get(band).flowsAtBottom() : bands.get(band).flowsAtTop();
        return ofBand(band, flows.times(new BigMatrix(states, 1, (i, j) -> i == state ? ONE : ZERO)));
    }

    /** The column that gives the mean of a rate times Q^order, over the time above a step. */
    private BigMatrix measure(int steps, int order, BiFunction<RegimeRates, Integer, BigDecimal> rate) {
        BigMatrix column = ofAtoms(atom -> marks.get(atom.boundary) <= steps
                ? ZERO
                : atAtom(atom, rate)
                        .multiply(step.multiply(BigDecimal.valueOf(marks.get(atom.boundary)))
                                .pow(order)));
        for (int band = 0; band < bands.size(); band++) {
            RegimeRates regime = regimes.get(band);
            BigMatrix rates = new BigMatrix(states, 1, (i, j) -> rate.apply(regime, i));
            column =
                    column.plus(ofBand(band, bands.get(band).above(steps, order).times(rates)));
        }
        return column;
    }

    /** Between a regime that fills and one that does not, the mix of the two that has no net rate. */
    private BigDecimal atAtom(Atom atom, BiFunction<RegimeRates, Integer, BigDecimal> rate) {
        RegimeRates below = applying.get(atom.boundary);
        BigDecimal own = rate.apply(below, atom.state);
        BigDecimal rise = below.net(atom.state);
        if (rise.signum() <= 0 || atom.boundary == bands.size()) {
            return own;
        }
        RegimeRates above = regimes.get(atom.boundary);
        BigDecimal shareAbove = rise.divide(rise.subtract(above.net(atom.state)), DIGITS);
        return own.add(shareAbove.multiply(rate.apply(above, atom.state).subtract(own)));
    }

    private boolean fillsAbove(int boundary, int state) {
        return boundary < bands.size() && regimes.get(boundary).net(state).signum() > 0;
    }

    private BigMatrix ofAtoms(Function<Atom, BigDecimal> entry) {
        int first = firstUnknown(bands.size());
        return new BigMatrix(first + atoms.size(), 1, (i, j) -> i < first ? ZERO : entry.apply(atoms.get(i - first)));
    }

    private BigMatrix ofBand(int band, BigMatrix column) {
        int first = firstUnknown(band);
        return new BigMatrix(
                firstUnknown(bands.size()) + atoms.size(),
                1,
                (i, j) -> i >= first && i < first + column.rows() ? column.get(i - first, 0) : ZERO);
    }

    private int firstUnknown(int band) {
        return bands.subList(0, band).stream().mapToInt(BandReference::unknowns).sum();
    }

    private BigDecimal value(BigMatrix column) {
        return solution.times(column).get(0, 0);
    }
}
