package org.fluidq.api.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The modules that read and write numbers, called in the browser. */
class NumberTextTest extends BrowserTest {

    private static final String CASES = """
            parseNumber("1.1k")                          | 1100
            parseNumber("2e-3 M")                        | 2000
            parseNumber(".5m")                           | 0.0005
            parseNumber("0.1%")                          | 0.001
            parseNumber("1,000")                         | undefined
            parseNumber("0x10")                          | undefined
            parseNumber("1e999")                         | undefined
            parseNumber("5 s")                           | undefined
            parseNumber("")                              | undefined
            typed(768000)                                | 768k
            typed(1e-6)                                  | 1e-6
            decimal(1.234e-290)                          | 1.23 × 10⁻²⁹⁰
            decimal(9.999e-7)                            | 10⁻⁶
            percent(0.99999)                             | 99.999%
            roundUp(1.1, 2)                              | 1.1
            roundUp(1.2301e-7, 3)                        | 1.24e-7
            roundUp(99991, 4)                            | 100000
            chance({tail: 1.234e-8, error: 1e-20})       | 1.23 × 10⁻⁸
            chance({tail: 1.234e-8, error: 1e-9})        | 1.2 × 10⁻⁸ ± 9%
            chance({tail: 1.234e-50, error: 2.5e-45})    | < 3 × 10⁻⁴⁵
            chance({tail: 0.99996, error: 1e-12})        | 0.99996
            chance({tail: 0, error: 0})                  | 0
            unitsOf("bit", "s").rate.format(999999)      | 1 Mbit/s
            unitsOf("bit", "s").time.format(0.00002)     | 20 µs
            unitsOf("bit", "s").time.format(3600)        | 3,600 s
            unitsOf("B", "s").fluid.measured(1234, 50)   | 1.2 kB ± 5%
            unitsOf("B", "s").fluid.measured(1234, 900)  | < 3 kB
            span(1e9, unitsOf("", "s").time)             | 31.7 years
            span(600, unitsOf("", "min").time)           | 10 h
            span(600, unitsOf("", "").time)              | 600
            unitsOf("", "").fluid.format(0.352)          | 0.352
            unitsOf("B", "h").fluid.format(2e21)         | 2 × 10²¹ B
            """;

    @TestFactory
    Stream<DynamicTest> readsAndWrites() {
        page.open(LINK);
        page.script("""
                const names = ["format", "typed-numbers", "units"];
                return Promise.all(names.map(name => import(`/dashboard/text/${name}.js`)))
                    .then(modules => void Object.assign(window, ...modules));""");

        return CASES.lines()
                .map(line -> line.split("\\s+\\| ", 2))
                .map(sides -> dynamicTest(sides[0], () -> {
                    String result = (String) page.script("return String(" + sides[0] + ")");

                    assertThat(result.replace('\u00a0', ' ')).as(sides[0]).isEqualTo(sides[1]);
                }));
    }
}
