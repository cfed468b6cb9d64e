package org.fluidq.api.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.fluidq.model.Refusal;

/** Where in the request a part is being converted, so that its refusals and warnings name the whole path. */
record Place(String prefix, Consumer<String> warnings) {

    static Place root(Consumer<String> warnings) {
        return new Place("", warnings);
    }

    <T> T enter(String field, Function<Place, T> convert) {
        return Refusal.within(field, () -> convert.apply(new Place(prefix + field + ".", warnings)));
    }

    <R, T> List<T> enterEach(String field, List<R> parts, BiFunction<R, Place, T> convert) {
        List<T> converted = new ArrayList<>();
        for (R part : parts) {
            converted.add(enter(field + "[" + converted.size() + "]", place -> convert.apply(part, place)));
        }
        return converted;
    }

    /** Warns of the part itself. */
    void warn(String warning) {
        warnings.accept(prefix.replaceFirst("\\.$", ": ") + warning);
    }

    void warn(String field, String warning) {
        warnings.accept(prefix + field + ": " + warning);
    }
}
