package org.fluidq.api.json;

import org.fluidq.service.Limits;
import org.springframework.boot.http.converter.autoconfigure.ServerHttpMessageConvertersCustomizer;
import org.springframework.boot.jackson.autoconfigure.JsonMapperBuilderCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@Configuration(proxyBeanMethods = false)
class JsonConfiguration {

    @Bean
    ServerHttpMessageConvertersCustomizer strictRequests(Limits limits) {
        return converters -> converters.addCustomConverter(new RequestReader(limits.nesting()));
    }

    @Bean
    JsonMapperBuilderCustomizer camelCaseConstants() {
        return mapper -> mapper.enumNamingStrategy(Constants.SPELLING);
    }
}
