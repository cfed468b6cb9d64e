package org.fluidq.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class ReferenceCasesTest extends HttpTest {

    static final List<String> FILES = List.of(
            "one-drain.json",
            "general.json",
            "refusals.json",
            "transient.json",
            "two-buffer.json",
            "sizing.json",
            "mixes.json",
            "reach.json",
            "exports.json",
            "first-passage.json",
            "priority.json",
            "thresholds.json",
            "any-two-buffer.json",
            "vocabulary.json",
            "bursts.json");

    @TestFactory
    Stream<DynamicTest> everyCaseGetsItsExpectedAnswer() {
        return ReferenceCase.all().stream()
                .map(reference -> dynamicTest(
                        reference.toString(),
                        () -> assertThat(reference.faults(reference.post(client)))
                                .as(reference.toString())
                                .isEmpty()));
    }
}
