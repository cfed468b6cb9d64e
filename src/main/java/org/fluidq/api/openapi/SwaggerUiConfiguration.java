package org.fluidq.api.openapi;

import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletResponse;
import org.springdoc.webmvc.ui.SwaggerIndexTransformer;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.io.ClassPathResource;
import org.springframework.http.HttpHeaders;
import org.springframework.web.servlet.resource.TransformedResource;

/** Keeps every address of Swagger UI relative, so that it works under a prefix of which the service knows nothing. */
@Configuration(proxyBeanMethods = false)
class SwaggerUiConfiguration {

    private static final String INITIALIZER = "swagger-initializer.js";

    @Bean
    SwaggerIndexTransformer relativeInitializer() {
        return (request, resource, chain) -> INITIALIZER.equals(resource.getFilename())
                ? new TransformedResource(resource, new ClassPathResource(INITIALIZER).getContentAsByteArray())
                : resource;
    }

    @Bean
    FilterRegistrationBean<Filter> relativeRedirect() {
        FilterRegistrationBean<Filter> redirect = new FilterRegistrationBean<>((request, response, chain) -> {
            HttpServletResponse answer = (HttpServletResponse) response;
            answer.setStatus(HttpServletResponse.SC_FOUND);
            answer.setHeader(HttpHeaders.LOCATION, "swagger-ui/index.html");
        });
        redirect.addUrlPatterns("/swagger-ui.html");
        return redirect;
    }
}
