package org.fluidq.trace.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fluidq.model.Refusal;
import org.fluidq.numerics.Vectors;
import org.fluidq.trace.Samples;
import org.fluidq.trace.Stamps;
import org.fluidq.trace.export.Export;
import org.fluidq.trace.export.Series;
import tools.jackson.core.JsonToken;

/**
 * What {@code rrdtool xport --json} prints: a start, a step and a legend, and for each step a row with a value for each
 * entry of the legend. With {@code --showtime} a row begins with its time, as text.
 */
final class RrdXport implements Format {

    private final List<String> legend = new ArrayList<>();
    private final DoubleStream.Builder cells = DoubleStream.builder();
    private double start = Double.NaN;
    private double step = Double.NaN;
    private int rows;
    private int width;
    private int cellsInRow;

    @Override
    public boolean recognises(Body body) {
        return rows > 0 || !Double.isNaN(step);
    }

    @Override
    public boolean readField(String name, Tokens tokens) {
        if (name.equals("meta") && tokens.parser().isExpectedStartObjectToken()) {
            tokens.eachField(inner -> readMeta(inner, tokens));
        } else if (name.equals("data") && tokens.parser().isExpectedStartArrayToken()) {
            tokens.eachItem(() -> readRow(tokens));
        } else {
            return false;
        }
        return true;
    }

    @Override
    public Export read(Body body) {
        return Export.of(series(), "column").only("column", body.column);
    }

    private List<Series> series() {
        if (!(step >= 1 && step < 1e9) || Double.isNaN(start)) {
            throw Refusal.invalid("meta", "must give start and step in seconds, as rrdtool xport --json does");
        }
        if (width == 0) {
            throw Refusal.invalid("data", "is empty: export a range of time that has samples");
        }
        Export.reserve(width);
        double[] all = cells.build().toArray();
        Stamps stamps = Stamps.sinceEpoch(Vectors.of(rows, row -> start + row * step), 1);
        return IntStream.range(0, width)
                .mapToObj(column -> new Series(
                        column < legend.size() ? Map.of(Export.COLUMN, legend.get(column)) : Map.of(),
                        () -> new Samples(
                                Vectors.of(rows, row -> all[row * width + column]),
                                stamps,
                                row -> "data[" + row + "]",
                                List.of())))
                .toList();
    }

    private void readMeta(String name, Tokens tokens) {
        switch (name) {
            case "start" -> start = tokens.epochSecond();
            case "step" -> step = tokens.number();
            case "legend" -> tokens.eachItem(() -> legend.add(tokens.text()));
            default -> {}
        }
    }

    private void readRow(Tokens tokens) {
        cellsInRow = 0;
        tokens.eachItem(() -> {
            boolean time = tokens.parser().hasToken(JsonToken.VALUE_STRING)
                    && tokens.parser().streamReadContext().getCurrentIndex() == 0;
            if (!time) {
                cells.add(tokens.numberOrNull());
                cellsInRow++;
            }
        });
        if (rows++ == 0) {
            width = cellsInRow;
        }
        if (cellsInRow != width) {
            throw tokens.invalid("has " + cellsInRow + " values, but the first row has " + width);
        }
    }
}
