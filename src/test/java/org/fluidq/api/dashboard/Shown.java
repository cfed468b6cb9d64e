package org.fluidq.api.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.text.Normalizer;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;

/** Reads numbers back from the way the dashboard shows them: "1.29 kbit", "70.3%", "5.56 × 10⁻⁵". */
final class Shown {

    private static final Pattern POWER = Pattern.compile("(?:(\\S+) × )?10([⁻⁰¹²³⁴-⁹]+)");
    private static final Pattern PREFIXED = Pattern.compile("(−?[\\d,.]+)\\h?([%kMGmµ]?)\\S*");
    private static final Map<String, Double> FACTORS =
            Map.of("", 1.0, "%", 1e-2, "k", 1e3, "M", 1e6, "G", 1e9, "m", 1e-3, "µ", 1e-6);

    private Shown() {}

    static double number(String text) {
        Matcher power = POWER.matcher(text);
        if (power.lookingAt()) {
            String exponent = Normalizer.normalize(power.group(2), Normalizer.Form.NFKC);
            return (power.group(1) == null ? 1 : plain(power.group(1))) * Math.pow(10, plain(exponent));
        }
        Matcher prefixed = PREFIXED.matcher(text);
        assertThat(prefixed.lookingAt()).as("'%s' is a number", text).isTrue();
        return plain(prefixed.group(1)) * FACTORS.get(prefixed.group(2));
    }

    /** Rounding to three digits moves a number by half a percent at most. */
    static void assertShows(double shown, JsonNode exact) {
        assertThat(shown).isCloseTo(exact.doubleValue(), withinPercentage(0.5));
    }

    static void assertShows(String shown, JsonNode exact) {
        assertShows(number(shown), exact);
    }

    private static double plain(String digits) {
        return Double.parseDouble(digits.replace(",", "").replace('−', '-'));
    }
}
