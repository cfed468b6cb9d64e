package org.fluidq.api.json;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.fluidq.text.Dimension;

/** A number, or a list of numbers, that may be written with a unit. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.PARAMETER})
public @interface Quantity {

    /** What it is of. Where another field decides among several, {@link RequestUnits#require} checks that. */
    Dimension[] value();
}
