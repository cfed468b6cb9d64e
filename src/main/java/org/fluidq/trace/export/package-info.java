/**
 * What all formats have in common. An <i>export</i> is one file or reply. It holds one or more <i>series</i>, which
 * <i>labels</i> tell apart, and whose values may carry a unit.
 */
@NullMarked
package org.fluidq.trace.export;

import org.jspecify.annotations.NullMarked;
