package org.fluidq.trace.csv;

import org.fluidq.numerics.PublicApi;
import org.fluidq.trace.Samples;
import org.fluidq.trace.export.Export;
import org.fluidq.trace.formats.Exports;
import org.jspecify.annotations.Nullable;

/** Reads the series of a table in text: one for each column of values, and for each series that its rows hold. */
@PublicApi
public final class CsvSamples {

    private CsvSamples() {}

    /**
     * Finds the separator, the samples and their columns, and reads the one series that they must hold.
     *
     * @param column the heading of the values, or their column's number from 1; null where only one column can be meant
     * @param decimalMark null to tell it from the numbers
     */
    public static Samples read(String text, @Nullable String column, @Nullable DecimalMark decimalMark) {
        return export(text, column, decimalMark).samples();
    }

    /**
     * Finds every series.
     *
     * @param column the heading of the values, or their column's number from 1; null for each column of traffic
     * @param decimalMark null to tell it from the numbers
     */
    public static Export export(String text, @Nullable String column, @Nullable DecimalMark decimalMark) {
        return Exports.read(text, column, decimalMark, 0);
    }
}
