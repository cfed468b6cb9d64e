/**
 * Exponential twisting of the net input W(t), and the paths that are drawn under that change of measure.
 *
 * <p>A source has the generator R, the rates r and the initial law π. Its rare phases are graded into <i>tiers</i>, and
 * its <i>mark</i> is the highest tier that it has visited. A <i>stratum</i> fixes how many sources end with each mark.
 */
@NullMarked
package org.fluidq.solver.sampling.importance;

import org.jspecify.annotations.NullMarked;
