package org.fluidq.trace.formats;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.Work;
import org.jspecify.annotations.Nullable;

/** The text of an export and what the user said of it. Whatever several formats look at is worked out once. */
final class Body {

    /** JSON below a comment or a code fence is still JSON, so that it is refused as such. */
    private static final Pattern JSON_START =
            Pattern.compile("\\s*+((```|//|/\\*).*+\\s*+){0,20}+(\\{|\\[\\s*+[-\\d\\[{\\]])");

    private static final int TOP = 20_000;

    final String text;
    final @Nullable String column;
    final @Nullable DecimalSeparator decimal;

    /** Empty unless the body is a JSON object. See {@link Tokens#outline}. */
    final Set<List<String>> outline = new HashSet<>();

    private final @Nullable JsonParsing json;
    private @Nullable Table table;
    private @Nullable Layout layout;

    Body(String text, @Nullable String column, @Nullable DecimalSeparator decimal, @Nullable JsonParsing json) {
        this.text = text;
        this.column = column;
        this.decimal = decimal;
        this.json = JSON_START.matcher(text).lookingAt() ? json : null;
        if (isJson()) {
            findOutline();
        } else {
            Table.reserve(text.length());
        }
    }

    boolean isJson() {
        return json != null;
    }

    boolean has(String... path) {
        return outline.contains(List.of(path));
    }

    <T> T json(Function<Tokens, T> reader) {
        return Objects.requireNonNull(json).read(text, parser -> reader.apply(new Tokens(parser)));
    }

    boolean startsWith(Pattern pattern) {
        return pattern.matcher(text).lookingAt();
    }

    boolean hasNearTop(Pattern pattern) {
        return pattern.matcher(text).region(0, Math.min(text.length(), TOP)).find();
    }

    /** The text, cut at whichever separator it has. */
    Table table() {
        if (table == null) {
            table = Delimited.read(text, decimal);
        }
        return table;
    }

    /** That of the table, by no tool's rules. */
    Layout layout() {
        if (layout == null) {
            layout = Layout.of(table());
        }
        return layout;
    }

    /** The text is searched first, since a table may have no layout until its own tool's rules have been applied. */
    boolean hasHeading(String heading) {
        return text.contains(heading) && layout().headings().contains(heading);
    }

    /** Malformed JSON is known by the fields before its fault. Its format then meets all faults in their order. */
    private void findOutline() {
        try {
            Work.briefly(() -> json(tokens -> tokens.outline(outline)));
        } catch (Refusal refusal) {
            if (refusal.reason() != Refusal.Reason.INVALID_REQUEST) {
                throw refusal;
            }
        }
    }
}
