/** The planner's questions, each answered by many stationary solves: sizing, sweeps, and the backtest of a fit. */
@NullMarked
package org.fluidq.planning;

import org.jspecify.annotations.NullMarked;
