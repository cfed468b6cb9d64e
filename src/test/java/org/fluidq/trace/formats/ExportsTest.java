package org.fluidq.trace.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URL;
import java.net.URLClassLoader;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.fluidq.model.Refusal;
import org.fluidq.trace.SampleKind;
import org.fluidq.trace.Trace;
import org.fluidq.trace.csv.CsvSamples;
import org.fluidq.trace.export.Export;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.core.JsonParser;

/** The library by itself, on synthetic exports. */
class ExportsTest {

    private static final String PROMETHEUS = """
            {"status": "success", "data": {"resultType": "matrix", "result": [
              {"metric": {"device": "lo"}, "values": [[1741600800, "1"], [1741600860, "1"]]},
              {"metric": {"device": "eth0"}, "values": [[1741600800, "5"], [1741600860, "7"]]}]}}""";

    public static final class LibraryUser implements ToDoubleFunction<String> {
        @Override
        public double applyAsDouble(String reply) {
            Export export = Exports.read(reply);
            Trace trace = Trace.of(export.only("series", "device=eth0").samples(), SampleKind.RATE, null);
            return trace.meanRate();
        }
    }

    @Test
    @SuppressWarnings("unchecked") // The class is LibraryUser, from another loader.
    void readsAPrometheusReplyWithNothingButJacksonCore() throws Exception {
        URL[] classPath = Stream.of(LibraryUser.class, Exports.class, JsonParser.class)
                .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
                .toArray(URL[]::new);
        try (URLClassLoader loader = new URLClassLoader(classPath, ClassLoader.getPlatformClassLoader())) {
            ToDoubleFunction<String> user = (ToDoubleFunction<String>) loader.loadClass(LibraryUser.class.getName())
                    .getConstructor()
                    .newInstance();

            assertThat(user.applyAsDouble(PROMETHEUS)).isEqualTo(6);
            assertThatThrownBy(() -> loader.loadClass("org.springframework.util.StringUtils"))
                    .isInstanceOf(ClassNotFoundException.class);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"{\"values\": [1, 2", "{\"values\": [1]} {}"})
    void malformedJsonIsARefusalWithItsPlace(String text) {
        assertThatThrownBy(() -> Exports.read(text))
                .isInstanceOf(Refusal.class)
                .hasMessageStartingWith("Malformed JSON at line 1");
    }

    @Test
    void aRepeatedFieldIsNamedAsTheServiceNamesIt() {
        assertThatThrownBy(() -> Exports.read("{\"values\": [1], \"values\": [2]}"))
                .hasMessageStartingWith("values: is repeated");
    }

    @Test
    void theFirstFaultInJsonIsTheOneNamed() {
        assertThatThrownBy(() -> Exports.read("{\"values\": [1, -2, ")).hasMessageStartingWith("values[1]: must be");
    }

    @Test
    void csvSamplesTakesEveryTextForATable() {
        String file = "{device=eth0},time\n5,1741600800\n7,1741600860";

        assertThat(Trace.of(CsvSamples.read(file, null, null), SampleKind.RATE, null)
                        .meanRate())
                .isEqualTo(6);
    }
}
