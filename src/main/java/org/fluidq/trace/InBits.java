package org.fluidq.trace;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.fluidq.model.Refusal;
import org.fluidq.text.Unit;
import org.fluidq.text.UserText;
import org.jspecify.annotations.Nullable;

/** Finds what one of an export's values is in bits: from its cells, else from its heading or name, else from the user. */
final class InBits {

    private static final Pattern WORD = Pattern.compile("\\p{L}++(?: ?/ ?\\p{L}++)?");

    /** A unit after a number is a port's speed, as in "uplink 10Gbps", and not that of the values. */
    private static final Pattern SPEED =
            Pattern.compile("(?<![\\p{L}\\d/.:])\\d[\\d.,]*+ ?\\p{L}++(/\\p{L}++)?|\\d\\p{L}++(/\\p{L}++)?");

    private static final Pattern LOOSE_PREFIX = Pattern.compile("\\b([kKMGT]) (?=[bB])");
    private static final Pattern NOT_TRAFFIC = Pattern.compile("(?i)%|percent|(error|discard|drop|request)s?/s");
    private static final Pattern PER_SECOND = Pattern.compile("(?i)[ _]per[ _]sec(ond)?s?\\b");
    private static final Pattern SNMP_COUNTER = Pattern.compile("if\\w*Octets");

    /** In a heading these show a formula or a scale, whose unit is not that of the names in it. */
    private static final Pattern FORMULA =
            Pattern.compile("(?i)[*\u00d7]| / ?\\d|[)\\]]/\\d|\\bx ?10|thousand|million|billion");

    private InBits() {}

    /** The factor that turns the rates of a trace into bit/s. */
    static double factor(Samples samples, SampleKind kind, @Nullable Double given, Consumer<String> warnings) {
        String ofCells = samples.meaning().unit();
        if (ofCells != null) {
            return bitsIn(ofCells.replace("/s", ""));
        }
        Optional<Unit> named = named(samples.name(), kind);
        if (named.isPresent()) {
            double factor = named.get().convert(bitsIn(named.get().base()));
            if (given != null && given != factor) {
                warnings.accept("The values were read in the unit that " + UserText.quoted(samples.name())
                        + " names, and not in that of the parameter unit. If that is wrong, rename the series.");
            }
            return factor;
        }
        if (NOT_TRAFFIC.matcher(samples.name()).find()) {
            throw Samples.refusal(UserText.quoted(samples.name())
                    + " does not count bits or bytes, so it cannot be held against them.");
        }
        if (given == null) {
            throw Refusal.invalid(
                    "unit",
                    "is required, as the export does not say what its values are in. Give one such as unit=Mbit/s, or unit=B for a byte counter");
        }
        return given;
    }

    private static double bitsIn(String base) {
        return switch (base) {
            case "bit" -> 1;
            case "B" -> Byte.SIZE;
            default ->
                throw Samples.refusal(
                        "The export is in " + (base.equals("%") ? base : base + "/s")
                                + ", so it cannot be held against a quantity in bits or bytes. Give plain numbers in the export's own unit.");
        };
    }

    /**
     * The one unit in a name. A rate must name a rate, since one that was taken of a byte counter keeps the name and often
     * not the unit. A short word, as in "site B" or "GB", may be a name.
     */
    private static Optional<Unit> named(String name, SampleKind kind) {
        if (FORMULA.matcher(name).find()) {
            return Optional.empty();
        }
        String text = PER_SECOND
                .matcher(SNMP_COUNTER.matcher(name).replaceAll("octets"))
                .replaceAll("/s");
        List<Unit> units = WORD.matcher(SPEED.matcher(LOOSE_PREFIX.matcher(text).replaceAll("$1"))
                        .replaceAll(" "))
                .results()
                .map(MatchResult::group)
                .filter(word -> word.length() > 2)
                .flatMap(word -> Unit.parse(word, false).stream())
                .filter(unit -> !unit.base().isEmpty())
                .distinct()
                .toList();
        return units.size() == 1
                ? Optional.of(units.get(0))
                        .filter(unit -> unit.factor() >= 1 && unit.perSecond() == (kind == SampleKind.RATE))
                : Optional.empty();
    }
}
