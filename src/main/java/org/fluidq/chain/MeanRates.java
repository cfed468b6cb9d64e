package org.fluidq.chain;

import static org.fluidq.model.Refusal.number;

import org.fluidq.model.FluidModel;
import org.fluidq.model.OnOffSource;
import org.fluidq.model.QueueSource;
import org.fluidq.model.Refusal;
import org.fluidq.model.Source;
import org.fluidq.model.Superposition;

/** The long-run mean rates of a model's input and of its output's capacity. */
public record MeanRates(double input, double output) {

    /** Two means this close, in proportion, cannot be told apart after rounding. */
    private static final double INDISTINCT = 0x1p-48;

    /** Finds the means part by part, so that it also works for a model whose whole chain is too large. */
    public static MeanRates of(FluidModel model, PhaseLimits limits) {
        Double outputRate = model.outputRate();
        Source output = model.output();
        if (outputRate != null) {
            return new MeanRates(meanRate(model.source(), limits), outputRate);
        }
        return output == null
                ? Chain.of(model, limits).meanRates()
                : new MeanRates(meanRate(model.source(), limits), meanRate(output, limits));
    }

    /** Input over output: infinite for input without output, and 0 without input. */
    public double load() {
        return input == 0 ? 0 : input / output;
    }

    /** Whether an unlimited buffer that sometimes fills has a long-run law. */
    public boolean isStable() {
        return isBelow(input, output);
    }

    public void requireStable() {
        requireStable("buffer");
    }

    /** Refuses an unstable buffer, calling it by a name. */
    public void requireStable(String buffer) {
        if (!isStable()) {
            throw new Refusal(
                    Refusal.Reason.UNSTABLE,
                    "The " + buffer + " is unstable: a mean input rate of " + number(input)
                            + " meets a mean output rate of "
                            + number(output) + (output > 0 ? ", a load of " + number(load()) : "")
                            + ", so the backlog grows for ever. An output rate above " + number(input)
                            + " would be enough.");
        }
    }

    static boolean isBelow(double demand, double capacity) {
        return demand < capacity * (1 - INDISTINCT);
    }

    private static double meanRate(Source source, PhaseLimits limits) {
        if (source instanceof Superposition all) {
            return all.count()
                    * all.sources().stream()
                            .mapToDouble(part -> meanRate(part, limits))
                            .sum();
        }
        if (source instanceof OnOffSource onOff && onOff.count() > 1) {
            return onOff.count() * meanRate(onOff.withCount(1), limits);
        }
        if (source instanceof QueueSource queue && !queue.isFinite()) {
            new QueuePhases(queue).requireStable();
            return queue.offeredServers() * queue.ratePerServer();
        }
        return Chain.of(source, limits).mean(Phase::inputRate);
    }
}
