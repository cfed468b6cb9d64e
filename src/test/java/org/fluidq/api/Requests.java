package org.fluidq.api;

/** Requests for tests to start from. */
public final class Requests {

    public static final String STATIONARY = "/v1/stationary";

    /** One exponential on-off source, whose tail is {@link #tail}. */
    public static final String ON_OFF = """
            {"model": {
               "source": {"type": "onOff", "count": 1, "peakRate": 2, "on": {"rate": 1}, "off": {"rate": 0.4}},
               "outputRate": 1},
             "levels": [5]}""";

    private Requests() {}

    /** The load times exp(-x (onRate / (peak - output) - offRate / output)). */
    public static double tail(double level) {
        return 2 * 0.4 / 1.4 * Math.exp(-0.6 * level);
    }

    /** {@link #ON_OFF} with one piece of its text replaced. */
    public static String edited(String piece, String replacement) {
        if (!ON_OFF.contains(piece)) {
            throw new IllegalArgumentException("The request has no " + piece);
        }
        return ON_OFF.replace(piece, replacement);
    }

    /** A request for one level behind a source and an output rate of 1. */
    public static String withSource(String source) {
        return "{\"model\": {\"source\": " + source + ", \"outputRate\": 1}, \"levels\": [1]}";
    }

    /** Many sources at a load of 0.95, whose cost grows with their number. */
    public static String calls(int count) {
        return edited("\"count\": 1", "\"count\": " + count)
                .replace("\"outputRate\": 1", "\"outputRate\": " + 0.6 * count);
    }

    /** Heavy work, as a finite buffer has no closed form. */
    public static String bufferedCalls(int count) {
        return calls(count).replace("\"outputRate\"", "\"bufferSize\": 50, \"outputRate\"");
    }

    /** Too many for the closed form, and at a load too near 1 for a bound or for paths. */
    public static String twoBillionCalls() {
        return calls(2_000_000_000).replace("1.2E9", "1.14286E9");
    }
}
