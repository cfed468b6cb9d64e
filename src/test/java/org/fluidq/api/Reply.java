package org.fluidq.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpHeaders;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What the service answered. */
public record Reply(int status, HttpHeaders headers, String text) {

    public JsonNode json() {
        return JsonMapper.shared().readTree(text);
    }

    /** The body, which must have come with a 200. */
    public JsonNode ok() {
        assertThat(status).as(text).isEqualTo(200);
        return json();
    }

    /** Asserts that this is a problem of the given kind, and returns its detail. */
    public String problem(int expectedStatus, String expectedCode) {
        assertThat(status).as(text).isEqualTo(expectedStatus);
        assertThat(headers.firstValue("Content-Type")).contains("application/problem+json");
        assertThat(json().path("code").asString()).as(text).isEqualTo(expectedCode);
        return json().path("detail").asString();
    }

    /** Asserts that the request was refused for this field, and returns the field's message. */
    public String invalid(String field) {
        problem(400, "invalid-request");
        assertThat(json().at("/errors/0/field").asString()).as(text).isEqualTo(field);
        return json().at("/errors/0/message").asString();
    }
}
