/** Matrix kernels, subtraction-free elimination and Poisson weights. Nothing here knows about queues. */
@NullMarked
package org.fluidq.numerics;

import org.jspecify.annotations.NullMarked;
