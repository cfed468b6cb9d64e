package org.fluidq.trace.formats;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * What the InfluxDB shell prints: for each series its name and tags, headings, a ruler of dashes, and the rows. An empty
 * cell is blank, so the ruler says where the columns start. The name and the tags become columns. Version 2 prints
 * the same, with a type after each heading.
 */
final class InfluxShell extends InfluxCsv {

    private static final Pattern START =
            Pattern.compile("(?m)^(time +\\S|Table: keys: .*+\\R).*+\\R-{4,}+( ++-++)++ *+$");
    private static final Pattern TYPE = Pattern.compile(":(time|string|float|u?int|bool)\\s*$");
    private static final Pattern DASHES = Pattern.compile("-+");

    @Override
    public boolean recognises(Body body) {
        return body.hasNearTop(START);
    }

    @Override
    Layout layout(Body body) {
        Table.Builder table = new Table.Builder(',');
        String name = "";
        String tags = "";
        String above = "";
        int[] starts = {};
        Iterator<String> lines = body.text.lines().iterator();
        for (int line = 1; lines.hasNext(); line++) {
            String content = lines.next();
            if (content.startsWith("name: ")) {
                name = content.substring("name: ".length());
                tags = "";
            } else if (content.startsWith("tags: ")) {
                tags = content.substring("tags: ".length());
            } else if (content.startsWith("Result: ")) {
                name = content.substring("Result: ".length());
            } else if (content.startsWith("Table: ")) {
                starts = new int[0];
            } else if (content.startsWith("time ") || TYPE.matcher(content).find()) {
                above = content;
            } else if (content.startsWith("----")) {
                starts = DASHES.matcher(content)
                        .results()
                        .mapToInt(MatchResult::start)
                        .toArray();
                table.add(
                        line - 1,
                        row(above, starts, "name", TAGS).stream()
                                .map(heading -> TYPE.matcher(heading).replaceFirst(""))
                                .toList());
            } else if (!content.isBlank() && !content.startsWith(">") && starts.length > 0) {
                table.add(line, row(content, starts, name, tags));
            }
        }
        return Layout.of(table.build());
    }

    private static List<String> row(String line, int[] starts, String name, String tags) {
        Table.reserve(starts.length + name.length() + tags.length());
        List<String> cells = new ArrayList<>();
        for (int column = 0; column < starts.length; column++) {
            int end = column + 1 < starts.length ? Math.min(starts[column + 1], line.length()) : line.length();
            cells.add(line.substring(Math.min(starts[column], end), end));
        }
        cells.add(name);
        cells.add(tags);
        return cells;
    }
}
