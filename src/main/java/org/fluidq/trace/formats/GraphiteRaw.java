package org.fluidq.trace.formats;

import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fluidq.trace.Samples;

/** Graphite's {@code /render?format=raw}: for each target a line {@code name,start,end,step|value,value,...}. */
final class GraphiteRaw extends TableFormat {

    private static final Pattern HEAD =
            Pattern.compile("(?<name>.{1,2000}?),(?<start>\\d{9,10}),\\d{9,10},(?<step>\\d{1,9})\\|");

    @Override
    public boolean recognises(Body body) {
        return body.startsWith(HEAD);
    }

    /** One row for each value. */
    @Override
    Layout layout(Body body) {
        Table.Builder table = new Table.Builder(',');
        table.add(1, List.of("target", "time", "value"));
        Iterator<String> lines = body.text.lines().iterator();
        for (int line = 1; lines.hasNext(); line++) {
            String content = lines.next();
            if (!content.isBlank()) {
                addTarget(table, line, content);
            }
        }
        return Layout.of(table.build());
    }

    private static void addTarget(Table.Builder table, int line, String content) {
        Matcher head = HEAD.matcher(content);
        if (!head.lookingAt()) {
            throw Samples.refusal("At line " + line + ", " + Table.quote(content)
                    + " does not begin with name,start,end,step| as the first line does.");
        }
        String name = head.group("name");
        long time = Long.parseLong(head.group("start"));
        long step = Long.parseLong(head.group("step"));
        for (int from = head.end(), to; from < content.length(); from = to + 1, time += step) {
            int comma = content.indexOf(',', from);
            to = comma < 0 ? content.length() : comma;
            Table.reserve(head.end());
            table.add(line, List.of(name, Long.toString(time), content.substring(from, to)));
        }
    }
}
