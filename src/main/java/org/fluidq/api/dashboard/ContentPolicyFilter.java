package org.fluidq.api.dashboard;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/** Tells browsers to load nothing from elsewhere, to run no inline script, and to show no page inside another. */
@Component
class ContentPolicyFilter extends OncePerRequestFilter {

    private static final String SELF_ONLY =
            "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; object-src 'none'";

    /** Trusted types make the browser refuse any string that a script tries to turn into markup. */
    private static final String DEFAULT_POLICY = SELF_ONLY + "; require-trusted-types-for 'script'";

    /** Swagger UI writes markup and inline styles, and has its icons in its style sheet. */
    private static final String SWAGGER_UI_POLICY =
            SELF_ONLY + "; style-src 'self' 'unsafe-inline'; img-src 'self' data:";

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        boolean swaggerUi = request.getServletPath().startsWith("/swagger-ui/");
        response.setHeader("Content-Security-Policy", swaggerUi ? SWAGGER_UI_POLICY : DEFAULT_POLICY);
        response.setHeader("X-Content-Type-Options", "nosniff");
        chain.doFilter(request, response);
    }
}
