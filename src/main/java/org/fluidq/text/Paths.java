package org.fluidq.text;

import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.TokenStreamContext;

/** Writes a place in a body as users would: {@code model.source.generator[1][0]}. */
public final class Paths {

    private Paths() {}

    public static String of(List<JacksonException.Reference> steps) {
        String path = "";
        for (JacksonException.Reference step : steps) {
            path = extend(path, step.getPropertyName(), step.getIndex());
        }
        return path;
    }

    public static String of(TokenStreamContext context) {
        if (context.inRoot()) {
            return "";
        }
        return extend(
                of(context.getParent()), context.currentName(), context.inArray() ? context.getCurrentIndex() : -1);
    }

    public static String extend(String path, @Nullable String name, int index) {
        if (name != null) {
            return path + (path.isEmpty() ? "" : ".") + (name.isBlank() ? UserText.quoted(name) : UserText.shown(name));
        }
        return index < 0 ? path : path + "[" + index + "]";
    }
}
