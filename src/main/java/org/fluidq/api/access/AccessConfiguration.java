package org.fluidq.api.access;

import jakarta.servlet.Filter;
import java.util.List;
import org.fluidq.service.Limits;
import org.fluidq.service.MemoryClaim;
import org.springframework.beans.factory.ObjectFactory;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpHeaders;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.filter.CorsFilter;
import org.springframework.web.servlet.HandlerExceptionResolver;

/** The filters, in order. CORS comes first, so that a preflight needs no key and a browser can read a refusal. */
@Configuration(proxyBeanMethods = false)
class AccessConfiguration {

    private static final String ROUTES = "/v1/*";

    private final Access access;
    private final HandlerExceptionResolver problems;

    AccessConfiguration(Access access, @Qualifier("handlerExceptionResolver") HandlerExceptionResolver problems) {
        this.access = access;
        this.problems = problems;
    }

    @Bean
    FilterRegistrationBean<Filter> corsFilter() {
        CorsConfiguration cors = new CorsConfiguration();
        cors.setAllowedOrigins(access.corsOrigins());
        cors.setAllowedMethods(List.of("GET", "POST"));
        cors.setAllowedHeaders(List.of(HttpHeaders.AUTHORIZATION, HttpHeaders.CONTENT_TYPE));
        cors.setExposedHeaders(List.of(HttpHeaders.RETRY_AFTER));
        return register(
                new CorsFilter(request -> cors), 1, !access.corsOrigins().isEmpty(), ROUTES, "/v3/*");
    }

    @Bean
    FilterRegistrationBean<Filter> apiKeyFilter() {
        Filter filter = new ApiKeyFilter(access.apiKey(), problems);
        return register(filter, 2, !access.apiKey().isEmpty(), ROUTES, "/actuator/prometheus/*");
    }

    @Bean
    FilterRegistrationBean<Filter> bodyLimitFilter(Limits limits, ObjectFactory<MemoryClaim> memory) {
        return register(new BodyLimitFilter(limits.body().toBytes(), memory), 3, true, ROUTES);
    }

    @Bean
    FilterRegistrationBean<Filter> wholeAnswerFilter() {
        return register(new WholeAnswerFilter(), 4, true, ROUTES);
    }

    private static FilterRegistrationBean<Filter> register(Filter filter, int order, boolean enabled, String... paths) {
        FilterRegistrationBean<Filter> registration = new FilterRegistrationBean<>(filter);
        registration.setOrder(order);
        registration.setEnabled(enabled);
        registration.addUrlPatterns(paths);
        return registration;
    }
}
