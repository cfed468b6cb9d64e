package org.fluidq.api.problem;

import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import org.apache.tomcat.util.http.InvalidParameterException;
import org.fluidq.model.Refusal;
import org.fluidq.text.UserText;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.web.bind.MissingServletRequestParameterException;
import org.springframework.web.method.annotation.MethodArgumentTypeMismatchException;

/** Puts the framework's own complaints about a request into users' words. */
final class HttpFaults {

    private HttpFaults() {}

    /** The failure as a bad body or parameter, or null if it is neither. */
    static @Nullable Refusal asRefusal(Exception failure) {
        if (failure instanceof HttpMessageNotReadableException) {
            return Refusal.invalid("", "The body is empty or was cut short. Send the whole request as the body.");
        }
        if (failure instanceof MethodArgumentTypeMismatchException mismatch) {
            return Refusal.invalid(
                    mismatch.getName(), "cannot be " + UserText.quoted(String.valueOf(mismatch.getValue())));
        }
        if (failure instanceof MissingServletRequestParameterException missing) {
            return Refusal.invalid(missing.getParameterName(), "is required, as a query parameter");
        }
        if (failure instanceof InvalidParameterException) {
            return Refusal.invalid("", "The query string or form cannot be decoded. Percent-encode it as UTF-8.");
        }
        return null;
    }

    static String explain(HttpStatus status, HttpHeaders headers, HttpServletRequest request) {
        String path = UserText.shown(request.getRequestURI());
        return switch (status) {
            case NOT_FOUND ->
                "There is nothing at " + path + ". The routes are listed at " + request.getContextPath()
                        + "/swagger-ui.html.";
            case METHOD_NOT_ALLOWED ->
                path + " takes " + headers.getFirst(HttpHeaders.ALLOW) + ", not " + UserText.shown(request.getMethod())
                        + ".";
            case NOT_ACCEPTABLE -> "The Accept header rules out the answer. Allow application/json, or leave it out.";
            case UNSUPPORTED_MEDIA_TYPE -> wrongContentType(request.getContentType(), headers.getAccept());
            default -> status.getReasonPhrase() + ".";
        };
    }

    /** Tomcat's own messages quote the request at any length, and name its classes. */
    static String beforeAnyRoute(HttpStatus status) {
        return "The request could not be served: " + status.getReasonPhrase() + "."
                + (status == HttpStatus.BAD_REQUEST
                        ? " Percent-encode spaces and letters outside ASCII in the address, keep it and the headers"
                                + " within 8 KiB, and send well-formed HTTP, without TLS."
                        : "");
    }

    private static String wrongContentType(@Nullable String sent, List<MediaType> accepted) {
        List<String> names = accepted.stream()
                .filter(MediaType::isConcrete)
                .map(MediaType::toString)
                .distinct()
                .toList();
        return "The Content-Type header is " + (sent == null ? "missing" : UserText.quoted(sent))
                + ". Send Content-Type: " + (names.isEmpty() ? "application/json" : String.join(" or ", names)) + ".";
    }
}
