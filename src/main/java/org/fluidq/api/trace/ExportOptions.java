package org.fluidq.api.trace;

import java.util.List;
import java.util.stream.Stream;
import org.fluidq.text.Dimension;
import org.fluidq.trace.ReadingOptions;
import org.fluidq.trace.SampleKind;
import org.fluidq.trace.csv.DecimalMark;
import org.jspecify.annotations.Nullable;

/** The query parameters that both routes take. {@link TakesExport} describes them. */
record ExportOptions(
        ReadingOptions reading,
        @Nullable String column,
        @Nullable String series,
        @Nullable Integer states,
        @Nullable DecimalMark decimal) {

    /** The names of these parameters, and then of a route's own. */
    static List<String> namesWith(String... own) {
        return Stream.concat(
                        Stream.of("kind", "interval", "column", "series", "counterBits", "states", "decimal"),
                        Stream.of(own))
                .toList();
    }

    static ExportOptions of(QueryParameters query) {
        return new ExportOptions(
                new ReadingOptions(
                        query.constant("kind", SampleKind.class),
                        query.quantity("interval", Dimension.TIME),
                        query.wholeNumber("counterBits")),
                query.text("column"),
                query.text("series"),
                query.wholeNumber("states"),
                query.constant("decimal", DecimalMark.class));
    }
}
