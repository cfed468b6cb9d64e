package org.fluidq.trace.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import org.fluidq.model.Refusal;
import org.fluidq.trace.ExportedText;
import org.fluidq.trace.SampleKind;
import org.fluidq.trace.SyntheticTraces;
import org.fluidq.trace.Trace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Synthetic files. In them, ~ ends a line. */
class CsvSamplesTest {

    private static Trace read(String file, String column, DecimalMark mark, Double interval) {
        return Trace.of(CsvSamples.read(file.replace("~", "\n"), column, mark), SampleKind.RATE, interval);
    }

    private static Trace read(String file) {
        return read(file, null, null, null);
    }

    private static void assertIsTheSeries(Trace trace) {
        assertThat(SyntheticTraces.ratesOf(trace)).containsExactly(1234.5, 20, 0.25, 7);
        assertThat(trace.interval()).isEqualTo(300);
    }

    /** Puts stamps five minutes apart in the place of each @. */
    private static String dated(String file) {
        return file.replace("@", "2024-03-01 10:%s:00").formatted("00", "05", "10", "15");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "timestamp,value~@,1234.5~@,20~@,0.25~@,7~",
                "@,1234.5~@,20~@,0.25~@,7",
                "time,bytes\r~@,1234.5\r~@,20\r@,0.25~@,7\r~",
                "Traffic; port 1~Exported,2024-04-01~Step,300~,~time,bytes~,B/s~@,1234.5~@,20~@,0.25~@,7",
                "sep=;~Zeit;Wert~@;1234,5~@;20~@;0,25~@;7",
                "Zeit;Wert;~@;1.234,5;~@;20;~@;,25;~@;7;~;;~;;",
                "time\tbytes~@\t1\u00A0234,5~@\t20~@\t0,25~@\t7",
                "\"time\",\"bytes\"~\"@\",\"1,234.5\"~\"@\",\"20\"~\"@\", \"0.25\"~\"@\",\"7\"",
                "time,bytes~@,\"1234,5\"~@,20~@,\"0,25\"~@,7",
                "time , bytes ~@ , 1.2345E+03~~   ~@, +2e1~,~@, .25~@, 7.",
                "bytes,host,time~1234.5,a;b,@~20,a;b,@~0.25,a;b,@~7,a;b,@",
                ",time,bytes~0,@,1234.5~1,@,20~2,@,0.25~3,@,7",
                "time,statistic,bytes~@,Average,1234.5~@,Average,20~@,Average,0.25~@,Average,7",
                "_start,_time,_value~2024-03-01,@,1234.5~2024-03-01,@,20~2024-03-01,@,0.25~2024-03-01,@,7",
                "time,7~@,1234.5~@,20~@,0.25~@,7",
                "result,table,_time,rx~_result,0,@,1234.5~_result,0,@,20~_result,0,@,0.25~_result,0,@,7",
                "          42~~1709287200: 1234.5~1709287500: 20~1709287800: 0.25~1709288100: 7",
                "edge.wan0,1709287200,1709288400,300|1234.5,20.0,0.25,7.0",
                "time,port,Value~@,80,1234.5~@,80,20~@,80,0.25~@,80,7",
                "```csv~time|bytes~@|1234.5~@|20~@|0.25~@|7~```",
                "date,time,bytes~2024-03-01,23:50,1234.5~2024-03-01,23:55,20~2024-03-02,0:00,0.25~2024-03-02,0:05,7",
                "1709288100,7~1709287800,0.25~1709287500,20~1709287200,1234.5",
                "1234.5;1709287200000~20;1709287500000~0.25;1709287800000~7;1709288100000"
            })
    void readsEveryLayoutAlike(String file) {
        Trace trace = read(dated(file));

        assertIsTheSeries(trace);
        assertThat(trace.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2024-03-31T00:50:00Z | 2024-03-31T01:55:00+01:00 | 2024-03-31T03:00:00+0200 | 2024-03-31 01:05:00.000 UTC
            1709287200.123 | 1709287500.123 | 1709287800.123 | 1709288100.123
            1709287200000000000 | 1709287500000000000 | 1709287800000000000 | 1709288100000000000
            01/03/2024 23:50 | 01/03/2024 23:55 | 02/03/2024 00:00 | 02/03/2024 00:05
            3/1/24 11:50 PM | 3/1/24 11:55 PM | 3/2/24 12:00 AM | 3/2/24 12:05 AM
            31.01.2024 23:50 | 31.01.2024 23:55 | 01.02.2024 00:00 | 01.02.2024 00:05
            31 Jan 2024 23:50 | 31-Jan-24 23:55 | Feb 1, 2024 00:00 | Thu, 01 February 2024 00:05:00 GMT
            2024/12/31 23:50 | 2024/12/31 23:55 | 2025/01/01 00:00 | 2025/01/01 00:05
            202412312350 | 202412312355 | 202501010000 | 202501010005
            20241231235000 | 20241231235500 | 20250101000000 | 20250101000500
            Wed Jan 31 23:50:00 2024 | Wed Jan 31 23:55:00 UTC 2024 | Thu Feb  1 00:00:00 2024 | Thu Feb 01 00:05:00 2024
            Jan 31, 2024 @ 23:50:00.000 | Jan 31, 2024 23:55:00 CET | Feb  1, 2024 00:00:00 CET | Feb  1, 2024 00:05:00.0 W. Europe Standard Time
            """)
    void readsEveryKindOfStamp(String first, String second, String third, String fourth) {
        Trace trace = read("time;value~%s;1234.5~%s;20~%s;0.25~%s;7".formatted(first, second, third, fourth));

        assertIsTheSeries(trace);
        assertThat(trace.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            time,bytes~@,1234.5~@,20~@,0.25~@,7~Total,1261.75 | line 6, the row 'Total,1261.75' was taken for a footer
            time,bytes~2024-03-01 09:55:00,~@,1234.5~@,20~@,0.25~@,7 | 1 missing value, at line 2
            time,bytes~@,1234.5~@,20~@,0.25~@,7~2024-03-01 10:20:00,#N/A | 1 missing value, at line 6
            0,1234.5~300,20~600,0.25~900,7 | read as seconds
            time,bytes~2024-03-01 09:55:00,U~@,1234.5~@,20~@,0.25~@,7 | 1 missing value, at line 2
            Id,m1~StatusCode,PartialData~Label,NetworkIn~@,1234.5~@,20~@,0.25~@,7 | line 2, CloudWatch says that the export is partial
            ,_time,_value~,@,1234.5~,@,20~,@,0.25~,@,7~~#datatype,string,long~,error,reference~,out of memory,576 | partial: 'out of memory'
            time (min),bytes~0,1234.5~5,20~10,0.25~15,7 | read as minutes
            time,bytes~45352.41667,1234.5~45352.42014,20~45352.42361,0.25~45352.42708,7 | a spreadsheet's days
            """)
    void saysWhatItAssumed(String file, String warning) {
        Trace trace = read(dated(file));

        assertIsTheSeries(trace);
        assertThat(trace.warnings()).singleElement().asString().contains(warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            time,bytes~@,about 12~@,20~@,3 | line 2, 'about 12' in column 2 ('bytes') is not a finite number
            time,bytes~@,1~~@,Infinity~@,3 | line 4, 'Infinity'
            bytes~#DIV/0!~2~3 | line 2, '#DIV/0!'
            time,bytes~@,1~@,2d~@,3 | line 3, '2d'
            time,bytes~@,1~@,-2~@,3 | line 3, the value is -2
            time,bytes~@,-1~@,-2~@,0 | drawn below the axis
            time,bytes~@,1.2 ms~@,3 ms | line 2, '1.2 ms' in column 2 ('bytes') is not in bits, bytes or packets
            time,bytes~@,1.2 Mb/s~@,3 MB/s | line 3, '3 MB/s' in column 2 ('bytes') is not in the unit of '1.2 Mb/s'
            time,bytes~@,1.2 Mb/s~@,3~@,4 kb/s | line 3, '3' in column 2 ('bytes') is not in the unit of
            time,bytes~@,12 mb/s~@,3 mb/s | may be in thousandths or in millions
            time,in,errors~@,1 kb/s,0~@,3 Mb/s,4 | 2 ('in'), 3 ('errors')
            time in out~@ 1 2~@ 3~@ 4 5~@ 6 7 | line 3, '2024-03-01 10:05:00 3' has 2 cells where 3 were expected
            <?xml version="1.0"?>~<xport> | rrdtool xport --json
            time,bytes~@,12,5~@,20~@,3 | line 2, '2024-03-01 10:00:00,12,5' has 3 cells where 2 were expected
            value~12,5~20,25~3,5~7,75 | from line 2 on several columns hold numbers
            time,in,out~@,1,2~@,3,4 | 2 ('in'), 3 ('out')
            time;bytes~@;1,5~@;2.5 | line 3, '2.5' in column 2 ('bytes') cannot be read with the decimal comma
            time;bytes~@;987~@;1.234 | line 3, '1.234' in column 2 ('bytes') may have three decimals or grouped
            time,bytes~@,"1,234"~@,"2,345" | line 2, '1,234' in column 2 ('bytes') may have three decimals or grouped
            time,bytes~01/02/2024,1~02/02/2024,2~03/02/2024,3 | line 2, '01/02/2024' in column 1 ('time') may have the day
            time,bytes~soon,5~@,1~@,2~@,3 | line 2, 'soon' in column 1 ('time') is not a timestamp
            time,bytes~@,1~2024-02-30 10:00:00,2~@,3 | line 3, '2024-02-30 10:00:00'
            time,bytes~@,1~,2~@,3 | line 3, '' in column 1
            time,bytes~1709287200,1~1709287500000,2~1709287800,3 | line 3, '1709287500000' in column 1 ('time') is not an epoch
            time,bytes~@,1~@,"2~@,3 | line 3, a quotation mark
            time,bytes~@,~@, | line 2, '2024-03-01 10:00:00' in column 1 ('time') has no value beside it
            time,bytes | line 1, 'time,bytes' holds no sample
            ~ ~ | The body is empty
            """)
    void namesTheLineAndTheCauseOfWhatItCannotRead(String file, String message) {
        assertThatThrownBy(() -> read(dated(file))).isInstanceOf(Refusal.class).hasMessageContaining(message);
    }

    @Test
    void optionsSettleWhatTheFileLeavesOpen() {
        String twoColumns = dated("time,in,Out~@,1,1234.5~@,2,20~@,3,0.25~@,5,7");

        assertIsTheSeries(read(twoColumns, "out", null, null));
        assertIsTheSeries(read(twoColumns, "3", null, null));
        assertIsTheSeries(read("value~1234,5~20~0,25~7", null, DecimalMark.COMMA, 300.0));
        assertIsTheSeries(read("0,1234.5~1,20~2,0.25~3,7", null, null, 300.0));
        assertThat(read(dated("@;987~@;1.234"), null, DecimalMark.COMMA, null).peakRate())
                .isEqualTo(1234);
        assertThatThrownBy(() -> read(twoColumns, "1", null, null)).hasMessageContaining("holds the times");
        assertThatThrownBy(() -> read(twoColumns, "up", null, null)).hasMessageContaining("3 ('Out')");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            NaN~1234.5~20~0.25~7 | 1 missing value, at line 1
            bytes~about 12~1234.5~20~0.25~7 | 'about 12' was taken for a heading
            bytes~１２~1234.5~20~0.25~7 | was taken for a heading
            bytes~1234.5~20~""~0.25~7 | Empty lines were skipped, the first above line 5
            bytes~1234.5~20~0.25~7~12 MB | line 6, the row '12 MB' was taken for a footer
            """)
    void aSingleColumnLosesNoSampleInSilence(String file, String warning) {
        Trace trace = read(file, null, null, 300.0);

        assertIsTheSeries(trace);
        assertThat(trace.warnings()).singleElement().asString().contains(warning);
    }

    @Test
    void largeValuesAreNotTakenForEpochTimes() {
        assertThat(read("1709287200~1709287500~1709287800", null, null, 1.0).meanRate())
                .isEqualTo(1709287500);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-32LE,true", "UTF-16LE,false", "windows-1252,false"
    })
    void decodesEveryEncoding(String charset, boolean marked) {
        String file = dated("Zeit;Größe\n@;1234,5\n@;20\n@;0,25\n@;7\n");

        assertThat(ExportedText.decode(((marked ? "\uFEFF" : "") + file).getBytes(Charset.forName(charset))))
                .isEqualTo(file);
    }
}
