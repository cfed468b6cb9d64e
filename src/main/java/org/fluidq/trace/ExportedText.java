package org.fluidq.trace;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.fluidq.numerics.PublicApi;
import org.fluidq.numerics.Work;

/** Decodes an exported file in whichever encoding it was saved. */
@PublicApi
public final class ExportedText {

    private static final String BYTE_ORDER_MARK = "\uFEFF";
    private static final char UNDECODABLE = '\uFFFD';

    /** UTF-32 comes first, as its little-endian mark begins with that of UTF-16. */
    private static final List<Charset> MARKED =
            List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE, UTF_8);

    /** Digits and separators are the same in every legacy code page, so the wrong one can only garble a heading. */
    private static final Charset LEGACY = Charset.forName("windows-1252");

    /** How gzip, zip (and so xlsx) and xls files begin. */
    private static final List<String> BINARY_SIGNATURES = List.of("1f8b", "504b0304", "d0cf11e0");

    private ExportedText() {}

    /** The text, without its byte-order mark. */
    public static String decode(byte[] bytes) {
        Work.reserve(3.0 * bytes.length);
        if (BINARY_SIGNATURES.stream()
                .anyMatch(signature -> startsWith(bytes, HexFormat.of().parseHex(signature)))) {
            throw Samples.refusal("The body is a compressed file or a workbook. Unpack it, or save it as CSV.");
        }
        for (Charset charset : MARKED) {
            byte[] mark = BYTE_ORDER_MARK.getBytes(charset);
            if (startsWith(bytes, mark)) {
                return new String(bytes, mark.length, bytes.length - mark.length, charset);
            }
        }
        if (bytes.length >= 2 && (bytes[0] == 0) != (bytes[1] == 0)) {
            return new String(bytes, bytes[0] == 0 ? UTF_16BE : UTF_16LE);
        }
        String text = new String(bytes, UTF_8);
        return text.indexOf(UNDECODABLE) < 0 ? text : new String(bytes, LEGACY);
    }

    private static boolean startsWith(byte[] bytes, byte[] prefix) {
        return bytes.length >= prefix.length && Arrays.equals(bytes, 0, prefix.length, prefix, 0, prefix.length);
    }
}
