/**
 * The HTTP routes, one sub-package for each family, and the parts of an answer that they share.
 *
 * <p>Requests and answers are records. A component is required unless it is {@code @Nullable}, and a null is left out
 * of an answer. Shape is checked as the body is read; ranges are checked by the values that a request converts to.
 */
@NullMarked
package org.fluidq.api;

import org.jspecify.annotations.NullMarked;
