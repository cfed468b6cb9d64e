package org.fluidq.trace.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.fluidq.text.JsonStream;
import org.fluidq.trace.csv.DecimalMark;
import org.jspecify.annotations.Nullable;

/** The text of an export and what the user said of it. Whatever several formats look at is worked out once. */
final class Body {

    /** JSON below a comment or a code fence is still JSON, so that it is refused as such. */
    private static final Pattern JSON_START =
            Pattern.compile("\\s*+((```|//|/\\*).*+\\s*+){0,20}+(\\{|\\[\\s*+[-\\d\\[{\\]])");

    private static final int TOP = 20_000;

    final String text;
    final @Nullable String column;
    final @Nullable DecimalMark decimal;

    /** The names of its fields, once a JSON object has been read. */
    final List<String> fields = new ArrayList<>();

    private final int nesting;
    private @Nullable Table table;
    private @Nullable Layout layout;

    /** {@code nesting} is the deepest that JSON may be, or 0 to take the text for a table even if it begins as JSON does. */
    Body(String text, @Nullable String column, @Nullable DecimalMark decimal, int nesting) {
        this.text = text;
        this.column = column;
        this.decimal = decimal;
        this.nesting = JSON_START.matcher(text).lookingAt() ? nesting : 0;
        if (!isJson()) {
            Table.reserve(text.length());
        }
    }

    boolean isJson() {
        return nesting > 0;
    }

    boolean isJsonArray() {
        return isJson() && text.stripLeading().startsWith("[");
    }

    <T> T json(Function<Tokens, T> reader) {
        return JsonStream.read(text, nesting, parser -> reader.apply(new Tokens(parser)));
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
}
