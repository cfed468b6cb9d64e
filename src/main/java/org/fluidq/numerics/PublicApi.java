package org.fluidq.numerics;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a type of the library's API, with the public types nested in it. These keep their packages, constructors and
 * methods from one release to the next, and are all that the Javadoc shows. Any other public type is public only so that
 * FluidQ's own packages can reach it.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface PublicApi {}
