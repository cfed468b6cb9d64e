package org.fluidq.text;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A unit of traffic, such as {@code kb/s} or {@code MiB}.
 *
 * @param base {@code bit}, {@code B}, {@code packet} or {@code %}; empty for a mere multiplier, as in {@code 1.2 K}
 * @param factor that of the prefix
 * @param seconds the time that a rate is counted over, such as 60 for {@code kB/min}
 */
public record Unit(String base, boolean perSecond, double factor, double seconds) {

    public static final Unit NONE = new Unit("", false, 1, 1);

    private static final String POWERS = "kmgtp";
    private static final Pattern TRAFFIC = Pattern.compile(
            "(?<prefix>(?i:kilo|mega|giga|tera|peta)|(?<binary>(?i:kibi|mebi|gibi|tebi)|[KkMGTP]i)|[KkMmGgTP])??"
                    + " ?(?<base>(?i:bits?|bytes?|octets?|packets?|pkts?)|[bBp])"
                    + "(?<per>ps|(?<=B)s| ?/ ?(?<time>(?i:s|sec|second|min|minute|h|hour)))?");
    private static final Pattern DOUBTFUL = Pattern.compile("m(?!e).*|g ?[bB](ps| ?/.*)?|.*Bs");

    private static final Map<String, Double> MULTIPLIERS =
            Map.of("k", 1e3, "K", 1e3, "M", 1e6, "Mil", 1e6, "G", 1e9, "Bil", 1e9, "T", 1e12, "Tri", 1e12);

    /**
     * Reads a unit. Prefixes are decimal, but for Ki, Mi and so on, and for KByte, MByte and so on, which only tools
     * that count in 1024s write. A small m is a thousandth in {@code mb/s}, as Grafana has it, and mega in {@code mbps}.
     *
     * @param binaryBytes whether the tool means 1024s by every prefix of bytes
     */
    public static Optional<Unit> parse(String text, boolean binaryBytes) {
        if (text.equals("%")) {
            return Optional.of(new Unit("%", true, 1, 1));
        }
        Matcher unit = TRAFFIC.matcher(text);
        if (!unit.matches()) {
            return Optional.ofNullable(MULTIPLIERS.get(text)).map(factor -> new Unit("", false, factor, 1));
        }
        String word = unit.group("base").toLowerCase(Locale.ROOT);
        String base = word.startsWith("p")
                ? "packet"
                : word.startsWith("bit") || unit.group("base").equals("b") ? "bit" : "B";
        boolean spelt = word.startsWith("byte") && unit.end("prefix") == 1;
        boolean binary = unit.group("binary") != null || spelt || (binaryBytes && base.equals("B"));
        return Optional.of(new Unit(base, unit.group("per") != null, prefix(unit, binary), seconds(unit)));
    }

    /**
     * Reads a unit of bits or bytes that a person wrote. Prefixes are decimal, but for Ki, Mi and so on. Empty too where the
     * case leaves a doubt, as in {@code mb} or {@code gbps}.
     */
    static Optional<Unit> parseStrictly(String text) {
        Matcher unit = TRAFFIC.matcher(text);
        if (!unit.matches() || DOUBTFUL.matcher(text).matches()) {
            return Optional.empty();
        }
        return parse(text, false)
                .filter(read -> !read.base.equals("packet"))
                .map(read ->
                        new Unit(read.base, read.perSecond, prefix(unit, unit.group("binary") != null), read.seconds));
    }

    private static double prefix(Matcher unit, boolean binary) {
        String prefix = unit.group("prefix");
        if (prefix == null) {
            return 1;
        }
        if (prefix.equals("m") && unit.group("base").length() == 1 && !"ps".equals(unit.group("per"))) {
            return 1e-3;
        }
        return Math.pow(binary ? 1024 : 1000, POWERS.indexOf(Character.toLowerCase(prefix.charAt(0))) + 1);
    }

    private static double seconds(Matcher unit) {
        String time = unit.group("time");
        return switch (time == null ? 's' : Character.toLowerCase(time.charAt(0))) {
            case 'm' -> 60;
            case 'h' -> 3600;
            default -> 1;
        };
    }

    /** A value in the base, and per second if it is a rate. */
    public double convert(double value) {
        return value * factor / seconds;
    }

    /** Whether the two differ only in their prefix. */
    public boolean isLike(Unit other) {
        return base.equals(other.base) && perSecond == other.perSecond;
    }
}
