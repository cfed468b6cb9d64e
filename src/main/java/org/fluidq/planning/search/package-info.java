/**
 * Finds the value at which a monotone measure crosses a bound. A <i>candidate</i> is the measure at one value, with its
 * error. A <i>bracket</i> is a candidate that is sure to meet the bound and one that is not. See docs/sizing.md.
 */
@NullMarked
package org.fluidq.planning.search;

import org.jspecify.annotations.NullMarked;
