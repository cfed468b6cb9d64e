package org.fluidq.api.json;

import org.fluidq.service.Limits;
import org.fluidq.service.MemoryClaim;
import org.springframework.beans.factory.ObjectFactory;
import org.springframework.boot.http.converter.autoconfigure.ServerHttpMessageConvertersCustomizer;
import org.springframework.boot.jackson.autoconfigure.JsonMapperBuilderCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.MediaType;

@Configuration(proxyBeanMethods = false)
class JsonConfiguration {

    @Bean
    ServerHttpMessageConvertersCustomizer strictRequests(
            Limits limits, ObjectFactory<MemoryClaim> memory, RequestUnits units) {
        return converters -> converters.addCustomConverter(new RequestReader(limits.nesting(), memory, units));
    }

    /** The spec's library brings a YAML converter along, which would write answers by rules of its own. */
    @Bean
    ServerHttpMessageConvertersCustomizer noYaml() {
        return converters -> converters.configureMessageConvertersList(all ->
                all.removeIf(converter -> converter.getSupportedMediaTypes().contains(MediaType.APPLICATION_YAML)));
    }

    @Bean
    JsonMapperBuilderCustomizer camelCaseConstants() {
        return mapper -> mapper.enumNamingStrategy(Constants.SPELLING);
    }
}
