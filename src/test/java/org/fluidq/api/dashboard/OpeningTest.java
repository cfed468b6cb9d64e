package org.fluidq.api.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fluidq.api.dashboard.Shown.assertShows;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fluidq.api.openapi.Example;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The ways into the page: its first example, the gallery, and links. */
class OpeningTest extends BrowserTest {

    @Test
    void opensOnTheSpecsVoiceTrunk() {
        Example voiceTrunk = Example.all().stream()
                .filter(example -> example.path().equals("/v1/stationary")
                        && example.name().equals("voice-trunk"))
                .findFirst()
                .orElseThrow();
        JsonNode answer = client.post(voiceTrunk.path(), voiceTrunk.body()).ok();

        page.open("/");

        assertThat(page.text("#example")).contains(voiceTrunk.title(), voiceTrunk.description());
        assertShows(page.figure("Load"), answer.at("/summary/load"));
        assertShows(page.figure("Mean level"), answer.at("/summary/meanLevel"));
        assertShows(page.figure("Mean delay"), answer.at("/summary/meanDelay"));
        assertShows(page.figure("Loss"), answer.at("/summary/lossRatio"));
        assertShows(page.figure("Waits over 20 ms"), answer.at("/delays/0/tail"));
        assertShows(page.figure("Level at a chance of 0.01"), answer.at("/quantiles/0/level"));
        assertShows(page.readMiddleOf(TAIL_CHART).get(1), answer.at("/points/50/tail"));
        assertThat(page.text("#notes")).contains("The relative tolerance of 10⁻⁹ was met.");
    }

    @Test
    void everyTabHasAResultBeforeTheSpecArrivesAndKeepsItAfterwards() {
        Map<String, Object> slowSpec =
                page.driver().executeCdpCommand("Page.addScriptToEvaluateOnNewDocument", Map.of("source", """
                        const realFetch = fetch;
                        const held = new Promise(resolve => window.releaseSpec = resolve);
                        window.fetch = async (path, options) => {
                          if (path.includes("api-docs")) await held;
                          return realFetch(path, options);
                        };"""));
        try {
            page.open("/");
        } finally {
            page.driver().executeCdpCommand("Page.removeScriptToEvaluateOnNewDocument", slowSpec);
        }

        for (String tab : List.of("Long run", "Over time", "Two buffers", "Size it")) {
            page.click(tab);
            assertHasResult(tab);
        }
        assertThat(page.has("#gallery button")).isFalse();

        page.script("releaseSpec()");
        page.await(() -> page.has("#gallery button"));
        assertThat(page.text(".verdict")).startsWith("With a buffer of");
    }

    @Test
    void everyExampleOpensWithOneClick() {
        page.open("/");
        page.await(() -> page.has("#gallery button"));
        List<String> titles = page.texts("#gallery button");
        assertThat(titles)
                .containsExactlyInAnyOrderElementsOf(Stream.concat(
                                Stream.of(FlowsTest.EXAMPLE),
                                Example.all().stream().map(Example::title))
                        .toList());

        for (int position = 0; position < titles.size(); position++) {
            page.all("#gallery button").get(position).click();
            page.settle();

            assertThat(page.text("#example")).contains(titles.get(position));
            assertHasResult(titles.get(position));
        }
    }

    /** The file holds links of earlier releases, each with the figures that its page showed for them. */
    @Test
    void releasedLinksShowWhatTheyDid() throws IOException {
        try (InputStream file = getClass().getResourceAsStream("/released-links.json")) {
            JsonNode links = JsonMapper.shared().readTree(file);
            assertThat(links).isNotEmpty().allSatisfy(released -> {
                page.open(released.get("link").asString());

                assertThat(page.texts("#answer :is(.verdict p, dt + dd)"))
                        .containsSubsequence(released.get("shows")
                                .valueStream()
                                .map(text -> text.asString().replace('\u00a0', ' '))
                                .toList());
            });
        }
    }

    private void assertHasResult(String subject) {
        assertThat(page.text("#problem")).as(subject).isEmpty();
        assertThat(page.text("#outcome")).as(subject).doesNotContain("NaN", "undefined", "No curve is drawn");
        assertThat(page.has("#answer :is(canvas, svg)")).as(subject).isTrue();
    }
}
