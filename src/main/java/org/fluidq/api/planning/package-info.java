/** The routes for sizing and sweeps. */
@NullMarked
package org.fluidq.api.planning;

import org.jspecify.annotations.NullMarked;
