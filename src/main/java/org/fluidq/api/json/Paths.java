package org.fluidq.api.json;

import java.util.List;
import org.fluidq.api.problem.UserText;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.TokenStreamContext;

/** Writes a place in a body as users would: {@code model.source.generator[1][0]}. */
final class Paths {

    private Paths() {}

    static String of(List<JacksonException.Reference> steps) {
        String path = "";
        for (JacksonException.Reference step : steps) {
            path = extend(path, step.getPropertyName(), step.getIndex());
        }
        return path;
    }

    static String of(TokenStreamContext context) {
        if (context.inRoot()) {
            return "";
        }
        return extend(
                of(context.getParent()), context.currentName(), context.inArray() ? context.getCurrentIndex() : -1);
    }

    static String extend(String path, @Nullable String name, int index) {
        if (name != null) {
            return path + (path.isEmpty() ? "" : ".") + (name.isBlank() ? UserText.quoted(name) : UserText.shown(name));
        }
        return index < 0 ? path : path + "[" + index + "]";
    }
}
