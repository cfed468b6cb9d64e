package org.fluidq.api.trace;

import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.fluidq.api.json.RequestUnits;
import org.fluidq.model.Checks;
import org.fluidq.model.Refusal;
import org.fluidq.planning.links.Bursts;
import org.fluidq.planning.links.LinkQuery;
import org.fluidq.planning.links.LinkTarget;
import org.fluidq.planning.links.Period;
import org.fluidq.text.Dimension;
import org.fluidq.trace.Capture;
import org.jspecify.annotations.Nullable;

/**
 * The query parameters of a plan. {@link TakesTarget} and {@link TakesBursts} describe them.
 *
 * @param asked all but a capture, which is read with the body
 */
record PlanOptions(
        ExportOptions export, LinkQuery asked, @Nullable Double captureInterval, boolean charts) {

    static final List<String> NAMES = ExportOptions.namesWith(
            "delay",
            "level",
            "tail",
            "bufferSize",
            "bufferTime",
            "lossRatio",
            "period",
            "flowRate",
            "flowSize",
            "captureInterval",
            "outputRate",
            "charts");

    private static final String TARGETS =
            "a target is delay and tail, or level and tail; or lossRatio with bufferSize or bufferTime; or one of each";

    private static final Pattern SMALL_NUMBER = Pattern.compile("(\\d{1,3}|1000)(\\.\\d*)?");

    static PlanOptions of(QueryParameters query, RequestUnits units) {
        LinkTarget waiting = waiting(query);
        LinkTarget loss = loss(query);
        LinkTarget first = waiting == null ? loss : waiting;
        if (first == null) {
            throw Refusal.invalid("delay", "is missing; " + TARGETS);
        }
        Double outputRate = query.quantity("outputRate", Dimension.RATE);
        Bursts flows = flows(query);
        Double captureInterval = query.quantity("captureInterval", Dimension.TIME);
        boolean charts = query.flag("charts");
        ExportOptions export = ExportOptions.of(query, units);
        if (export.reading().inBits()) {
            List.of("outputRate", "flowRate", "flowSize").forEach(name -> requireBits(name, query));
        }
        LinkQuery asked = new LinkQuery(export.reading(), first, outputRate, export.states())
                .and(waiting == null ? null : loss)
                .with(flows)
                .over(Objects.requireNonNullElse(query.constant("period", Period.class), Period.ALL))
                .withLoadCurves(charts);
        return new PlanOptions(
                export,
                asked,
                captureInterval == null ? null : Checks.positive("captureInterval", captureInterval),
                charts);
    }

    /** The whole query, with the upload's capture if it has one. */
    LinkQuery askedOf(Upload upload, int nesting) {
        Upload.File file = upload.capture();
        if (file == null) {
            if (captureInterval != null) {
                throw Refusal.invalid(
                        "captureInterval", "is given, but no capture is. Send curl -F traffic=@file -F capture=@file.");
            }
            return asked;
        }
        if (asked.bursts() != null) {
            throw Refusal.invalid(
                    Capture.FIELD, "comes with flowRate and flowSize; describe the bursts in one way only");
        }
        Double delay = asked.target().inSeconds() ? asked.target().size() : null;
        return asked.with(new Bursts.Captured(
                Capture.of(() -> file.read(null, null, nesting).samples(), captureInterval, delay)));
    }

    private static @Nullable LinkTarget waiting(QueryParameters query) {
        Double delay = query.quantity("delay", Dimension.TIME);
        Double level = query.quantity("level", Dimension.FLUID);
        Double tail = query.quantity("tail", Dimension.SHARE);
        requirePair("delay", delay, "level", level, "tail", tail);
        if (tail == null) {
            return null;
        }
        return delay == null
                ? new LinkTarget(LinkTarget.Kind.LEVEL, Objects.requireNonNull(level), tail)
                : new LinkTarget(LinkTarget.Kind.DELAY, delay, tail);
    }

    private static @Nullable LinkTarget loss(QueryParameters query) {
        Double size = query.quantity("bufferSize", Dimension.FLUID);
        Double time = query.quantity("bufferTime", Dimension.TIME);
        Double ratio = query.quantity("lossRatio", Dimension.SHARE);
        requirePair("bufferSize", size, "bufferTime", time, "lossRatio", ratio);
        return ratio == null
                ? null
                : new LinkTarget(
                        LinkTarget.Kind.LOSS, size == null ? Objects.requireNonNull(time) : size, ratio, size == null);
    }

    /** No link or transfer is so small, so a plain number like this was meant in Mbit/s or MB. */
    private static void requireBits(String name, QueryParameters query) {
        String text = query.text(name);
        if (text != null && SMALL_NUMBER.matcher(text).matches()) {
            throw Refusal.invalid(
                    name,
                    "would be in bits, as the request has units, and " + text + " is too few; write its unit, as in "
                            + text + (name.equals("flowSize") ? "MB" : "Mbit/s"));
        }
    }

    /** A bound goes with exactly one of two sizes. */
    private static void requirePair(
            String name,
            @Nullable Double size,
            String otherName,
            @Nullable Double other,
            String boundName,
            @Nullable Double bound) {
        if (size != null && other != null) {
            throw Refusal.invalid(name, "comes with " + otherName + "; " + TARGETS);
        }
        if (bound == null && (size != null || other != null)) {
            throw Refusal.invalid(boundName, "is required with " + (size == null ? otherName : name) + "; " + TARGETS);
        }
        if (bound != null && size == null && other == null) {
            throw Refusal.invalid(name, "is missing; " + TARGETS);
        }
    }

    private static @Nullable Bursts flows(QueryParameters query) {
        Double rate = query.quantity("flowRate", Dimension.RATE);
        Double size = query.quantity("flowSize", Dimension.FLUID);
        if (rate != null && size != null) {
            return new Bursts.Described(rate, size);
        }
        if (rate != null || size != null) {
            throw rate == null
                    ? Refusal.invalid(
                            "flowRate", "is required with flowSize: the speed of one transfer, such as 100 Mbit/s")
                    : Refusal.invalid(
                            "flowSize", "is required with flowRate: the mean size of a transfer, such as 5 MB");
        }
        return null;
    }
}
