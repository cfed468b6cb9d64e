package org.fluidq.api.json;

import jakarta.validation.Constraint;
import jakarta.validation.Payload;
import jakarta.validation.ReportAsSingleViolation;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** The bounds of every route's {@code tolerance}. */
@DecimalMin("1e-13")
@DecimalMax("0.5")
@ReportAsSingleViolation
@Constraint(validatedBy = {})
@Target(ElementType.FIELD)
@Retention(RetentionPolicy.RUNTIME)
public @interface ToleranceRange {

    String message() default "must lie between 1e-13 and 0.5";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};
}
