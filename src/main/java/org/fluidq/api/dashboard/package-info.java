/** What the dashboard needs from the server. The page itself is in {@code src/main/resources/static}. */
@NullMarked
package org.fluidq.api.dashboard;

import org.jspecify.annotations.NullMarked;
