package org.fluidq.api.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.fluidq.api.Requests.STATIONARY;
import static org.fluidq.api.Requests.edited;

import java.nio.charset.Charset;
import org.fluidq.api.HttpTest;
import org.fluidq.api.Reply;
import org.fluidq.api.Requests;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A request gives the same answer however an editor, a shell or a dashboard has written it. */
class SavedRequestsTest extends HttpTest {

    private static final String BYTE_ORDER_MARK = "\uFEFF";

    private static final String TYPE_LAST =
            edited("\"type\": \"onOff\", ", "").replace("0.4}", "0.4}, \"type\": \"onOff\"");

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true, application/json",
        "UTF-16LE, true, application/json",
        "UTF-16LE, true, application/json; charset=utf-8",
        "UTF-16LE, false, application/json; charset=utf-16",
        "UTF-16BE, true, application/json",
        "UTF-32LE, true, application/json",
        "UTF-8, false, Application/JSON; charset=ISO-8859-1"
    })
    void encodingsAndLineEndsChangeNothing(Charset charset, boolean marked, String contentType) {
        String saved = (marked ? BYTE_ORDER_MARK : "") + TYPE_LAST.replace("\n", "\r\n") + "\r\n";

        assertRightAnswer(client.post(STATIONARY, contentType, saved.getBytes(charset)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.4        | "0.4"
            0.4        | " 4E-1 "
            0.4        | ".4"
            [5]        | ["5"]
            "count": 1 | "count": "1"
            "count": 1 | "count": 1.0
            """)
    void numbersMayBeQuoted(String piece, String replacement) {
        assertRightAnswer(client.post(STATIONARY, edited(piece, replacement)));
    }

    private static void assertRightAnswer(Reply reply) {
        assertThat(reply.ok().at("/points/0/tail").asDouble()).isCloseTo(Requests.tail(5), withinPercentage(1e-7));
    }
}
