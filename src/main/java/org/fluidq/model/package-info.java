/** Immutable descriptions of traffic and buffers. Equal values mean equal models, so they serve as cache keys. */
@NullMarked
package org.fluidq.model;

import org.jspecify.annotations.NullMarked;
