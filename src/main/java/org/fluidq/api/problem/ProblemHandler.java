package org.fluidq.api.problem;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Meter.MeterProvider;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import org.fluidq.model.Refusal;
import org.fluidq.service.Abandoned;
import org.fluidq.text.UserText;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.util.DisconnectedClientHelper;

/** The one place where a failure becomes an answer. */
@RestControllerAdvice
class ProblemHandler {

    private static final Logger LOG = LoggerFactory.getLogger(ProblemHandler.class);
    private static final String RETRY_AFTER_SECONDS = "2";

    private final MeterProvider<Counter> refusals;

    ProblemHandler(MeterRegistry registry) {
        refusals = Counter.builder("fluidq.refusals")
                .description("Requests that got problem details in place of an answer")
                .withRegistry(registry);
    }

    @ExceptionHandler
    ResponseEntity<Problem> refused(Refusal refusal) {
        HttpStatus status = switch (refusal.reason()) {
            case INVALID_REQUEST -> HttpStatus.BAD_REQUEST;
            case UNSTABLE, REDUCIBLE, INFEASIBLE, UNSUPPORTED, TOO_LARGE -> HttpStatus.UNPROCESSABLE_CONTENT;
            case BUSY, TIMEOUT -> HttpStatus.SERVICE_UNAVAILABLE;
        };
        HttpHeaders headers = new HttpHeaders();
        if (refusal.reason() == Refusal.Reason.BUSY) {
            headers.set(HttpHeaders.RETRY_AFTER, RETRY_AFTER_SECONDS);
        }
        String field = refusal.field();
        List<Problem.FieldError> errors =
                field == null || field.isEmpty() ? null : List.of(new Problem.FieldError(field, refusal.detail()));
        return answer(headers, problem(status, refusal.reason().code(), refusal.getMessage(), errors));
    }

    @ExceptionHandler
    ResponseEntity<Problem> invalid(BadFields bad) {
        String code = Refusal.Reason.INVALID_REQUEST.code();
        return answer(HttpHeaders.EMPTY, problem(HttpStatus.BAD_REQUEST, code, bad.getMessage(), bad.errors()));
    }

    /** Only a caller that has closed just its own half of the connection reads this. */
    @ExceptionHandler
    ResponseEntity<Problem> abandoned(Abandoned stop) {
        return answer(HttpHeaders.EMPTY, problem(HttpStatus.BAD_REQUEST, "abandoned", stop.getMessage(), null));
    }

    @ExceptionHandler
    ResponseEntity<Problem> rejected(Rejection rejection) {
        return answer(HttpHeaders.EMPTY, problem(rejection.status(), String.valueOf(rejection.getMessage())));
    }

    /** Claims on memory are estimates. Where one fell short, the memory is free again by the time we are here. */
    @ExceptionHandler
    ResponseEntity<Problem> outOfMemory(OutOfMemoryError error) {
        LOG.warn("A request ran out of memory", error);
        return refused(
                new Refusal(Refusal.Reason.BUSY, "The service ran short of memory. Try again, or ask for less."));
    }

    @ExceptionHandler
    @Nullable
    ResponseEntity<Problem> failed(Exception failure, HttpServletRequest request) {
        if (failure.getCause() instanceof OutOfMemoryError error) {
            return outOfMemory(error);
        }
        Refusal refusal = HttpFaults.asRefusal(failure);
        if (refusal != null) {
            return refused(refusal);
        }
        if (failure instanceof ErrorResponse known && known.getStatusCode().is4xxClientError()) {
            HttpStatus status = HttpStatus.valueOf(known.getStatusCode().value());
            return answer(known.getHeaders(), problem(status, HttpFaults.explain(status, known.getHeaders(), request)));
        }
        if (DisconnectedClientHelper.isClientDisconnectedException(failure)) {
            return null;
        }
        LOG.error("Could not answer {}", UserText.shown(request.getRequestURI()), failure);
        return answer(
                HttpHeaders.EMPTY,
                problem(
                        HttpStatus.INTERNAL_SERVER_ERROR,
                        "FluidQ failed on this request through a fault of its own. The service's log has the details."));
    }

    /** The problem whose code follows from its status. */
    Problem problem(HttpStatus status, String detail) {
        String code = switch (status) {
            case UNAUTHORIZED -> "unauthorized";
            case NOT_FOUND -> "not-found";
            case CONTENT_TOO_LARGE -> Refusal.Reason.TOO_LARGE.code();
            case INTERNAL_SERVER_ERROR -> "internal";
            case SERVICE_UNAVAILABLE -> Refusal.Reason.BUSY.code();
            default -> Refusal.Reason.INVALID_REQUEST.code();
        };
        return problem(status, code, detail, null);
    }

    private Problem problem(
            HttpStatus status, String code, @Nullable String detail, @Nullable List<Problem.FieldError> errors) {
        refusals.withTag("code", code).increment();
        return new Problem(
                "about:blank", status.getReasonPhrase(), status.value(), code, String.valueOf(detail), errors);
    }

    private static ResponseEntity<Problem> answer(HttpHeaders headers, Problem problem) {
        return ResponseEntity.status(problem.status())
                .headers(headers)
                .contentType(MediaType.APPLICATION_PROBLEM_JSON)
                .body(problem);
    }
}
