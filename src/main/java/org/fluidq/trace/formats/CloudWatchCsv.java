package org.fluidq.trace.formats;

import java.util.stream.IntStream;

/** The CSV of CloudWatch's console. Above the samples, one row gives the status of each metric. */
final class CloudWatchCsv extends TableFormat {

    @Override
    public boolean recognises(Body body) {
        return statusRows(body).findAny().isPresent();
    }

    @Override
    Layout layout(Body body) {
        Table table = body.layout().columns().get(0).table();
        statusRows(body)
                .filter(row -> table.row(row).contains("PartialData"))
                .findFirst()
                .ifPresent(row -> warnings.add("At " + table.place(row)
                        + ", CloudWatch says that the export is partial, so some traffic may be missing."));
        return body.layout();
    }

    private static IntStream statusRows(Body body) {
        Column first = body.layout().columns().get(0);
        return IntStream.range(0, first.firstRow())
                .filter(row -> first.table().cell(row, 0).equals("StatusCode"));
    }
}
