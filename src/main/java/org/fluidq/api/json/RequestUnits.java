package org.fluidq.api.json;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fluidq.model.Refusal;
import org.fluidq.text.Dimension;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.web.context.annotation.RequestScope;

/** The units that one request was written with. */
@Component
@RequestScope
public class RequestUnits {

    /** For each field that had a unit, without any place in its list, the first entry of each dimension. */
    private final Map<String, Map<Dimension, String>> seen = new HashMap<>();

    /** Reads a number with a unit, or gives nothing if the text is none. */
    public Optional<Double> read(String path, String text, List<Dimension> allowed) {
        return Dimension.read(path, text, allowed).map(amount -> {
            seen.computeIfAbsent(path.replaceFirst("\\[\\d+]$", ""), any -> new EnumMap<>(Dimension.class))
                    .putIfAbsent(amount.dimension(), path);
            return amount.value();
        });
    }

    /** Refuses any unit in a field but those of one dimension, or with null any at all. */
    public void require(String field, @Nullable Dimension wanted) {
        seen.getOrDefault(field, Map.of()).forEach((dimension, path) -> {
            if (dimension != wanted) {
                throw Refusal.invalid(path, "must be " + (wanted == null ? "a number without a unit" : wanted));
            }
        });
    }

    /** Whether plain numbers and the answer are in seconds. */
    public boolean hasTime() {
        return dimensions().anyMatch(Dimension::hasTime);
    }

    /** Whether they are in bits. */
    public boolean hasFluid() {
        return dimensions().anyMatch(Dimension::hasFluid);
    }

    private Stream<Dimension> dimensions() {
        return seen.values().stream().flatMap(byDimension -> byDimension.keySet().stream());
    }
}
