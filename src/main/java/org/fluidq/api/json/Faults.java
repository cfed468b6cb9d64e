package org.fluidq.api.json;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fluidq.api.problem.BadFields;
import org.fluidq.api.problem.Problem;
import tools.jackson.databind.DeserializationContext;

/** The bad fields of one request, each with the first thing found wrong with it. */
final class Faults {

    static final int MOST = 100;

    private final Map<String, Problem.FieldError> byPath = new LinkedHashMap<>();

    /** Those of the body that is being bound. Binding goes on past a bad number or name, to find the others. */
    static Faults of(DeserializationContext context) {
        return (Faults) context.getAttribute(Faults.class);
    }

    /** Refuses the request at once when there are as many as one answer lists. */
    void add(String path, String message) {
        byPath.putIfAbsent(path, new Problem.FieldError(path, message));
        if (byPath.size() == MOST) {
            refuseIfAny();
        }
    }

    void refuseIfAny() {
        if (!byPath.isEmpty()) {
            throw new BadFields(List.copyOf(byPath.values()), byPath.size() < MOST);
        }
    }
}
