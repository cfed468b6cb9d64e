package org.fluidq.api.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.fluidq.deploy.Nginx;
import org.fluidq.deploy.Replica;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.test.context.TestPropertySource;

/** These are the settings of {@link SwaggerPrefixTest}, so that both share one service. */
@TestPropertySource(properties = "server.servlet.context-path=/fluidq")
class PagePrefixTest extends BrowserTest {

    @Test
    void thePageWorksUnderAContextPathWithoutItsLastSlash() {
        assertWorksAt(client.url() + "/fluidq", "");
    }

    @Test
    void andBehindAProxyThatStripsAPrefix(@TempDir Path scratch) throws IOException {
        try (Replica proxy = Nginx.stripping(scratch, "/tools", client)) {
            assertWorksAt(proxy.client().url() + "/tools/fluidq", "/");
        }
    }

    private void assertWorksAt(String root, String path) {
        Page prefixed = new Page(page.driver(), root);
        prefixed.open(path);
        prefixed.await(() -> prefixed.has("#gallery button"));

        prefixed.click("A byte counter from Prometheus");

        assertThat(prefixed.has("#backtest")).isTrue();
        assertThat(prefixed.copiedBy("Copy as curl")).contains(root + "/v1/traces/fit?", root + "/v1/sizing");
        assertThat(prefixed.copiedBy("Copy link")).startsWith(root + "/#v=1&");
        assertThat(prefixed.find(".masthead a").getDomProperty("href")).startsWith(root + "/swagger-ui");
    }
}
