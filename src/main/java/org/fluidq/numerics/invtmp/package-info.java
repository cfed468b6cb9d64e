/**
 * Inverts Laplace transforms, with an error. {@link org.fluidq.numerics.invtmp.Inversion} is the way in.
 *
 * <p>A <i>curve</i> is one function of time, and a <i>horizon</i> the power of 2 at or above a time. A transform is
 * sampled on a vertical <i>line</i>, whose <i>shift</i> moves it towards a saddle point for a far tail. A <i>panel</i> is
 * a polynomial that follows the transform along a stretch of the line, and a <i>contour</i> the evenly spaced points of
 * a Fourier series. <i>Ripples</i> are oscillations of a curve at frequencies far above its trend's. See
 * docs/methods/time.md.
 */
@NullMarked
package org.fluidq.numerics.invtmp;

import org.jspecify.annotations.NullMarked;
