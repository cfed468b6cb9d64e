package org.fluidq.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.fluidq.model.FluidModel;
import org.fluidq.model.MarkovSource;
import org.fluidq.model.Source;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.testing.Segment.Rates;

/**
 * Follows a model with a markov source from event to event, by crude Monte Carlo. An event is a jump of the source, or
 * the level's arrival at 0, a threshold or the buffer's size. It starts empty in state 0, and shares no code with the
 * solvers or their sampler.
 */
public final class FluidSimulator {

    private final List<RegimeRates> regimes;
    private final List<double[]> leavingRates;
    private final double bufferSize;
    private final SplittableRandom random;
    private int state;
    private double level;
    private long jumps;

    public FluidSimulator(FluidModel model, long seed) {
        regimes = RegimeRates.of(model);
        leavingRates = regimes.stream()
                .map(regime -> regime.source().rates().rowSums())
                .toList();
        bufferSize = model.room();
        random = new SplittableRandom(seed);
    }

    public double level() {
        return level;
    }

    public void restart(int newState, double newLevel) {
        state = newState;
        level = newLevel;
    }

    /** Runs to the next event. */
    public Segment next() {
        return next(Double.POSITIVE_INFINITY);
    }

    public List<Segment> runFor(double time) {
        List<Segment> segments = new ArrayList<>();
        for (double left = time; left > 0; ) {
            Segment segment = next(left);
            segments.add(segment);
            left -= segment.duration();
        }
        return segments;
    }

    /** Measures the long run, in {@link BatchMeans#BATCHES} batches of so many jumps. */
    public Meter measure(int jumpsPerBatch, double[] delays, double[] levels) {
        return measureClasses(jumpsPerBatch, delays, levels, List.of()).get(0);
    }

    /**
     * The same for this buffer and for classes of lower priority, which follow the same chain. Each has an unlimited
     * buffer, and the capacity that the class before it leaves.
     */
    public List<Meter> measureClasses(int jumpsPerBatch, double[] delays, double[] levels, List<Source> lowerClasses) {
        List<Meter> meters = Stream.generate(() -> new Meter(delays, levels))
                .limit(1 + lowerClasses.size())
                .toList();
        double[] backlogs = new double[lowerClasses.size()];
        for (int batch = 0; batch < BatchMeans.BATCHES; batch++) {
            for (long end = jumps + jumpsPerBatch; jumps < end; ) {
                List<Segment> segments = List.of(next());
                segments.forEach(meters.get(0)::add);
                for (int at = 0; at < backlogs.length; at++) {
                    segments = behind(segments, (MarkovSource) lowerClasses.get(at), backlogs[at]);
                    segments.forEach(meters.get(1 + at)::add);
                    backlogs[at] = segments.get(segments.size() - 1).to();
                }
            }
            meters.forEach(Meter::endBatch);
        }
        return meters;
    }

    private static List<Segment> behind(List<Segment> higher, MarkovSource source, double backlog) {
        List<Segment> segments = new ArrayList<>();
        double level = backlog;
        for (Segment above : higher) {
            double input = source.inputRates().get(above.state());
            Rates rates = new Rates(above.state(), input, input, above.capacity() - above.output());
            double left = above.duration();
            do {
                Segment segment = rates.run(level, 0, Double.POSITIVE_INFINITY, left);
                segments.add(segment);
                level = segment.to();
                left -= segment.duration();
            } while (left > 0);
        }
        return segments;
    }

    /** A stay is exponential, so what is left of it is drawn afresh after each event. */
    private Segment next(double longest) {
        int regime = regimeAt(level);
        Rates rates = rates(regime);
        if (rates.net() > 0 && level < bufferSize) {
            int upper = regimeAt(Math.nextUp(level));
            Rates above = rates(upper);
            regime = above.net() > 0 ? upper : regime;
            rates = above.net() > 0 ? above : heldBetween(rates, above);
        }
        double ceiling = regime + 1 < regimes.size() ? regimes.get(regime + 1).level() : bufferSize;
        double stay = random.nextExponential() / leavingRates.get(regime)[state];
        Segment segment =
                rates.run(level, regimes.get(regime).level(), Math.min(ceiling, bufferSize), Math.min(stay, longest));
        level = segment.to();
        if (segment.duration() == stay) {
            jump(regime);
        }
        return segment;
    }

    /** At a threshold that both sides push toward, the rates are the mix of theirs that keeps the level still. */
    private Rates heldBetween(Rates below, Rates above) {
        double share = below.net() / (below.net() - above.net());
        double flow = below.capacity() + share * (above.capacity() - below.capacity());
        return new Rates(state, below.offered() + share * (above.offered() - below.offered()), flow, flow);
    }

    private void jump(int regime) {
        SparseMatrix rates = regimes.get(regime).source().rates();
        int at = rates.start(state);
        for (double left = random.nextDouble() * leavingRates.get(regime)[state] - rates.valueAt(at); left > 0; ) {
            left -= rates.valueAt(++at);
        }
        state = rates.columnAt(at);
        jumps++;
    }

    /** A regime holds strictly above its threshold. */
    private int regimeAt(double height) {
        int at = regimes.size() - 1;
        while (at > 0 && regimes.get(at).level() >= height) {
            at--;
        }
        return at;
    }

    private Rates rates(int index) {
        RegimeRates regime = regimes.get(index);
        double offered = regime.source().inputRates().get(state);
        return new Rates(
                state, offered, regime.admit() * offered, regime.outputs().get(state));
    }
}
