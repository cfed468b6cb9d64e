package org.fluidq.api.trace;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.fluidq.api.HttpTest;
import org.fluidq.api.Reply;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Synthetic traces. In the JSON, ' stands for a quotation mark. */
class TraceRouteTest extends HttpTest {

    private static final String CSV = "time,bytes\n1709287200,4\n1709287260,0\n1709287320,9.5\n1709287380,4\n";
    private static final String SERIES =
            "{'metric': {'job': 'node', 'device': 'eth0'}, 'values': [[1709287200.5, '4'], [1709287260.5, '0'],"
                    + " [1709287320.5, '9.5e0'], [1709287380.5, '4']]}";
    private static final String OTHER_SERIES = "{'metric': {'job': 'node', 'device': 'lo'}, 'values': [[1, '+Inf']]}";

    private static String reply(String series) {
        return "{'status': 'success', 'data': {'resultType': 'matrix', 'result': [" + series
                + "]}, 'stats': {'a': [1]}}";
    }

    private Reply fit(String query, String json) {
        return client.post("/v1/traces/fit?" + query, json.replace('\'', '"'));
    }

    private JsonNode fromCsv() {
        return client.post("/v1/traces/fit", "text/csv", CSV.getBytes(UTF_8)).ok();
    }

    @Test
    void everyKindOfBodyGivesOneAnswer() {
        JsonNode expected = fromCsv();

        assertThat(expected.get("trace").toString())
                .isEqualTo("{\"samples\":4,\"interval\":60.0,\"meanRate\":4.375,\"peakRate\":9.5}");
        assertThat(fit("interval=60", "{'values': [4, 0, 9.5, 4]}").ok()).isEqualTo(expected);
        assertThat(fit("kind=rate&column=", reply(SERIES)).ok()).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"text/csv", "application/vnd.ms-excel", "application/x-www-form-urlencoded"})
    void theBodySaysWhatItIs(String contentType) {
        assertThat(client.post("/v1/traces/fit?kind=rate", contentType, CSV.getBytes(UTF_16))
                        .ok())
                .isEqualTo(fromCsv());
    }

    @ParameterizedTest
    @ValueSource(strings = {"eth0", "device%3Deth0", "device%3D%22eth0%22", "2"})
    void oneOfSeveralSeriesIsPickedByLabelOrNumber(String column) {
        assertThat(fit("column=" + column, reply(OTHER_SERIES + "," + SERIES)).ok())
                .isEqualTo(fromCsv());
    }

    @Test
    void aPrometheusReplyIsRefusedWithItsCause() {
        String both = reply(OTHER_SERIES + "," + SERIES);

        assertThat(fit("", both).invalid("column")).contains("1 {device=lo}, 2 {device=eth0}");
        assertThat(fit("column=node", both).invalid("column")).contains("matches 2");
        assertThat(fit("column=lo", both).invalid("body")).contains("data.result[0].values[0]");
        assertThat(fit("", reply("")).invalid("data.result")).contains("matched no series");
        assertThat(fit("", reply("{'histograms': []}")).invalid("data.result[0].values"))
                .contains("histogram");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            series=b | [{'target': 'a', 'datapoints': []}, {'datapoints': [[4, 1709287200], [0, 1709287260], [9.5, 1709287320], [4, 1709287380], [null, 1709287440]], 'target': 'b', 'tags': {'name': 'b'}}]
            column=out | {'meta': {'start': 1709287140, 'step': 60, 'legend': ['in', 'out']}, 'data': [[null, null], [1, 4], [1, 0], [1, 9.5], [1, 4]]}
            kind=rate | {'data': [['1709287200', 4], ['1709287260', 0], ['1709287320', 9.5], ['1709287380', 4]], 'meta': {'start': 1709287200, 'step': 60}}
            kind= | {'Datapoints': [{'Timestamp': '2024-03-01T11:03:00+01:00', 'Sum': 240, 'Maximum': 1, 'Unit': 'Bytes'}, {'Timestamp': 1709287200, 'Sum': 240, 'Unit': 'Bytes'}, {'Timestamp': 1709287260, 'Sum': 0, 'Unit': 'Bytes'}, {'Timestamp': 1709287320, 'Sum': 570, 'Unit': 'Bytes'}], 'Label': 'NetworkIn'}
            kind= | {'Datapoints': [{'Timestamp': '2024-03-01 10:00:00+00:00', 'Average': 48, 'SampleCount': 5, 'Unit': 'Bytes'}, {'Timestamp': 1709287260, 'Average': 0, 'SampleCount': 5}, {'Timestamp': 1709287320, 'Average': 285, 'SampleCount': 2}, {'Timestamp': 1709287380, 'Average': 240, 'SampleCount': 1}]}
            kind=volume&series=in | {'MetricDataResults': [{'Id': 'in', 'Timestamps': [1709287380, 1709287320], 'Values': [240, 570], 'StatusCode': 'PartialData'}, {'Id': 'out'}, {'Id': 'in', 'Timestamps': [1709287260, 1709287200], 'Values': [0, 240], 'StatusCode': 'Complete'}], 'Messages': []}
            """)
    void otherToolsRepliesGiveTheSameSource(String query, String body) {
        JsonNode answer = fit(query, body).ok();

        assertThat(answer.get("source")).isEqualTo(fromCsv().get("source"));
        assertThat(answer.get("warnings").toString()).doesNotContain("partial");
    }

    @ParameterizedTest
    @ValueSource(strings = {"'StatusCode': 'PartialData'}]", "'StatusCode': 'Complete'}], 'NextToken': 'x'"})
    void cloudWatchsWordThatItsReplyIsPartialIsPassedOn(String end) {
        String body = "{'MetricDataResults': [{'Timestamps': [1709287260, 1709287200], 'Values': [1, 2], " + end + "}";

        assertThat(fit("kind=volume", body).ok().get("warnings").toString()).contains("partial");
        assertThat(fit("", body).invalid("kind")).contains("required");
    }

    @Test
    void theBacktestTakesItsLevels() {
        assertThat(fit("levels=2,100", reply(SERIES)).ok().get("backtest"))
                .map(row -> row.get("level").asDouble())
                .containsExactly(2 * 4.375 * 60, 100 * 4.375 * 60);
    }

    @Test
    void missingStepsAndNotANumberAreWarnedOf() {
        JsonNode answer = fit("", reply("{'values': [[0, 'NaN'], [15, '1'], [30, '2'], [90, '3'], [105, '2']]}"))
                .ok();

        assertThat(answer.at("/trace/meanRate").asDouble()).isEqualTo(2);
        assertThat(answer.get("warnings").toString()).contains("1 missing value", "1 gap");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            kind=bytes          | {'values': [1, 2]}                                   | kind
            kinds=volume        | {'values': [1, 2]}                                   | kinds
            kind=rate&kind=rate | {'values': [1, 2]}                                   | kind
            interval=5m         | {'values': [1, 2]}                                   | interval
            interval=0          | {'values': [1, 2]}                                   | interval
            kind=rate           | {'values': [1, 2]}                                   | interval
            interval=1&states=2.5 | {'values': [1, 2]}                                 | states
            interval=1&states=0 | {'values': [1, 2]}                                   | states
            interval=1&levels=1,x | {'values': [1, 2]}                                 | levels
            interval=1&levels=1,-1 | {'values': [1, 2]}                                | levels[1]
            interval=1&counterBits=32 | {'values': [1, 2]}                             | counterBits
            kind=volume | {'Datapoints': [{'Timestamp': 1, 'Average': 2, 'Unit': 'Bytes'}]} | column
            kind=volume | {'Datapoints': [{'Timestamp': 'noon'}]}                      | Datapoints[0].Timestamp
            kind=volume | {'Datapoints': []}                                           | Datapoints
            kind=rate | {'meta': {'start': 1, 'step': 1}, 'data': [[1, 2], [3]]}       | data[1]
            kind=rate | {'data': [[1], [3]]}                                           | meta
            kind=rate | [{'time': 1, 'value': 2}]                                      | [0].datapoints
            kind=rate | []                                                             | body
            interval=1          | {'values': [1, -2]}                                  | values[1]
            interval=1          | {'values': [1, null]}                                | values[1]
            interval=1          | {'values': [1, 1e999]}                               | values[1]
            interval=1          | {'values': 3}                                        | values
            interval=1          | {'values': [1, 2], 'values': [3, 4]}                 | values
            interval=1          | {'values': [1, 2], 'kind': 'volume'}                 | kind
            interval=1          | {}                                                   | values
            interval=1          | [1, 2]                                               | body
            kind=rate | {'status': 'error', 'errorType': 'bad_data', 'error': 'parse'} | status
            kind=rate | {'data': {'resultType': 'scalar', 'result': [1, '2']}}         | data.resultType
            kind=rate | {'data': {'result': [{'values': [[1, 'x']]}]}}                 | data.result[0].values[0][1]
            kind=rate | {'data': {'result': [{'values': [[1709287200000, '1']]}]}}     | data.result[0].values[0][0]
            """)
    void aBadFieldIsNamed(String query, String body, String field) {
        assertThat(fit(query, body).invalid(field)).isNotBlank();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'values': [1, 2",
                "{'values': [1, 2]} {}",
                "```json\n{'values': [1, 2]}\n```",
                "{'data': {'result': [{'values': [[1,"
            })
    void malformedJsonIsPlaced(String body) {
        assertThat(fit("interval=1", body).problem(400, "invalid-request")).contains("line 1");
    }

    @Test
    void aShortOrIdleCounterIsKnownByItsName() {
        String series = "{'metric': {'__name__': 'rx_bytes_total'}, 'values': [[0, '9000'], [60, '%s'], [120, '%s']]}";

        assertThat(fit("", reply(series.formatted(9060, 9240)))
                        .ok()
                        .at("/trace/meanRate")
                        .asDouble())
                .isEqualTo(2);
        assertThat(fit("", reply(series.formatted(9000, 9000))).invalid("body")).contains("no traffic");
        assertThat(fit("", reply(series.formatted(9060, 20)))
                        .ok()
                        .get("warnings")
                        .toString())
                .contains("name of a counter");
    }
}
