package org.fluidq.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fluidq.api.Requests.STATIONARY;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.fluidq.numerics.Work;
import org.fluidq.service.SolverRunner;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

class OverloadTest extends HttpTest {

    @Autowired
    private SolverRunner runner;

    @Test
    void whileEverySolverIsTakenOnlyNewHeavyWorkIsTurnedAway() throws InterruptedException {
        String cached = Requests.bufferedCalls(400);
        client.post(STATIONARY, cached).ok();
        CompletableFuture<Boolean> release = new CompletableFuture<>();
        try {
            takeEverySolverUntil(release);

            Reply heavy = client.post(STATIONARY, Requests.bufferedCalls(401));

            assertThat(heavy.problem(503, "busy")).contains("Try again");
            assertThat(heavy.headers().firstValue("Retry-After")).contains("2");
            assertThat(client.post(STATIONARY, cached).ok().at("/cache/hit").asBoolean())
                    .isTrue();
            assertThat(client.get("/actuator/health/readiness").status()).isEqualTo(200);
        } finally {
            release.complete(true);
        }
        assertThat(client.post(STATIONARY, Requests.bufferedCalls(401)).status())
                .isEqualTo(200);
    }

    private void takeEverySolverUntil(CompletableFuture<Boolean> release) throws InterruptedException {
        int solvers = Runtime.getRuntime().availableProcessors();
        CountDownLatch taken = new CountDownLatch(solvers);
        for (int i = 0; i < solvers; i++) {
            new Thread(() -> holdSolver(taken, release)).start();
        }
        taken.await();
    }

    private void holdSolver(CountDownLatch taken, CompletableFuture<Boolean> release) {
        RequestContextHolder.setRequestAttributes(new ServletRequestAttributes(new MockHttpServletRequest()));
        runner.run("test", job -> {
            Work.spend(1e12);
            taken.countDown();
            return release.join();
        });
    }
}
