package org.fluidq.trace.formats;

import java.util.Map;
import java.util.regex.Pattern;

/** The CSV of InfluxDB 1, which writes all of a series' tags in one cell, as in host=gw,interface=wan0. */
class InfluxCsv extends TableFormat {

    static final String TAGS = "tags";

    private static final Pattern TAG = Pattern.compile("([^=,]++)=((?:\\\\.|[^,\\\\])*+)");

    @Override
    public boolean recognises(Body body) {
        return body.hasHeading(TAGS);
    }

    @Override
    final void addLabels(Column column, String cell, Map<String, String> labels) {
        if (column.heading().equals(TAGS) && cell.contains("=")) {
            TAG.matcher(cell)
                    .results()
                    .forEach(
                            tag -> labels.put(tag.group(1).strip(), tag.group(2).replace("\\", "")));
        } else {
            super.addLabels(column, cell, labels);
        }
    }
}
