package org.fluidq.api.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.fluidq.deploy.Nginx;
import org.fluidq.deploy.Replica;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.test.context.TestPropertySource;

@TestPropertySource(properties = "server.servlet.context-path=/fluidq")
class SwaggerPrefixTest extends BrowserTest {

    @Test
    void swaggerUiWorksUnderAContextPath() {
        assertSendsARequest(client.url() + "/fluidq");
        assertThat(client.get("/fluidq/v3/api-docs").ok().at("/servers/0/url").asString())
                .isEqualTo("/fluidq");
        client.get("/v3/api-docs").problem(404, "not-found");
    }

    @Test
    void andBehindAProxyThatStripsAPrefix(@TempDir Path scratch) throws IOException {
        try (Replica proxy = Nginx.stripping(scratch, "/tools", client)) {
            assertSendsARequest(proxy.client().url() + "/tools/fluidq");
        }
    }

    private void assertSendsARequest(String root) {
        new Page(page.driver(), root).visit("/swagger-ui.html");
        for (String step : new String[] {".opblock-summary-control", "button.execute"}) {
            page.await(() -> page.has(step));
            page.find(step).click();
        }
        page.await(() -> page.has(".live-responses-table tbody .response-col_status"));

        assertThat(page.text(".request-url pre")).startsWith(root + "/v1/");
        assertThat(page.text(".live-responses-table tbody .response-col_status"))
                .isEqualTo("200");
    }
}
