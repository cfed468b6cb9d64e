package org.fluidq.api.access;

import java.util.List;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * Who may call the service.
 *
 * @param apiKey the bearer token that /v1 and the metrics require; blank leaves them open
 * @param corsOrigins the origins whose pages may call the service from a browser
 */
@ConfigurationProperties("fluidq")
record Access(@DefaultValue("") String apiKey, @DefaultValue List<String> corsOrigins) {

    Access {
        apiKey = apiKey.strip(); // A key read from a file usually ends in a line break.
    }
}
