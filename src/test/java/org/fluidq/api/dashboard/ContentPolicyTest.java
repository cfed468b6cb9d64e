package org.fluidq.api.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.openqa.selenium.logging.LogType;

class ContentPolicyTest extends BrowserTest {

    @Test
    void theDashboardCannotTurnTextIntoMarkup() {
        page.open(LINK);

        assertThat(client.get("/")
                        .headers()
                        .firstValue("Content-Security-Policy")
                        .orElseThrow())
                .contains("default-src 'self'", "frame-ancestors 'none'")
                .doesNotContain("unsafe");
        assertThatThrownBy(() -> page.script("document.body.innerHTML = '<b>markup</b>'"))
                .hasMessageContaining("TrustedHTML");
        assertThat(page.driver().manage().logs().get(LogType.BROWSER).getAll())
                .as("the console errors that every other test must be free of")
                .anyMatch(entry -> entry.getMessage().contains("TrustedHTML"));
    }

    @Test
    void swaggerUiStillSendsARequest() {
        page.visit("/swagger-ui/index.html");

        for (String step : new String[] {".opblock-summary-control", "button.execute"}) {
            page.await(() -> page.has(step));
            page.find(step).click();
        }
        page.await(() -> page.has(".live-responses-table tbody .response-col_status"));

        assertThat(page.text(".live-responses-table tbody .response-col_status"))
                .isEqualTo("200");
    }
}
