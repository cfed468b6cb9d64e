/** Makes the solvers safe to share: settings, admission, the deadline and metrics. */
@NullMarked
package org.fluidq.service;

import org.jspecify.annotations.NullMarked;
