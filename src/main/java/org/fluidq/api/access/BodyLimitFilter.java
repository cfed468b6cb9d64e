package org.fluidq.api.access;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.fluidq.service.Admission;
import org.fluidq.service.MemoryClaim;
import org.springframework.web.filter.OncePerRequestFilter;

/** Gives the routes a {@link LimitedBody} to read, and holds its memory until the answer has been written. */
final class BodyLimitFilter extends OncePerRequestFilter {

    private final long limit;
    private final Admission admission;

    BodyLimitFilter(long limit, Admission admission) {
        this.limit = limit;
        this.admission = admission;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        try (MemoryClaim memory = admission.claimMemory()) {
            LimitedBody body = new LimitedBody(request.getInputStream(), request.getContentLengthLong(), limit, memory);
            HttpServletRequest limited = new HttpServletRequestWrapper(request) {
                @Override
                public ServletInputStream getInputStream() {
                    return body;
                }
            };
            chain.doFilter(limited, response);
        }
    }
}
