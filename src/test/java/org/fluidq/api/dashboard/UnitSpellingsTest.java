package org.fluidq.api.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The page reads units itself, so each spelling is put to it and to the service. */
class UnitSpellingsTest extends BrowserTest {

    private static final String SPELLINGS = """
            20ms, 20 ms, 0.1 min, 1d, 1.5e-1 h, .5 w, 2. s, +3 sec, 7 ns, 7 us, 7 \u00b5s, 7 \u03bcs, 7 msec, 2 secs, 1 second
            2 seconds, 2 mins, 1 minute, 2 minutes, 1 hr, 1 hour, 2 hours, 1 day, 2 days, 1 week, 2 weeks, 5\u00a0ms
            1 S, 1 MS, 1 Ms, 1 H, 1 D, 1 y, 1 ms s, 1 constructor, 12.5/s, 100/h, 3 / min, 1/d, 2/ms, 1/x, 1/
            1b, 1B, 1 bit, 8 Bits, 1 byte, 2 BYTES, 3 octets, 1 kb, 1 Kb, 1 kB, 1 KB, 5 MB, 5 Mb, 1 GB, 1 TB, 1 PB
            1 KiB, 1 kiB, 1 MiB, 1 Gibit, 1 TiB, 1 PiB, 1 mebibyte, 1 Kilobit, 1 megabytes, 1 MByte, 1 M bit, 1 gbit
            1 mb, 1 mB, 1 mbit, 1 gb, 1 gB, 1 g b, 1 tb, 1 giB, 1 miB, 1 EB, 1 pkt, 1 packets, 1 kp, 1 Mi, 1 Mil
            10 Gbit/s, 10Gbit/s, 1.25 Gbps, 40 MB/s, 40 MBps, 1 bps, 1 kbps, 1 Mb / s, 1 kB/min, 1 GB/h, 1 GB/Hour
            1 bit/SEC, 1 gbit/s, 1 megabit/second, 1 Mbitps, 1 MiB/s, 1 gbps, 1 mbps, 1 gb/s, 1 mbit/s, 1 MBs, 1 Gbs
            1 GB/d, 1 MB/ms, 1 pps, 1 GBPS, 1e999 s, 1e3kbit
            """;

    /** A request with a place for a quantity of each kind. Sizing writes the model back in seconds and bits. */
    private static final String REQUEST = """
            {"model": {"source": {"type": "superposition", "sources": [
                         {"type": "onOff", "peakRate": 0, "on": {"mean": TIME}, "off": {"rate": FREQUENCY}},
                         {"type": "constant", "rate": RATE}]},
                       "bufferSize": FLUID},
             "solveFor": "outputRate", "target": {"lossRatio": 0.5}}""";

    private static final Map<String, String> PLACES = Map.of(
            "TIME", "/model/source/sources/0/on/mean",
            "FREQUENCY", "/model/source/sources/0/off/rate",
            "RATE", "/model/source/sources/1/rate",
            "FLUID", "/model/bufferSize");

    @TestFactory
    Stream<DynamicTest> thePageReadsEachAsTheServiceDoes() {
        page.open(LINK);
        page.script(
                "return import('/dashboard/text/quantities.js').then(module => void Object.assign(window, module))");
        return SPELLINGS
                .lines()
                .flatMap(line -> Stream.of(line.split(", ")))
                .map(text -> dynamicTest(text, () -> compare(text)));
    }

    private void compare(String text) {
        Object dimension = page.script("return parseQuantity(arguments[0])?.dimension.toUpperCase()", text);
        PLACES.forEach((kind, place) -> {
            String request = REQUEST.replace(kind, "\"" + text + "\"").replaceAll("TIME|FREQUENCY|RATE|FLUID", "1");
            if (kind.equals(dimension)) {
                Number read = (Number) page.script("return parseQuantity(arguments[0]).value", text);
                assertThat(read.doubleValue())
                        .isCloseTo(
                                client.post("/v1/sizing", request)
                                        .ok()
                                        .at(place)
                                        .doubleValue(),
                                withinPercentage(1e-12));
            } else {
                String field = place.substring(1).replaceAll("/(\\d)", "[$1]").replace('/', '.');
                assertThat(client.post("/v1/sizing", request).invalid(field)).startsWith("must be");
            }
        });
    }
}
