/**
 * Sizing, sweeps and the backtest: many solves of one model. The <i>unknown</i> is what varies, the <i>target</i> is a
 * bound on one <i>measure</i>, and a <i>probe</i> is the level or delay at which it is read. Every sizer hands a {@code Measure}
 * to the one {@code SizingSearch}. See docs/sizing.md.
 */
@NullMarked
package org.fluidq.planning;

import org.jspecify.annotations.NullMarked;
