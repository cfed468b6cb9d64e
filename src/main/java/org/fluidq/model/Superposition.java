package org.fluidq.model;

import java.util.List;
import java.util.OptionalLong;
import org.fluidq.numerics.PublicApi;

/**
 * Independent sources whose rates add up.
 *
 * @param count independent copies of the whole sum
 */
@PublicApi
public record Superposition(List<Source> sources, int count) implements Source {

    public Superposition {
        Checks.atLeast("count", count, 1);
        sources = List.copyOf(sources);
        if (sources.isEmpty()) {
            throw Refusal.invalid("sources", "must have at least one source");
        }
        for (int i = 0; i < sources.size(); i++) {
            requirePart("sources[" + i + "]", sources.get(i));
        }
    }

    public Superposition(List<Source> sources) {
        this(sources, 1);
    }

    /** Refuses a source that cannot run independently beside another. */
    static void requirePart(String field, Source source) {
        if (source.hasOutputRates()) {
            throw Refusal.invalid(field, "must not have outputRates: only the model's own source may set the output");
        }
    }

    @Override
    public OptionalLong states() {
        return OptionalLong.of(0);
    }

    @Override
    public boolean isFinite() {
        return sources.stream().allMatch(Source::isFinite);
    }

    @Override
    public long bytes() {
        return sources.stream().mapToLong(Source::bytes).sum();
    }
}
