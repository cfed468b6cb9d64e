package org.fluidq.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fluidq.numerics.PublicApi;

/**
 * One class of traffic: independent copies of a source that is no sum itself.
 *
 * @param unit never a superposition, and an on-off source only with a count of 1
 * @param count 1 for flows, as their copies are flows that start more often
 */
@PublicApi
public record Copies(Source unit, int count) {

    /** The classes that a source is the sum of, however it is nested. Equal units make one class. */
    public static List<Copies> of(Source source) {
        Map<Source, Double> counts = new LinkedHashMap<>();
        add(source, 1, counts);
        return counts.entrySet().stream()
                .map(entry -> entry.getKey() instanceof QueueSource queue && queue.isFlows()
                        ? new Copies(queue.busier(entry.getValue()), 1)
                        : new Copies(entry.getKey(), countable(entry.getValue())))
                .toList();
    }

    private static void add(Source source, double times, Map<Source, Double> counts) {
        if (source instanceof Superposition sum) {
            sum.sources().forEach(part -> add(part, times * sum.count(), counts));
        } else if (source instanceof OnOffSource onOff) {
            counts.merge(onOff.withCount(1), times * onOff.count(), Double::sum);
        } else {
            counts.merge(source, times, Double::sum);
        }
    }

    private static int countable(double count) {
        if (count > Integer.MAX_VALUE) {
            throw new Refusal(
                    Refusal.Reason.TOO_LARGE,
                    "The counts come to " + Refusal.number(count) + " copies of one source, past the limit of "
                            + Integer.MAX_VALUE + ". Use fewer sources.");
        }
        return (int) count;
    }
}
