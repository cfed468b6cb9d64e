package org.fluidq.api.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.springframework.test.context.TestPropertySource;

/** These are the settings of the access tests, so that both share one service. */
@TestPropertySource(properties = {"fluidq.api-key=sesame", "fluidq.cors-origins=https://charts.example"})
class KeyPromptTest extends BrowserTest {

    @Test
    void asksUntilTheKeyIsRightAndNeverSharesIt() {
        expectRefusal(401);
        page.visit(LINK);

        answerPrompt("This service needs a key.", Keys.ESCAPE);
        page.settle();
        assertThat(page.text("#problem")).contains("needs an API key");

        page.find("#problem button").click();
        answerPrompt("This service needs a key.", "wrong", Keys.ENTER);
        answerPrompt("The service did not accept that key.", "sesame", Keys.ENTER);
        page.settle();

        assertThat(page.figure("Load")).isEqualTo(0.625);
        assertThat(page.copiedBy("Copy as curl"))
                .contains("Bearer $FLUIDQ_API_KEY")
                .doesNotContain("sesame");
        assertThat(page.copiedBy("Copy link")).doesNotContain("sesame");
    }

    private void answerPrompt(String reason, CharSequence... keys) {
        page.await(() -> page.text("#key-reason").equals(reason));
        page.find("#key").sendKeys(keys);
    }
}
