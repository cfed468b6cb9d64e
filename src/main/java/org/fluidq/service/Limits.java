package org.fluidq.service;

import jakarta.validation.constraints.Positive;
import java.time.Duration;
import org.hibernate.validator.constraints.time.DurationMin;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;
import org.springframework.validation.annotation.Validated;

/**
 * The most that one request may ask for.
 *
 * @param body the size of a request body
 * @param nesting the depth of objects and arrays in a body
 * @param rows the rows of an answer, joint rows included
 * @param sparsePhases the phases of a chain, where the cost grows with its transitions
 * @param densePhases the phases of a chain, where the cost grows with their cube
 * @param deadline how long a request may wait and compute, which also sets the work that it is planned to take
 */
@Validated
@ConfigurationProperties("fluidq.limits")
public record Limits(
        @DefaultValue("16MB") DataSize body,
        @DefaultValue("32") @Positive int nesting,
        @DefaultValue("100000") @Positive int rows,
        @DefaultValue("200000") @Positive int sparsePhases,
        @DefaultValue("3000") @Positive int densePhases,
        @DefaultValue("30s") @DurationMin(millis = 1) Duration deadline) {}
