package org.fluidq.text;

import java.util.List;
import java.util.regex.Pattern;
import org.fluidq.model.Refusal;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.StreamConstraintsException;

/** Says where a body stops being JSON, and which slip of the hand is the likely cause. */
public final class SyntaxFaults {

    /** A cause in users' words, known by the parser's own message. */
    private record Cause(Pattern symptom, String explanation) {
        Cause(String symptom, String explanation) {
            this(Pattern.compile(symptom), explanation);
        }
    }

    private static final List<Cause> CAUSES = List.of(
            new Cause("end-of-input", "the text ends early; close every bracket and quote"),
            new Cause(
                    "character \\('[]}]'.*(start property name|expected a (valid )?value)",
                    "there is a trailing comma, or a value is missing, before the closing bracket"),
            new Cause(
                    "character \\('\\d'.*start property name",
                    "a digit follows a comma; write numbers with a decimal point, not a decimal comma"),
            new Cause("character \\('[/#]'", "JSON has no comments; remove this one"),
            new Cause("character \\('''|code 82(16|17|20|21)", "names and text need straight double quotes"),
            new Cause(
                    "code (160|8239|8203)\\b",
                    "this is a no-break or invisible space, as pasted from a page; retype it"),
            new Cause("start property name", "a name in double quotes must come here"),
            new Cause("expecting comma", "a comma or a closing bracket is missing"),
            new Cause("expecting a colon", "a colon must follow the name"),
            new Cause("close marker", "this bracket does not match the one that is open"),
            new Cause("Non-standard token", "numbers must be finite; NaN and Infinity are not allowed"),
            new Cause(
                    "numeric value|character \\('\\.'",
                    "write a number as 0.5, -2 or 1e-9: no plus sign or leading zero, and digits on both sides of a point"),
            new Cause(
                    "unquoted character", "a line break or tab stands inside quotes; look for a missing closing quote"),
            new Cause("UTF-|UCS-", "these bytes are not valid text; save the file as UTF-8"),
            new Cause(
                    "Unrecognized token",
                    "this is no JSON value; text needs double quotes, and true and false are lower case"));

    private SyntaxFaults() {}

    /** {@code nesting} is the limit that the parser had. */
    public static Refusal explain(JacksonException failure, int nesting) {
        String symptom = failure.getOriginalMessage();
        if (failure instanceof StreamConstraintsException) {
            return Refusal.invalid(
                    "",
                    symptom.contains("nesting")
                            ? "The body nests objects and arrays past the limit of " + nesting + " deep."
                            : "The body has a name, text or number that is too long to be meant. Check its quotes and commas.");
        }
        String path = failure.processor() instanceof JsonParser parser ? Paths.of(parser.streamReadContext()) : "";
        if (symptom.startsWith("Duplicate")) {
            return Refusal.invalid(path, "is repeated; give each field once");
        }
        String cause = CAUSES.stream()
                .filter(known -> known.symptom().matcher(symptom).find())
                .map(Cause::explanation)
                .findFirst()
                .orElse(
                        path.isEmpty()
                                ? "send one JSON object, uncompressed and with nothing around it"
                                : "this character cannot stand here");
        return at(failure.getLocation(), path.isEmpty() ? cause : cause + " (near " + path + ")");
    }

    public static Refusal at(@Nullable TokenStreamLocation location, String cause) {
        String place = location == null || location.getLineNr() < 1
                ? ""
                : " at line " + location.getLineNr() + ", column " + location.getColumnNr();
        return Refusal.invalid("", "Malformed JSON" + place + ": " + cause + ".");
    }
}
