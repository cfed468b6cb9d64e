/**
 * Measured traffic: turning samples into rates, fitting a Markov source to them, and replaying them.
 *
 * <p><i>Samples</i> are a series as a tool exported it. Every format's reader makes them, and one <i>timeline</i> puts
 * them in order and finds their spacing. A <i>trace</i> is the result: a rate for each of some intervals of one length.
 * To <i>replay</i> it is to feed those rates through a buffer. See docs/exports.md.
 */
@NullMarked
package org.fluidq.trace;

import org.jspecify.annotations.NullMarked;
