/** Measured traffic: turning samples into rates, fitting a Markov source to them, and replaying them. */
@NullMarked
package org.fluidq.trace;

import org.jspecify.annotations.NullMarked;
