package org.fluidq.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpHeaders;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.json.JsonMapper;

/** The judge of the reference cases must be able to fail. */
class ReferenceCaseTest {

    private static final ReferenceCase CASE =
            new ReferenceCase(JsonMapper.shared().readTree("""
            {"expect": {"points": [{"tail": 1e-20}]}, "relative": 1e-9, "mentions": "Rounded"}"""));
    private static final String GOOD = """
            {"points": [{"tail": 1.0000000005e-20, "error": 1e-29}],
             "precision": {"toleranceMet": true}, "warnings": ["rounded"]}""";

    @Test
    void aRightReplyHasNoFault() {
        assertThat(faults(200, GOOD)).isEmpty();
        assertThat(faults(500, GOOD)).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({
        "1.0000000005e-20, 1.00000001e-20, expected",
        "1e-29, 1e-30, does not reach",
        "error, slack, does not reach",
        "points, rows, expected",
        "true, false, toleranceMet",
        "rounded, exact, no mention"
    })
    void eachKindOfFaultIsFound(String piece, String replacement, String fault) {
        assertThat(faults(200, GOOD.replace(piece, replacement))).anyMatch(found -> found.contains(fault));
    }

    private static List<String> faults(int status, String body) {
        return CASE.faults(new Reply(status, HttpHeaders.of(Map.of(), (name, value) -> true), body));
    }
}
