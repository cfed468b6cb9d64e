/**
 * The slabs and first returns of {@link org.fluidq.walk} when time is discounted at a complex rate, which makes them
 * Laplace transforms. See docs/methods/time.md.
 */
@NullMarked
package org.fluidq.walk.discounted;

import org.jspecify.annotations.NullMarked;
