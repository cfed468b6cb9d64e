/** The route for the buffer level in the long run. */
@NullMarked
package org.fluidq.api.stationary;

import org.jspecify.annotations.NullMarked;
