package org.fluidq.api.trace;

import jakarta.servlet.http.HttpServletRequest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.fluidq.model.Refusal;
import org.fluidq.text.UserText;
import org.fluidq.trace.Capture;
import org.fluidq.trace.ExportedText;
import org.fluidq.trace.Samples;
import org.fluidq.trace.csv.DecimalMark;
import org.fluidq.trace.export.Export;
import org.fluidq.trace.export.Series;
import org.fluidq.trace.formats.Exports;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.converter.HttpMessageConversionException;
import org.springframework.http.converter.multipart.MultipartHttpMessageConverter;
import org.springframework.http.converter.multipart.Part;
import org.springframework.util.MultiValueMap;
import org.springframework.util.StringUtils;

/**
 * The files of a request: its body, or the parts of a form. A file says itself what it is. Its media type often does not: Windows
 * calls a CSV file a workbook, and curl a form.
 */
record Upload(List<File> traffic, @Nullable File capture) {

    private static final String TRAFFIC = "traffic";
    private static final String FILE_LABEL = "file";
    private static final int MOST_PARTS = 1000;
    private static final MultipartHttpMessageConverter FORMS = new MultipartHttpMessageConverter();

    static {
        // The body is in memory already, within its limit, and the service writes nothing to disk.
        FORMS.setMaxInMemorySize(-1);
        FORMS.setMaxParts(MOST_PARTS);
    }

    /** One export, with its name in the form. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record File(String name, byte[] bytes) {

        Export read(@Nullable String column, @Nullable DecimalMark decimal, int nesting) {
            return Exports.read(ExportedText.decode(bytes), column, decimal, nesting);
        }
    }

    static Upload of(HttpServletRequest request, boolean takesCapture) throws IOException {
        byte[] body = request.getInputStream().readAllBytes();
        if (!StringUtils.startsWithIgnoreCase(request.getContentType(), "multipart/")) {
            return new Upload(List.of(new File(TRAFFIC, body)), null);
        }
        MultiValueMap<String, Part> parts = parts(request.getContentType(), body);
        for (String name : parts.keySet()) {
            if (!name.equals(TRAFFIC) && !(takesCapture && name.equals(Capture.FIELD))) {
                throw Samples.refusal("The form has a part " + UserText.quoted(name) + ", but this route takes only "
                        + (takesCapture ? "traffic and capture" : TRAFFIC)
                        + ", and its options in the query. Send curl -F traffic=@file, or curl --data-binary @file.");
            }
        }
        List<File> traffic = files(parts, TRAFFIC);
        List<File> captures = files(parts, Capture.FIELD);
        if (traffic.isEmpty()) {
            throw Refusal.invalid(TRAFFIC, "is required in a form: send the export as curl -F traffic=@file");
        }
        if (captures.size() > 1) {
            throw Refusal.invalid(Capture.FIELD, "is repeated; one capture serves all links of a request");
        }
        return new Upload(traffic, captures.isEmpty() ? null : captures.get(0));
    }

    /** The series that the options pick. Those of several files bear their file's name as a label. */
    Export export(ExportOptions options, int nesting) {
        if (traffic.size() == 1) {
            return traffic.get(0)
                    .read(options.column(), options.decimal(), nesting)
                    .only("series", options.series());
        }
        List<Series> all = new ArrayList<>();
        for (File file : traffic) {
            for (Export.Entry entry : named(file, options, nesting).entries()) {
                Map<String, String> labels = new LinkedHashMap<>(Map.of(FILE_LABEL, file.name()));
                labels.putAll(entry.series().labels());
                all.add(new Series(
                        labels, entry.series().reader(), entry.series().blank()));
            }
        }
        return Export.of(all, "series").only("series", options.series());
    }

    private static Export named(File file, ExportOptions options, int nesting) {
        try {
            return file.read(options.column(), options.decimal(), nesting);
        } catch (Refusal refusal) {
            String field = refusal.field();
            throw field == null
                    ? refusal
                    : Refusal.invalid(field, refusal.detail() + " (In the file " + UserText.quoted(file.name()) + ".)");
        }
    }

    private static MultiValueMap<String, Part> parts(String contentType, byte[] body) {
        HttpHeaders headers = new HttpHeaders();
        headers.set(HttpHeaders.CONTENT_TYPE, contentType);
        HttpInputMessage message = new HttpInputMessage() {
            @Override
            public InputStream getBody() {
                return new ByteArrayInputStream(body);
            }

            @Override
            public HttpHeaders getHeaders() {
                return headers;
            }
        };
        try {
            return FORMS.read(
                    ResolvableType.forClassWithGenerics(MultiValueMap.class, String.class, Part.class), message, null);
        } catch (IOException
                | HttpMessageConversionException
                | IllegalArgumentException
                | IllegalStateException unreadable) {
            throw Samples.refusal(
                    "The form is cut short, has over " + MOST_PARTS + " parts, or lacks the boundary that its"
                            + " Content-Type must name. Let the client write that header, as curl -F traffic=@file does.");
        }
    }

    /** A browser sends an empty part without a name for a file that was not chosen. */
    private static List<File> files(MultiValueMap<String, Part> parts, String name) throws IOException {
        List<File> files = new ArrayList<>();
        for (Part part : parts.getOrDefault(name, List.of())) {
            String given = Objects.requireNonNullElse(
                    part.headers().getContentDisposition().getFilename(), "");
            try (InputStream content = part.content()) {
                byte[] bytes = content.readAllBytes();
                if (bytes.length > 0 || !given.isEmpty()) {
                    files.add(new File(given.isEmpty() ? String.valueOf(files.size() + 1) : given, bytes));
                }
            }
        }
        return files;
    }
}
