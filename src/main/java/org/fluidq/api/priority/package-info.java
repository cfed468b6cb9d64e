/** The route for classes that share a link in order of priority. */
@NullMarked
package org.fluidq.api.priority;

import org.jspecify.annotations.NullMarked;
