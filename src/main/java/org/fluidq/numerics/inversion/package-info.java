/**
 * Inverts Laplace transforms, with an error. A <i>contour</i> is the line of points at which a transform is sampled.
 * See docs/methods/time.md.
 */
@NullMarked
package org.fluidq.numerics.inversion;

import org.jspecify.annotations.NullMarked;
