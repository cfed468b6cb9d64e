/**
 * How long fluid waits when what works off the backlog is not constant: a link that varies, or the capacity that higher
 * classes leave.
 *
 * <p>Arriving fluid finds some <i>fluid ahead</i> of it. The <i>service</i> is the chain whose net rate then changes that
 * amount, and the <i>passage</i> is the time that it takes to reach 0. A <i>flow</i> is the fluid that arrives per unit of
 * time and finds more than some level ahead. See docs/methods/priority.md.
 */
@NullMarked
package org.fluidq.solver.delay;

import org.jspecify.annotations.NullMarked;
