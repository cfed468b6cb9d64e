/**
 * Classes of traffic that share a link in strict order of priority, each in an unlimited buffer of its own.
 *
 * <p>The top class has the link to itself. A lower one waits for the level of the <i>merged queue</i>, in which it and
 * those above it are one, and for all that those above send in the meantime. An <i>environment</i> is one chain that drives
 * every class. See docs/methods/priority.md.
 */
@NullMarked
package org.fluidq.solver.priority;

import org.jspecify.annotations.NullMarked;
