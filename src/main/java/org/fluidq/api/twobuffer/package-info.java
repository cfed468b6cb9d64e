/** The route for a credit buffer driven by a data buffer. */
@NullMarked
package org.fluidq.api.twobuffer;

import org.jspecify.annotations.NullMarked;
