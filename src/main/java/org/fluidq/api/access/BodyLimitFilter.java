package org.fluidq.api.access;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.fluidq.service.MemoryClaim;
import org.springframework.beans.factory.ObjectFactory;
import org.springframework.web.filter.OncePerRequestFilter;

/** Gives the routes a {@link LimitedBody} to read. */
final class BodyLimitFilter extends OncePerRequestFilter {

    private final long limit;
    private final ObjectFactory<MemoryClaim> memory;

    BodyLimitFilter(long limit, ObjectFactory<MemoryClaim> memory) {
        this.limit = limit;
        this.memory = memory;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        LimitedBody body =
                new LimitedBody(request.getInputStream(), request.getContentLengthLong(), limit, memory.getObject());
        HttpServletRequest limited = new HttpServletRequestWrapper(request) {
            @Override
            public ServletInputStream getInputStream() {
                return body;
            }
        };
        chain.doFilter(limited, response);
    }
}
