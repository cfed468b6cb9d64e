/** One small reader for each tool that answers in JSON. Each takes the fields that it knows as they stream past. */
@NullMarked
package org.fluidq.api.trace.json;

import org.jspecify.annotations.NullMarked;
