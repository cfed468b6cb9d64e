/** FluidQ: Markov-modulated fluid queues over HTTP. */
@NullMarked
package org.fluidq;

import org.jspecify.annotations.NullMarked;
