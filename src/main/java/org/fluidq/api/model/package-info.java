/** The model as users write it, and its conversion to the values that the solvers take. */
@NullMarked
package org.fluidq.api.model;

import org.jspecify.annotations.NullMarked;
