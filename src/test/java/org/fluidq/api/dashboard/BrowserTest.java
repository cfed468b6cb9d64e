package org.fluidq.api.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Set;
import org.fluidq.api.HttpTest;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import tools.jackson.databind.JsonNode;

/** Extend this to drive the dashboard. Any error in the browser's console fails the test. */
abstract class BrowserTest extends HttpTest {

    /** One model, as a link and as the API takes it. */
    static final String LINK = "/#v=1&sourceCount=3&peakRate=1k&meanOn=1&meanOff=5&outputRate=800";

    static final String MODEL = """
            {"source": {"type": "onOff", "count": 3, "peakRate": 1000, "on": {"mean": 1}, "off": {"mean": 5}},
             "outputRate": 800}""";

    static final String TAIL_CHART = "How often the buffer is above each level";

    private final Set<Integer> expectedRefusals = new HashSet<>();

    Page page;

    @BeforeAll
    static void needsABrowser() {
        Chromium.assumeInstalled();
    }

    @BeforeEach
    void openBrowser() {
        page = new Page(Chromium.driver(), client.url());
        page.resize(1360, 900);
    }

    @AfterEach
    void theConsoleHasNoErrors() {
        assertThat(page.driver().manage().logs().get(LogType.BROWSER).getAll())
                .extracting(LogEntry::getMessage)
                .filteredOn(message -> !isExpectedRefusal(message))
                .isEmpty();
    }

    /** The browser itself logs each reply that is not a success, so a test that provokes one must say so. */
    void expectRefusal(int status) {
        expectedRefusals.add(status);
    }

    /** The API's own answer for a model, with more fields of the request. */
    JsonNode ask(String route, String model, String fields) {
        return client.post("/v1/" + route, "{\"model\": " + model + ", " + fields + "}")
                .ok();
    }

    private boolean isExpectedRefusal(String message) {
        return message.startsWith(client.url() + "/v1/")
                && expectedRefusals.stream().anyMatch(status -> message.contains("with a status of " + status));
    }
}
