package org.fluidq.trace.formats;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.fluidq.trace.SampleKind.RATE;
import static org.fluidq.trace.SampleKind.VOLUME;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fluidq.trace.ReadingOptions;
import org.fluidq.trace.SampleKind;
import org.fluidq.trace.SyntheticTraces;
import org.fluidq.trace.Trace;
import org.fluidq.trace.export.Export;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Synthetic files in the shapes that monitoring tools write. In the short ones, ~ ends a line. */
class TableFormatsTest {

    private static final long EPOCH = 1_741_600_800;

    private static Export export(String file, String column) {
        return Exports.read(file.replace("~", "\n"), column, null);
    }

    private static Trace read(String file, String column, String series, SampleKind kind, Double interval) {
        return Trace.of(
                export(file, column).only("series", series).samples(), new ReadingOptions(kind, interval, null));
    }

    private static double[] rates(String file, String column, String series) {
        return SyntheticTraces.ratesOf(read(file, column, series, null, null));
    }

    private static List<String> names(String file, String column) {
        return export(file, column).entries().stream().map(Export.Entry::name).toList();
    }

    private static String lines(String heading, int count, IntFunction<String> line) {
        return IntStream.range(0, count).mapToObj(line).collect(joining("\n", heading + "\n", "\n"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            943 kb/s      | 943e3    | bit/s
            4.5 MiB/s     | 4718592  | B/s
            2.5 Kib/s     | 2560     | bit/s
            1.5Gbps       | 1.5e9    | bit/s
            12 mbps       | 12e6     | bit/s
            12 MBps       | 12e6     | B/s
            4.25 Mbit/s   | 4.25e6   | bit/s
            "1,25 Mbit/s" | 1.25e6   | bit/s
            2 KByte/s     | 2048     | B/s
            120 kB/min    | 2000     | B/s
            1.5 kp/s      | 1500     | packet/s
            < 0.5 kbit/s  | 500      | bit/s
            45 %          | 45       | %
            1.5 Mil       | 1.5e6    |
            """)
    void convertsAUnitToItsBasePerSecond(String cell, double rate, String unit) {
        Trace trace =
                read("time,in~1741600800,%s~1741600860,0~1741600920,%1$s".formatted(cell), null, null, null, null);

        assertThat(SyntheticTraces.ratesOf(trace)).containsExactly(rate, 0, rate);
        assertThat(trace.unit()).isEqualTo(unit);
    }

    @Test
    void aUnitMustAgreeWithTheKind() {
        String amounts = "time,in~1741600800,6 MB~1741600860,120 kB";

        assertThat(SyntheticTraces.ratesOf(read(amounts, null, null, VOLUME, null)))
                .containsExactly(1e5, 2e3);
        assertThat(read(amounts, null, null, RATE, null).warnings().toString()).contains("kind=volume");
        assertThatThrownBy(() -> rates(amounts, null, null)).hasMessageStartingWith("kind: is required");
        assertThatThrownBy(() -> read(amounts.replace("B", "B/s"), null, null, VOLUME, null))
                .hasMessageStartingWith("kind: is volume, but the export shows that each value is a rate");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "        in        out~~1741600800: 5.0e+00 1.0e+00~1741600860: 7.0e+00 -nan~1741600920: 2.0e+00 3.0e+00",
                "        in        out~~1741600800: 5,0e+00 1,0e+00~1741600860: 7,0e+00 nan~1741600920: 2,0e+00 3,0e+00",
                "# time in out~1741600800 5 1~1741600860 7 4~1741600920 2 3",
                "date time in~2025-03-10 10:00:00 5~2025-03-10 10:01:00 7~2025-03-10 10:02:00 2",
                "Traffic of gw~time in~2025-03-10 10:00:00 UTC 5 b/s~2025-03-10 10:01:00 UTC 7 b/s~2025-03-10 10:02:00 UTC 2 b/s",
                "Sample time   bytes out   in~1741600800 1 5~1741600860 4 7~1741600920 3 2",
                "name: net~time                out in~----                --- --~1741600800000000000 1   5~1741600860000000000     7~1741600920000000000 3   2",
                "time,in~1741600800,5~1741600860,7~time,in~1741600920,2"
            })
    void readsColumnsBetweenSpacesAndUnderRepeatedHeadings(String file) {
        assertThat(rates(file, "in", null)).containsExactly(5, 7, 2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Series;Time;Value~wan0;1741600800;5~wan0;1741600860;7~wan0;1741600920;2~lan1;1741600800;1~lan1;1741600860;1",
                "wan0,2025-03-10 10:00:00,5~wan0,2025-03-10 10:01:00,7~wan0,2025-03-10 10:02:00,2~lan1,2025-03-10 10:00:00,1~lan1,2025-03-10 10:01:00,1~lan1,2025-03-10 10:02:00,1",
                "time,which,bps~1741600800,wan0,5~1741600807,lan1,1~1741600860,wan0,7~1741600867,lan1,1~1741600920,wan0,2~1741600927,lan1,1",
                "time,device,bps~1741600800,wan0,5~1741600860,wan0,7~1741600920,wan0,2~1741700800,lan1,1~1741700860,lan1,1",
                "name,tags,time,in~net,\"host=gw,if=wan0\",1741600800,5~net,\"host=gw,if=wan0\",1741600860,7~net,\"host=gw,if=wan0\",1741600920,2~name,tags,time,in~net,\"host=gw,if=lan1\",1741600800,1~net,\"host=gw,if=lan1\",1741600860,1",
                "name: net~tags: host=gw, if=wan0~time       in~----       --~1741600800 5~1741600860 7~1741600920 2~~name: net~tags: host=gw, if=lan1~time       in~----       --~1741600800 1~1741600860 1",
                "#group,false,false,false,true~,table,_time,_value,interface~,0,1741600800,5,wan0~,0,1741600860,7,wan0~,0,1741600920,2,wan0~~#group,false,true,false,false~,table,interface,_time,_value~,1,lan1,1741600800,1~,1,lan1,1741600860,1",
                "wan0,1741600800,1741600980,60|5.0,7.0,2.0~lan1,1741600800,1741600980,60|1.0,None,1.0",
                "#default,wan0,,,~,result,table,_time,_value~,,0,1741600800,5~,,0,1741600860,7~,,0,1741600920,2~~#default,lan1,,,~,result,table,_time,_value~,,0,1741600800,1~,,0,1741600860,1",
                "Result: _result~Table: keys: [if]~if:string            _time:time  _value:float~---------  --------------------  ------------~     wan0  2025-03-10T10:00:00Z             5~     wan0  2025-03-10T10:01:00Z             7~     wan0  2025-03-10T10:02:00Z             2~Table: keys: [if]~if:string            _time:time  _value:float~---------  --------------------  ------------~     lan1  2025-03-10T10:00:00Z             1~     lan1  2025-03-10T10:01:00Z             1",
                "time,wan0,lan1~1741600800,5,1~1741600860,7,1~1741600920,2,1"
            })
    void seriesAreNeverMixed(String file) {
        assertThat(names(file, null)).containsExactly("wan0", "lan1");
        assertThat(rates(file, null, "wan0")).containsExactly(5, 7, 2);
        assertThatThrownBy(() -> rates(file, null, null)).hasMessageContainingAll("wan0", "lan1");
    }

    @Test
    void severalLabelsAndNumberedPortsNameASeries() {
        String file = lines(
                "time,site,port,in,out",
                40,
                i -> "%d,%s,%d,%d,1"
                        .formatted(EPOCH + 60L * (i / 4), i % 4 < 2 ? "north" : "south", i % 2 + 1, 100 + i % 4));

        assertThat(names(file, "in")).hasSize(4).contains("site=south, port=1");
        assertThat(names(file, null))
                .hasSize(8)
                .allSatisfy(name -> assertThat(rates(file, null, name)).hasSize(10));
        assertThat(rates(file, "in", "south,port=1")).containsOnly(102);
        assertThatThrownBy(() -> rates(file, "in", "south")).hasMessageStartingWith("series: must pick one");
        assertThatThrownBy(() -> rates(file, "in", "west")).hasMessageStartingWith("series: matches no series");
    }

    @Test
    void aStatusOrACountBesideOneSeriesDividesNothing() {
        String file = lines(
                "time,status,weekday,errors,in",
                200,
                i -> "%d,%s,%s,%d,%d"
                        .formatted(
                                EPOCH + 3600L * i, i % 2 == 0 ? "up" : "busy", "day" + i / 24 % 7, i % 3, i % 17 + 1));

        assertThat(rates(file, "in", null)).hasSize(200);
    }

    @Test
    void sadfSurvivesARestartAndMeansItsTraffic() {
        String heading = "# hostname;interval;timestamp;IFACE;rxpck/s;txpck/s;rxkB/s;txkB/s";
        IntFunction<String> row = i -> "gw;600;2025-03-10 1%d:00:01 UTC;%s;9.00;9.00;%d.50;1.00"
                .formatted(i / 2, i % 2 == 0 ? "lo" : "eth0", i);
        String file = lines(heading, 4, row) + "gw;-1;2025-03-10 11:30:00 UTC;LINUX-RESTART\t(2 CPU)\n"
                + lines(heading, 2, i -> row.apply(i + 4));

        assertThat(rates(file, "rxkB/s", "eth0")).containsExactly(1.5, 3.5, 5.5);
        assertThat(names(file, null)).hasSize(4).allMatch(name -> name.endsWith("xkB/s"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            3/15/2025 11:%02d:00 PM - 11:%02d:00 PM | 4,272 kbit/s | 1,758 KByte | Sums (of 9 values)
            15.03.2025 23:%02d:00 - 23:%02d:00      | 4.272 kbit/s | 1.758 KByte | Summen (von 9 Werten)
            """)
    void prtgGroupsThousandsAndCountsBytesInPowersOfTwo(String range, String speed, String volume, String footer) {
        String file = lines(
                        "Date Time,Date Time(RAW),In (Volume),In (Volume)(RAW),In (Speed),In (Speed)(RAW),Coverage,Coverage(RAW)",
                        9,
                        i -> "%s,45731.%d,\"%s\",1800192.0000,\"%s\",534000.0000,100 %%,0000010000"
                                .formatted(range.formatted(5 * i, 5 * i + 5), 9583 + 35 * i, volume, speed))
                + footer + ",,\"15 MByte\",16201728,,,,\n";

        assertThat(rates(file, null, null)).hasSize(9).containsOnly(4.272e6);
        assertThat(read(file, "In (Volume)", null, VOLUME, null).peakRate()).isEqualTo(1758 * 1024 / 300.0);
    }

    @Test
    void aNumberInCactisPreambleIsNoHeading() {
        String file =
                "Title,gw~Step,300~Host ID,3~\"\"~Date,Inbound,Outbound~1741600800,NaN,NaN~1741601100,1,5~1741601400,2,7";

        assertThat(rates(file, "3", null)).containsExactly(5, 7);
    }

    @Test
    void anMrtgLogLosesItsStubItsPaddingAndItsCoarsePart() {
        String file = "1741612837 225249600 112624800~1741612837 8 4 8 4~1741612537 20 10 20 10~1741612500 19 9 20 10"
                + "~1741612200 13 6 16 8~1741611900 0 0 0 0~1741611600 0 0 0 0~1741609800 0 0 0 0";

        Trace trace = read(file, "out", null, null, null);

        assertThat(SyntheticTraces.ratesOf(trace)).containsExactly(6, 9, 4);
        assertThat(trace.unit()).isEqualTo("B/s");
        assertThat(names(file, null)).containsExactly("in", "out");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            No.,Time,Source,Protocol,Length | %3$d,%1$.6f,host%4$d,TCP,%2$d |
            frame.time_relative,frame.len   | %.6f,%d                       |
            time,bytes                      | %.6f,%d                       |
            arrival size                    | %.6f %d                       | 2
            ''                              | %.6f %d                       |
            """)
    void packetsAreSummedAndNeverTakenForEvenSamples(String heading, String format, String column) {
        for (double inTrain : new double[] {0, 0.9}) {
            SplittableRandom random = new SplittableRandom(2);
            double[] times = new double[500];
            double[] bytes = new double[100];
            String file = lines(heading, times.length, i -> {
                double wait = random.nextDouble() < inTrain ? 12e-6 : 0.1 * random.nextExponential();
                times[i] = i == 0 ? 0 : times[i - 1] + wait;
                int length = random.nextInt(60, 1515);
                bytes[(int) times[i]] += length;
                return String.format(Locale.ROOT, format, times[i], length, i + 1, i % 2);
            });

            assertThat(SyntheticTraces.ratesOf(read(file, column, null, VOLUME, 1.0)))
                    .containsExactly(Arrays.copyOf(bytes, (int) times[times.length - 1] + 1));
            assertThatThrownBy(() -> rates(file, column, null)).hasMessageStartingWith("interval: is required");
            assertThatThrownBy(() -> read(file, column, null, VOLUME, null)).hasMessageContaining("interval=1");
        }
    }

    @Test
    void evenPacketsAndAnIoGraphAreSummedToo() {
        String voice = lines("No.,Time,Length", 100, i -> (i + 1) + "," + i / 50.0 + ",214");
        String graph = lines("\"Interval start\",\"All Packets\"", 20, i -> i / 10.0 + ",7");

        assertThat(SyntheticTraces.ratesOf(read(voice, null, null, null, 1.0))).containsExactly(10_700, 10_700);
        assertThat(read(graph, null, null, null, null).peakRate()).isCloseTo(70, withinPercentage(1e-9));
        assertThat(SyntheticTraces.ratesOf(read(graph, null, null, null, 1.0))).containsExactly(70, 70);
        assertThatThrownBy(() -> read(graph, null, null, null, 0.25)).hasMessageContaining("0.1 s apart");
    }

    @Test
    void timesSinceThePacketBeforeAreRefused() {
        String file = lines("No.,Time,Length", 30, i -> (i + 1) + ",0.0" + i * 7 % 10 + ",60");

        assertThatThrownBy(() -> read(file, null, null, null, 1.0)).hasMessageContaining("beginning of the capture");
    }

    @Test
    void emptyRowsArePaddingOnlyIfTheValuesKeepAStep() {
        SplittableRandom random = new SplittableRandom(6);
        String padded = lines("time,bytes", 300, i -> (EPOCH + 60L * i) + "," + (i % 5 == 0 && i != 50 ? "600" : ""));
        String lossy =
                lines("time,bytes", 300, i -> (EPOCH + 60L * i) + "," + (random.nextDouble() < 0.3 ? "600" : ""));

        assertThat(read(padded, null, null, VOLUME, null).peakRate()).isEqualTo(2);
        assertThat(read(padded, null, null, VOLUME, 60.0).peakRate()).isEqualTo(10);
        assertThat(read(padded, null, null, VOLUME, 60.0).warnings().toString()).contains("leave interval out");
        assertThat(read(lossy, null, null, VOLUME, null).peakRate()).isEqualTo(10);
    }

    @Test
    void volumesAtTwoResolutionsAreRefused() {
        String file =
                lines("time,bytes", 100, i -> (EPOCH + (i < 30 ? 1800 * i : 45_000 + 300 * i)) + "," + (i % 7 + 1));

        assertThatThrownBy(() -> read(file, null, null, VOLUME, null)).hasMessageContaining("1800 s apart");
    }

    @ParameterizedTest
    @CsvSource({"1/1/11,1/1/12", "10G,100G", "1 Main St,2 High St"})
    void namesThatLookLikeDatesOrAmountsStillDivideSeries(String one, String other) {
        String file = lines(
                "port,time,bps", 20, i -> "%s,%d,%d".formatted(i % 2 == 0 ? one : other, EPOCH + 30L * i, i % 2 + 5));

        assertThat(names(file, null)).containsExactly(one, other);
        assertThat(rates(file, null, other)).hasSize(10).containsOnly(6);
    }

    @ParameterizedTest
    @CsvSource({"5,1", "30,7"})
    void aColumnThatIsMostlyEmptyIsFound(int every, int offset) {
        String file = lines(
                "",
                200 * every,
                i -> "edge.wan0," + (EPOCH + 10L * i) + "," + (i % every == offset ? "" + 20 * every : ""));

        assertThat(SyntheticTraces.ratesOf(read(file, null, null, VOLUME, null)))
                .hasSize(200)
                .containsOnly(2);
    }

    @Test
    void prtgsRawColumnMendsWhatRoundingSpoilt() {
        String file = """
        Date Time,Date Time(RAW),In (Speed),In (Speed)(RAW),Errors (Speed),Errors (Speed)(RAW)
        2025-03-15 10:00:00,45731.4167,0.02 Mbit/s,2000.0000,0 #/s,0.0000
        2025-03-15 10:05:00,45731.4201,< 0.01 Mbit/s,125.0000,0 #/s,0.0000
        2025-03-15 10:10:00,45731.4236,0 Mbit/s,250.0000,0 #/s,0.0000
        2025-03-15 10:15:00,45731.4271,4.25 Mbit/s,531300.0000,0 #/s,0.0000
        """;

        assertThat(rates(file, null, null)).containsExactly(16_000, 1000, 2000, 4.25e6);
        assertThat(names(file, null)).containsExactly("In (Speed)");
    }

    @Test
    void prtgWithoutRawColumnsStillMeansItsSpeeds() {
        String file = lines(
                "Date Time,In (Volume),In (Speed),Coverage",
                3,
                i -> "2025-03-15 10:0" + i + ":00,60 KByte,8 kbit/s,100 %");

        assertThat(rates(file, null, null)).containsExactly(8000, 8000, 8000);
    }

    @Test
    void aCaptureByTimeOfDayMayPassMidnight() {
        String file =
                "No.,Time,Length~1,23:59:58.250000,100~2,23:59:58.900000,200~3,23:59:59.500000,50~4,00:00:01.300000,70";

        assertThat(SyntheticTraces.ratesOf(read(file, null, null, null, 1.0))).containsExactly(300, 50, 0, 70);
    }

    @Test
    void aCountersNameIsWarnedOfUntilTheKindIsGiven() {
        String file = "time,ifInOctets~1741600800,4000000000~1741601100,200000000~1741601400,900000000";

        assertThat(read(file, null, null, null, null).warnings())
                .singleElement()
                .asString()
                .contains("kind=counter");
        assertThat(read(file, null, null, RATE, null).warnings()).isEmpty();
    }
}
