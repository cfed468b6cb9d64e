package org.fluidq.trace.formats;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.fluidq.model.Refusal;
import org.fluidq.trace.ReadingOptions;
import org.fluidq.trace.SyntheticTraces;
import org.fluidq.trace.Trace;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every listed format needs a synthetic sample here. In the samples, ~ ends a line and ' is a quotation mark. */
class FormatContractTest {

    private record Sample(String text, Consumer<String> check) {}

    private static final Map<Class<? extends Format>, Sample> SAMPLES = Map.ofEntries(
            entry(ValueList.class, read("{'values': [5, 7, 2]}", null, null)),
            entry(
                    GraphiteReply.class,
                    read(
                            "[{'target': 'wan0', 'datapoints': [[5, 1741600800], [7, 1741601100], [2, 1741601400]]}]",
                            "wan0",
                            null)),
            entry(
                    RrdXport.class,
                    read(
                            "{'meta': {'start': 1741600800, 'step': 300, 'legend': ['out', 'in']}, 'data': [[1, 5], [1, 7], [1, 2]]}",
                            "in",
                            null)),
            entry(
                    CloudWatchReply.class,
                    read(
                            "{'Datapoints': [{'Timestamp': 1741600800, 'Sum': 1500, 'Unit': 'Bytes'}, {'Timestamp': 1741601100, 'Sum': 2100}, {'Timestamp': 1741601400, 'Sum': 600}]}",
                            null,
                            "B/s")),
            entry(
                    PrometheusReply.class,
                    read(
                            "{'status': 'success', 'data': {'result': [{'metric': {'if': 'wan0'}, 'values': [[1741600800, '5'], [1741601100, '7'], [1741601400, '2']]}]}}",
                            "if=wan0",
                            null)),
            entry(InfluxJson.class, refused("{'results': [{'series': []}]}", "Ask for CSV")),
            entry(ValueList.OtherJson.class, refused("{'rates': [5, 7, 2]}", "rates: is not a field")),
            entry(Markup.class, refused("<xport><meta/></xport>", "rrdtool xport --json")),
            entry(GraphiteRaw.class, read("wan0,1741600800,1741601700,300|5.0,7.0,2.0", "wan0", null)),
            entry(
                    InfluxShell.class,
                    read(
                            "name: net~tags: if=wan0~time       in~----       --~1741600800 5~1741601100 7~1741601400 2",
                            "if=wan0",
                            null)),
            entry(RrdFetch.class, read("   in   42~~1741600800: 1 5~1741601100: 1 7~1741601400: 1 2", "42", null)),
            entry(
                    MrtgLog.class,
                    read("1741601400 900 800~1741601400 2 1 9 9~1741601100 7 1 9 9~1741600800 5 1 9 9", "in", "B/s")),
            entry(
                    Sadf.class,
                    read(
                            "# hostname;interval;timestamp;IFACE;rxpck/s;rxkB/s~gw;300;1741600800;eth0;9;5~gw;-1;1741600900;LINUX-RESTART~gw;300;1741601100;eth0;9;7~gw;300;1741601400;eth0;9;2",
                            null,
                            null)),
            entry(
                    FluxCsv.class,
                    read(
                            "#default,wan0,,,~,result,table,_time,_value~,,0,1741600800,5~,,0,1741601100,7~,,0,1741601400,2~#default,lan1,,,~,result,table,_time,_value~,,1,1741600800,1~,,1,1741601100,1",
                            "wan0",
                            null)),
            entry(
                    Prtg.class,
                    read(
                            "Date Time,In (Volume),In (Speed),Coverage~2025-03-10 10:00,1 KByte,5 bit/s,100 %~2025-03-10 10:05,1 KByte,7 bit/s,100 %~2025-03-10 10:10,1 KByte,2 bit/s,100 %",
                            null, "bit/s")),
            entry(
                    Wireshark.PacketList.class,
                    read("frame.time_relative,frame.len~0.0,1000~0.5,500~310.2,2100~640.9,600", null, "B/s")),
            entry(Wireshark.IoGraph.class, read("Interval start,All Packets~0,1500~300,2100~600,600", null, null)),
            entry(
                    CloudWatchCsv.class,
                    read(
                            "Id,m1~StatusCode,Complete~Label,NetworkIn~2025/03/10 10:00:00,5~2025/03/10 10:05:00,7~2025/03/10 10:10:00,2",
                            "NetworkIn",
                            null)),
            entry(
                    InfluxCsv.class,
                    read(
                            "name,tags,time,in~net,if=wan0,1741600800,5~net,if=wan0,1741601100,7~net,if=wan0,1741601400,2",
                            "if=wan0",
                            null)),
            entry(TableFormat.class, read("time,in~1741600800,5~1741601100,7~1741601400,2", null, null)));

    /** A sample in which one series has the rates 5, 7 and 2, five minutes apart. */
    private static Sample read(String sample, String series, String unit) {
        return new Sample(sample, text -> {
            Trace trace = Trace.of(
                    Exports.read(text).only("series", series).samples(), new ReadingOptions(null, 300.0, null));

            assertThat(SyntheticTraces.ratesOf(trace)).containsExactly(5, 7, 2);
            assertThat(trace.unit()).isEqualTo(unit);
        });
    }

    private static Sample refused(String sample, String message) {
        return new Sample(
                sample,
                text -> assertThatThrownBy(() -> Exports.read(text))
                        .isInstanceOf(Refusal.class)
                        .hasMessageContaining(message));
    }

    static Stream<Named<Format>> formats() {
        return Exports.FORMATS.stream()
                .map(Supplier::get)
                .map(format -> Named.of(format.getClass().getSimpleName(), format));
    }

    @ParameterizedTest
    @MethodSource("formats")
    void isTheFirstToRecogniseItsSampleAndReadsIt(Format format) {
        assertThat(SAMPLES).containsKey(format.getClass());
        Sample sample = SAMPLES.get(format.getClass());
        String text = sample.text().replace('~', '\n').replace('\'', '"');

        assertThat(Exports.formatOf(new Body(text, null, null, 32))).hasSameClassAs(format);
        sample.check().accept(text);
    }
}
