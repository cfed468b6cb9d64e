package org.fluidq.api.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fluidq.api.dashboard.Shown.assertShows;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

class InputsTest extends BrowserTest {

    @Test
    void theServicesErrorAppearsBesideItsFieldUntilItIsMended() {
        expectRefusal(400);
        page.open(LINK);

        page.type("Mean time off", "-5");

        String message = client.post("/v1/stationary", "{\"model\": " + MODEL.replace("5", "-5") + "}")
                .invalid("model.source.off.mean");
        assertThat(page.errorBeside("Mean time off")).isEqualToIgnoringCase(message);
        assertThat(page.all("[aria-invalid=true]")).containsExactly(page.field("Mean time off"));
        assertThat(page.find("#download").isEnabled()).isFalse();

        page.type("Mean time off", "5");
        assertThat(page.errorBeside("Mean time off")).isEmpty();
        assertThat(page.text("#problem")).isEmpty();
    }

    @Test
    void aDecimalCommaIsNotGuessedAt() {
        page.open(LINK);

        page.type("Delays to check", "1,5");

        assertThat(page.errorBeside("Delays to check")).contains("“1,5” is not a number", "with a point");
    }

    @Test
    void aRefusalThatNamesNoFieldPointsAtTheFieldThatWouldMendIt() {
        expectRefusal(422);

        page.open(LINK + "&outputRate=400");
        assertThat(page.text("#problem")).contains("never settles", "above 500");
        assertThat(page.errorBeside("Output rate")).isEqualTo("Too slow for this traffic.");

        page.open(LINK + "&view=twoBuffers&fillRate=100");
        assertThat(page.errorBeside("Credit drains at")).startsWith("Too slow");

        page.open(LINK + "&view=twoBuffers&outputRate=5k");
        assertThat(page.errorBeside("Output rate")).startsWith("So fast");

        page.open(LINK + "&view=size&solveFor=outputRate");
        assertThat(page.errorBeside("Buffer size")).contains("finite buffer");

        page.open("/#v=1&traffic=queue&arrivalRate=2&meanService=1&ratePerServer=1&outputRate=5");
        assertThat(page.errorBeside("Mean service time")).startsWith("Too long");
    }

    @Test
    void theQueueFormSendsEveryField() {
        page.open("/#v=1&traffic=queue&arrivalRate=0.9&meanService=2&servers=3&ratePerServer=4&arrivalScv=0.5"
                + "&serviceScv=3&maxCustomers=5&outputRate=9&bufferSize=7");

        String model = """
                {"source": {"type": "queue", "arrivals": {"rate": 0.9, "scv": 0.5}, "service": {"mean": 2, "scv": 3},
                            "servers": 3, "ratePerServer": 4, "maxCustomers": 5},
                 "outputRate": 9, "bufferSize": 7}""";
        assertShows(
                page.figure("Loss"), ask("stationary", model, "\"levels\": [0]").at("/summary/lossRatio"));
    }

    @Test
    void jsonStartsFromTheFormKeepsWhatWasTypedAndNamesAFaultsPath() {
        expectRefusal(400);
        page.open(LINK);
        double meanLevel = page.figure("Mean level");

        page.click("JSON");
        assertThat(page.figure("Mean level")).isEqualTo(meanLevel);

        String typed = """
                {"source": {"type": "markov", "generator": [[0]], "inputRates": [-1]}, "outputRate": 1}""";
        page.type("Model", typed);
        assertThat(page.errorBeside("Model")).startsWith("model.source.inputRates[0]: ");

        page.click("Queue");
        assertThat(page.figure("Load")).isEqualTo(0.8);
        page.click("JSON");
        assertThat(page.value("Model")).isEqualTo(typed);

        page.type("Model", "{");
        assertThat(page.errorBeside("Model")).startsWith("This is not JSON.");
    }

    @Test
    void slowWorkShowsProgressIsAbortedWhenOutdatedAndOverwritesNothing() {
        page.open(LINK);
        page.script("""
                const realFetch = fetch;
                window.fetch = async (path, options) => {
                  window.fetch = realFetch;
                  window.slowCall = options.signal;
                  const body = await (await realFetch(path, {...options, signal: null})).json();
                  await new Promise(resolve => window.release = resolve);
                  return {ok: true, json: async () => body};
                };""");

        page.startTyping("Sources", "2");
        page.await(() -> page.text("#progress").startsWith("Solving…") && page.script("return window.release") != null);
        assertThat(page.script("return slowCall.aborted")).isEqualTo(false);
        page.type("Sources", "4");
        assertThat(page.script("return slowCall.aborted")).isEqualTo(true);
        page.script("release(); return new Promise(resolve => setTimeout(resolve))");

        assertThat(page.figure("Load")).isEqualTo(Shown.number("83.3%"));
        assertThat(page.text("#progress")).isEmpty();
    }

    @Test
    void theKeyboardReachesTheViewsAndKeepsItsPlace() {
        page.open(LINK);

        page.find("#pin").sendKeys(Keys.ENTER);
        page.settle();
        assertThat(page.driver().switchTo().activeElement().getText()).isEqualTo("Unpin this curve");

        page.find("#link-changes summary").sendKeys(Keys.TAB);
        page.driver().switchTo().activeElement().sendKeys(Keys.ARROW_LEFT);
        page.settle();
        assertThat(page.text(".verdict")).startsWith("With a buffer of");
    }

    @Test
    void everyViewFitsAPhoneInEitherTheme() {
        page.resize(360, 740);
        page.open(LINK);

        for (String view : List.of("Long run", "Over time", "Two buffers", "Size it")) {
            page.click(view);
            String background = page.find("body").getCssValue("background-color");
            page.find("#theme").click();

            assertThat(page.find("body").getCssValue("background-color")).isNotEqualTo(background);
            assertThat(page.has("#answer canvas")).as(view).isTrue();
            assertThat(page.script("const page = document.documentElement; return page.scrollWidth - page.clientWidth"))
                    .as(view)
                    .isEqualTo(0L);
        }
    }
}
