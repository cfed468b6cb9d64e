package org.fluidq;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.properties.ConfigurationPropertiesScan;

/** Starts the service. */
@SpringBootApplication(proxyBeanMethods = false)
@ConfigurationPropertiesScan
public class FluidQApplication {

    public static void main(String[] args) {
        SpringApplication.run(FluidQApplication.class, args);
    }
}
