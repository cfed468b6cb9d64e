package org.fluidq.api;

import org.junit.jupiter.api.BeforeEach;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;

/** Extend this to talk to the one running service that the HTTP tests share. */
@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
public abstract class HttpTest {

    @LocalServerPort
    private int port;

    protected Client client;

    @BeforeEach
    void connect() {
        client = new Client("http://127.0.0.1:" + port);
    }
}
