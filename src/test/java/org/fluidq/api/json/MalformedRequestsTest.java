package org.fluidq.api.json;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.fluidq.api.Requests.ON_OFF;
import static org.fluidq.api.Requests.STATIONARY;
import static org.fluidq.api.Requests.edited;

import java.net.http.HttpRequest;
import org.fluidq.api.HttpTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MalformedRequestsTest extends HttpTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "peakRate": 2,   | ''                          | model.source.peakRate | is required
            "peakRate"       | "PeakRate"                  | model.source.PeakRate | did you mean peakRate?
            "peakRate"       | "peak_rate"                 | model.source.peak_rate| did you mean peakRate?
            "model"          | "Model"                     | Model                 | did you mean model?
            "levels"         | "heights"                   | heights               | delays, levels, method
            "type": "onOff", | ''                          | model.source.type     | is required
            "type"           | "Type"                      | model.source.type     | lower case
            "onOff"          | "onoff"                     | model.source.type     | did you mean onOff?
            "onOff"          | 3                           | model.source.type     | one of queue, onOff
            "count": 1       | "count": 1, "count": 2      | model.source.count    | is repeated
            "count": 1       | "count": null               | model.source.count    | null
            "count": 1       | "count": 2.7                | model.source.count    | whole number, but is 2.7
            "count": 1       | "count": 1e10               | model.source.count    | 2147483647
            "count": 1       | "count": true               | model.source.count    | a number, but is true
            "count": 1       | "count": 0                  | model.source.count    | 1 or more
            0.4              | "0,4"                       | model.source.off.rate | decimal point
            0.4              | "Infinity"                  | model.source.off.rate | finite
            0.4              | "NaN"                       | model.source.off.rate | finite
            0.4              | "0x1p1"                     | model.source.off.rate | unknown or doubtful
            0.4              | "1d"                        | model.source.off.rate | is a time
            0.4              | ""                          | model.source.off.rate | finite number
            0.4              | 1e999                       | model.source.off.rate | finite
            0.4              | [0.4]                       | model.source.off.rate | but is an array
            {"rate": 0.4}    | 0.4                         | model.source.off      | object
            {"rate": 0.4}    | ""                          | model.source.off      | object
            [5]              | 5                           | levels                | array
            [5]              | ""                          | levels                | array
            [5]              | [5, -1]                     | levels[1]             | 0 or more, but is -1
            [5]              | [5], "delays": [-2]         | delays[0]             | 0 or more
            [5]              | [5], "tailProbabilities": [0] | tailProbabilities[0] | above 0
            [5]              | [5], "states": [2]          | states[0]             | no state 2
            [5]              | [5], "method": "closedform" | method                | did you mean closedForm?
            [5]              | [5], "method": 1            | method                | one of auto, series, closedForm
            [5]              | [5], "method": "1"          | method                | one of auto, series, closedForm
            [5]              | [5], "method": " "          | method                | one of auto, series, closedForm
            """)
    void aBadFieldIsNamedWithItsCause(String piece, String replacement, String field, String cause) {
        assertThat(client.post(STATIONARY, edited(piece, replacement)).invalid(field))
                .contains(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [5]      | [5,]         | 4 | trailing comma
            [5]      | [5],         | 4 | trailing comma
            0.4      | 0,4          | 2 | decimal comma
            0.4      | .4           | 2 | both sides of a point
            0.4      | +0.4         | 2 | no plus sign
            0.4      | NaN          | 2 | finite
            0.4      | $rate        | 2 | no JSON value
            "levels" | levels       | 4 | double quotes
            "levels" | 'levels'     | 4 | straight double quotes
            "levels" | “levels”     | 4 | straight double quotes
            [5]      | [5] // far   | 4 | no comments
            1},      | 1}           | 2 | comma
            [5]}     | [5]          | 4 | ends early
            [5]}     | [5}}         | 4 | does not match
            [5]}     | [5]} {}      | 4 | more text follows
            "model"  | "model       | 1 | closing quote
            {"model" | ~{"model"    | 1 | nothing around it
            """)
    void brokenJsonGetsThePlaceAndTheCause(String piece, String replacement, int line, String cause) {
        assertThat(client.post(STATIONARY, edited(piece, replacement)).problem(400, "invalid-request"))
                .contains("line " + line + ", column", cause);
    }

    @ParameterizedTest
    @CsvSource({"'', empty", "' ', empty", "null, object", "[], object", "7, object", "\"text\", object"})
    void theBodyMustBeAnObject(String body, String cause) {
        assertThat(client.post(STATIONARY, body).problem(400, "invalid-request"))
                .contains("The body", cause);
    }

    @Test
    void aFieldBeforeTheSourceTypeIsNamedToo() {
        String request = edited("\"type\": \"onOff\", \"count\": 1", "\"count\": \"x\", \"type\": \"onOff\"");

        assertThat(client.post(STATIONARY, request).invalid("model.source.count"))
                .contains("\"x\"");
    }

    @Test
    void bytesThatAreNotTextAreExplained() {
        byte[] body = edited("onOff", "éonOff").getBytes(ISO_8859_1);

        assertThat(client.post(STATIONARY, "application/json", body).problem(400, "invalid-request"))
                .contains("UTF-8");
    }

    @Test
    void aWrongOrMissingContentTypeIsNamed() {
        String form = "application/x-www-form-urlencoded";
        HttpRequest.Builder untyped = client.request(STATIONARY).POST(HttpRequest.BodyPublishers.ofString(ON_OFF));

        assertThat(client.post(STATIONARY, form, ON_OFF.getBytes(UTF_8)).problem(415, "invalid-request"))
                .contains(form, "Content-Type: application/json");
        assertThat(client.send(untyped).problem(415, "invalid-request")).contains("missing");
    }

    @Test
    void aPastedNoBreakSpaceIsPointedOut() {
        assertThat(client.post(STATIONARY, edited(" [5]", "\u00a0[5]")).problem(400, "invalid-request"))
                .contains("line 4", "no-break");
    }

    @Test
    void answersComeAsJsonAlone() {
        HttpRequest.Builder request = client.request(STATIONARY)
                .headers("Content-Type", "application/json", "Accept", "application/yaml")
                .POST(HttpRequest.BodyPublishers.ofString(ON_OFF));

        assertThat(client.send(request).problem(406, "invalid-request")).contains("application/json");
    }

    @Test
    void wrongRoutesAndMethodsGetProblemDetails() {
        assertThat(client.get(STATIONARY).problem(405, "invalid-request")).contains("takes POST");
        assertThat(client.post("/v1/Stationary", ON_OFF).problem(404, "not-found"))
                .contains("/v1/Stationary");
        assertThat(client.get("/error").problem(404, "not-found")).contains("Not Found");
    }

    @Test
    void usersTextStaysShortAndOnOneLine() {
        String request = edited("levels", "%s ${user} \\r\\nERROR" + "x".repeat(5_000));

        assertThat(client.post(STATIONARY, request).problem(400, "invalid-request"))
                .startsWith("%s ${user} \\u000d\\u000aERROR")
                .hasSizeLessThan(300);
    }
}
