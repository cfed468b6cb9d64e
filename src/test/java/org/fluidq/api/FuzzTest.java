package org.fluidq.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fluidq.api.openapi.Example;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.springframework.test.context.TestPropertySource;

/**
 * Sends mutations of every example, and so covers every route. A short deadline keeps the run quick; a computation
 * that ignored it would fail on the client's own time limit.
 */
@TestPropertySource(properties = "fluidq.limits.deadline=250ms")
class FuzzTest extends HttpTest {

    private static final long SEED = Long.getLong("fuzz.seed", 1);
    private static final int MUTATIONS_PER_EXAMPLE = Integer.getInteger("fuzz.mutations", 40);

    private static final List<String> FIT_PARAMETERS = List.of("interval", "states", "levels", "counterBits", "column");
    private static final List<String> PLAN_PARAMETERS = List.of("interval", "delay", "tail", "outputRate", "series");
    private static final Set<Integer> STATUSES = Set.of(200, 400, 422, 503);

    /** A class may be named NaN, and the answer repeats its name. */
    private static final Pattern NOT_A_NUMBER =
            Pattern.compile("(?<!\"name\":|\"decidedBy\":)\"-?(NaN|Infinity)\"|[:,\\[]null");

    private static final Pattern JAVA = Pattern.compile("Exception|java\\.|org\\.fluidq|jackson");

    @TestFactory
    Stream<DynamicTest> noMutationBreaksTheService() {
        return Example.all().stream()
                .map(example -> dynamicTest(example.path() + " " + example.name(), () -> {
                    Mutations mutations = new Mutations(SEED + example.name().hashCode());
                    List<String> faults = new ArrayList<>();
                    for (int i = 0; i < MUTATIONS_PER_EXAMPLE; i++) {
                        byte[] body = mutations.of(example);
                        Reply reply = client.post(example, body);
                        if (!isSound(reply)) {
                            faults.add("%n%s %.900s%n  got %d %.400s"
                                    .formatted(example.path(), new String(body, UTF_8), reply.status(), reply.text()));
                        }
                    }
                    assertThat(faults).isEmpty();
                }));
    }

    @TestFactory
    Stream<DynamicTest> noDamagedExportBreaksAReader() {
        return ReferenceCase.all().stream()
                .filter(reference -> reference.definition().has("file"))
                .map(reference -> dynamicTest(reference.toString(), () -> {
                    Mutations mutations =
                            new Mutations(SEED + reference.toString().hashCode());
                    String fit = reference.definition().get("path").asString();
                    String plan = fit.replace("/fit", "/plan") + (fit.contains("?") ? "&" : "?")
                            + "delay=60&tail=0.01&outputRate=1e7";
                    for (int i = 0; i < MUTATIONS_PER_EXAMPLE / 2; i++) {
                        String path = i % 2 == 0
                                ? mutations.ofPath(fit, FIT_PARAMETERS)
                                : mutations.ofPath(plan, PLAN_PARAMETERS);
                        Reply reply = client.post(path, "text/plain", mutations.ofExport(reference.file()));
                        assertThat(isSound(reply))
                                .as("mutation %d, %s: %.400s", i, path, reply.text())
                                .isTrue();
                    }
                }));
    }

    /** A model with thresholds cannot be sampled to fit the deadline. */
    @Test
    void aLongSolveEndsAtTheDeadline() {
        Reply reply = client.post(
                Requests.STATIONARY,
                Requests.bufferedCalls(1500)
                        .replace(
                                "\"bufferSize\"", "\"thresholds\": [{\"level\": 25, \"admit\": 0.9}], \"bufferSize\""));

        assertThat(reply.problem(503, "timeout")).contains("deadline of 0.25 s");
        assertThat(Metrics.of(client).sum("fluidq_solves_running")).isZero();
    }

    private static boolean isSound(Reply reply) {
        if (reply.status() == 200) {
            return !NOT_A_NUMBER.matcher(reply.text()).find()
                    && allWithin(reply, "tail", 1)
                    && allWithin(reply, "cdf", 1)
                    && allWithin(reply, "error", Double.MAX_VALUE);
        }
        return STATUSES.contains(reply.status())
                && reply.json().has("code")
                && !JAVA.matcher(reply.text()).find();
    }

    private static boolean allWithin(Reply reply, String field, double most) {
        return reply.json().findValues(field).stream()
                .allMatch(value -> value.asDouble() >= 0 && value.asDouble() <= most);
    }
}
