package org.fluidq.api.trace;

import java.util.List;
import java.util.stream.Stream;
import org.fluidq.api.json.RequestUnits;
import org.fluidq.model.Refusal;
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
                        Stream.of(
                                "kind",
                                "interval",
                                "column",
                                "series",
                                "counterBits",
                                "states",
                                "decimal",
                                "unit",
                                "inBits"),
                        Stream.of(own))
                .toList();
    }

    /** Call it once the route's own quantities are read, since a unit of traffic in any of them turns the export into bits. */
    static ExportOptions of(QueryParameters query, RequestUnits units) {
        ReadingOptions reading = new ReadingOptions(
                query.constant("kind", SampleKind.class),
                query.quantity("interval", Dimension.TIME),
                query.wholeNumber("counterBits"));
        Dimension.Amount unit = query.unit("unit");
        if (unit != null && unit.dimension() == Dimension.FLUID && reading.kind() == null) {
            throw Refusal.invalid(
                    "kind", "is required, as the unit is an amount: give volume or counter, or a unit such as B/s");
        }
        return new ExportOptions(
                query.flag("inBits") || units.hasFluid()
                        ? reading.withBits(unit == null ? null : unit.value())
                        : reading,
                query.text("column"),
                query.text("series"),
                query.wholeNumber("states"),
                query.constant("decimal", DecimalMark.class));
    }
}
