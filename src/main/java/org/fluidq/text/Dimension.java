package org.fluidq.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fluidq.model.Refusal;

/** What a quantity is of. Each reads a number with a unit, such as {@code 10 Gbit/s}, into seconds and bits. */
public enum Dimension {
    TIME("a time", "20 ms, 3 min, 1 h or 90 d"),
    FLUID("an amount of traffic", "100 kbit, 5 MB or 1 MiB"),
    RATE("a rate of traffic", "10 Gbit/s, 1.25 Gbps or 40 MB/s"),
    FREQUENCY("a number of events in a time", "12.5/s or 100/h"),
    SHARE("a share", "0.001 or 0.1%");

    /** The exponent has few digits, so that no number takes long to scale. */
    private static final Pattern NUMBER_AND_UNIT = Pattern.compile(
            "([+-]?(?:\\d{1,40}+\\.?\\d{0,40}+|\\.\\d{1,40}+)(?:[eE][+-]?\\d{1,3}+)?+)(?![eE])[\\s\\u00a0\\u202f]*+([\\p{L}/%].{0,30})");

    private static final Map<String, String> SECONDS = Stream.of(
                    "1e-9 ns",
                    "1e-6 us \u00b5s \u03bcs",
                    "1e-3 ms msec",
                    "1 s sec secs second seconds",
                    "60 min mins minute minutes",
                    "3600 h hr hour hours",
                    "86400 d day days",
                    "604800 w week weeks")
            .map(row -> row.split(" "))
            .flatMap(row -> Arrays.stream(row).skip(1).map(name -> Map.entry(name, row[0])))
            .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));

    /** A quantity in seconds and bits. */
    public record Amount(double value, Dimension dimension) {}

    private final String noun;
    private final String examples;

    Dimension(String noun, String examples) {
        this.noun = noun;
        this.examples = examples;
    }

    /**
     * Reads a quantity of any of some dimensions, in decimal arithmetic, so that {@code 20 ms} is just what 0.02 is.
     *
     * @return empty if the text is no number with a unit
     * @throws Refusal if the unit is unknown, doubtful or of another dimension
     */
    public static Optional<Amount> read(String field, String text, List<Dimension> allowed) {
        Matcher parts = NUMBER_AND_UNIT.matcher(text.strip());
        if (!parts.matches()) {
            return Optional.empty();
        }
        Optional<Amount> amount = amount(new BigDecimal(parts.group(1)), parts.group(2));
        if (amount.isPresent() && allowed.contains(amount.get().dimension)) {
            return amount;
        }
        String wanted = allowed.stream().map(Dimension::toString).collect(Collectors.joining(", or "));
        throw Refusal.invalid(
                field,
                "must be " + wanted + ", but " + UserText.quoted(text)
                        + amount.map(other -> " is " + other.dimension.noun)
                                .orElse(
                                        " has a unit that is unknown or doubtful; b is a bit, B a byte and M a million"));
    }

    public boolean hasTime() {
        return this == TIME || this == RATE || this == FREQUENCY;
    }

    public boolean hasFluid() {
        return this == FLUID || this == RATE;
    }

    /** As a message names it. */
    @Override
    public String toString() {
        return noun + ", such as " + examples;
    }

    private static Optional<Amount> amount(BigDecimal number, String unit) {
        if (unit.equals("%")) {
            return Optional.of(new Amount(number.movePointLeft(2).doubleValue(), SHARE));
        }
        String seconds = SECONDS.get(unit);
        if (seconds != null) {
            return Optional.of(
                    new Amount(number.multiply(new BigDecimal(seconds)).doubleValue(), TIME));
        }
        String per = unit.startsWith("/") ? SECONDS.get(unit.substring(1).strip()) : null;
        if (per != null) {
            return Optional.of(new Amount(over(number, new BigDecimal(per)), FREQUENCY));
        }
        return Unit.parseStrictly(unit).map(traffic -> {
            double bits = traffic.factor() * (traffic.base().equals("B") ? Byte.SIZE : 1);
            return new Amount(
                    over(number.multiply(BigDecimal.valueOf(bits)), BigDecimal.valueOf(traffic.seconds())),
                    traffic.perSecond() ? RATE : FLUID);
        });
    }

    private static double over(BigDecimal number, BigDecimal divisor) {
        return number.divide(divisor, MathContext.DECIMAL128).doubleValue();
    }
}
