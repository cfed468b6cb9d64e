package org.fluidq.api.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.security.MessageDigest;
import org.fluidq.api.problem.Rejection;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.servlet.HandlerExceptionResolver;

/** Lets through only requests that carry the API key as a bearer token. */
final class ApiKeyFilter extends OncePerRequestFilter {

    private static final String SCHEME = "Bearer ";

    private final byte[] key;
    private final HandlerExceptionResolver problems;

    ApiKeyFilter(String key, HandlerExceptionResolver problems) {
        this.key = key.getBytes(UTF_8);
        this.problems = problems;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        String credentials = request.getHeader(HttpHeaders.AUTHORIZATION);
        if (credentials != null && carriesKey(credentials)) {
            chain.doFilter(request, response);
            return;
        }
        response.setHeader(HttpHeaders.WWW_AUTHENTICATE, SCHEME.strip());
        String detail = (credentials == null ? "This service needs an API key." : "The API key is not right.")
                + " Send it in the Authorization header, after the word Bearer.";
        problems.resolveException(request, response, null, new Rejection(HttpStatus.UNAUTHORIZED, detail));
    }

    /** The time that this takes depends on the length of what was sent, and on nothing about the key. */
    private boolean carriesKey(String credentials) {
        return credentials.regionMatches(true, 0, SCHEME, 0, SCHEME.length())
                && MessageDigest.isEqual(
                        credentials.substring(SCHEME.length()).strip().getBytes(UTF_8), key);
    }
}
