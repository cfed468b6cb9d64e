package org.fluidq.api.problem;

import java.util.List;
import java.util.stream.Collectors;

/** A request with one bad field or several. */
public final class BadFields extends RuntimeException {

    private static final long serialVersionUID = 1;
    private static final int MOST_IN_DETAIL = 10;

    private final transient List<Problem.FieldError> errors;

    /** The errors are complete unless checking stopped at a limit. */
    public BadFields(List<Problem.FieldError> errors, boolean complete) {
        super(detail(errors, complete), null, false, false);
        this.errors = errors;
    }

    List<Problem.FieldError> errors() {
        return errors;
    }

    private static String detail(List<Problem.FieldError> errors, boolean complete) {
        String first = errors.stream()
                .limit(MOST_IN_DETAIL)
                .map(error -> error.field() + ": " + error.message())
                .collect(Collectors.joining("; "));
        int rest = errors.size() - MOST_IN_DETAIL;
        return rest <= 0
                ? first
                : first + "; and " + rest + " more in errors" + (complete ? "." : ", where checking stopped.");
    }
}
