package org.fluidq.api.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URLEncoder;
import java.util.List;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Links, CSV files and curl commands. In each of them, users' text stays text. */
class SharingTest extends BrowserTest {

    private static final String AWKWARD = "=1+1,\"<img src=x>\" it's $(echo run) `echo run` \\ & #";

    @Test
    void aCopiedLinkRestoresTheView() {
        page.open("/");
        page.click("Pin this curve");
        page.type("Sources", "27");
        page.type("Buffer size", "");
        List<String> before = page.texts("#answer, #notes");

        page.open(page.copiedBy("Copy link").substring(client.url().length()));

        assertThat(page.value("Sources")).isEqualTo("27");
        assertThat(page.texts("#answer, #notes")).isEqualTo(before);
        assertThat(page.text(".legend")).contains("24 sources, output 768 kbit/s, buffer 100 kbit");
    }

    @Test
    void aLinkOfAnotherVersionOrWithBrokenPinsSaysSo() {
        page.open(LINK.replace("v=1", "v=2"));
        assertThat(page.text("#problem")).contains("format version 2");

        page.open(LINK + "&pins=[null]&view=constructor&traffic=__proto__");
        assertThat(page.text("#problem")).contains("pinned curves could not be read");
    }

    @Test
    void theCsvFileHasEveryDigitAndNoFormula() throws IOException {
        page.open(LINK + "&topLevel=20k&pins=" + pin(AWKWARD, MODEL));
        assertThat(page.text(".legend")).contains(AWKWARD);

        List<CSVRecord> rows = page.downloadedCsv("fluidq-stationary.csv");

        JsonNode last = ask("stationary", MODEL, "\"levels\": [20000]").at("/points/0");
        assertThat(rows).hasSize(2 * 101);
        assertThat(rows.get(201).get("curve")).isEqualTo("'" + AWKWARD);
        assertThat(Double.parseDouble(rows.get(100).get("tail"))
                        - last.get("tail").doubleValue())
                .isBetween(
                        -2 * last.get("error").doubleValue(),
                        2 * last.get("error").doubleValue());
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aShellHandsCurlTheRequestUnchanged() throws IOException {
        expectRefusal(400);
        String pinned = "{\"source\":" + JsonMapper.shared().writeValueAsString(AWKWARD) + "}";
        page.open(LINK + "&pins=" + pin("refused", pinned));

        String commands = page.copiedBy("Copy as curl");

        Process shell = new ProcessBuilder("sh", "-c", "curl() { printf '%s\\n' \"$@\"; }\n" + commands).start();
        List<String> arguments =
                new String(shell.getInputStream().readAllBytes(), UTF_8).lines().toList();
        assertThat(arguments)
                .startsWith(
                        "-sS", client.url() + "/v1/stationary", "-H", "Content-Type: application/json", "--data-raw")
                .hasSize(12);
        assertThat(json(arguments.get(5)).get("model")).isEqualTo(json(MODEL));
        assertThat(json(arguments.get(11)).get("model")).isEqualTo(json(pinned));
        assertThat(page.text("#notes")).contains("Pinned curve “refused”");
    }

    @Test
    void withoutAClipboardTheTextIsShown() {
        page.open(LINK);
        page.script("Object.defineProperty(navigator, 'clipboard', {value: undefined})");

        page.click("Copy link");

        assertThat(page.find("dialog[open] textarea").getDomProperty("value"))
                .isEqualTo(page.driver().getCurrentUrl());
    }

    private static String pin(String label, String model) {
        String pins =
                "[{\"label\": %s, \"model\": %s}]".formatted(JsonMapper.shared().writeValueAsString(label), model);
        return URLEncoder.encode(pins, UTF_8);
    }

    private static JsonNode json(String text) {
        return JsonMapper.shared().readTree(text);
    }
}
