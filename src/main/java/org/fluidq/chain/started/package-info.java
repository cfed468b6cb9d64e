/**
 * Chains for a stretch of time rather than the long run. The <i>cut</i> drops the phases that are unlikely to be visited
 * in that time, and bounds the chance of such a visit.
 */
@NullMarked
package org.fluidq.chain.started;

import org.jspecify.annotations.NullMarked;
