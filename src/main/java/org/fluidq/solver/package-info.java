/** What all solvers share: one cache, and one way to report precision. */
@NullMarked
package org.fluidq.solver;

import org.jspecify.annotations.NullMarked;
