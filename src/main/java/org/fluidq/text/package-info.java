/** Text that a user sent: strict JSON, units, what is wrong with them in the user's words, and how to quote it. */
@NullMarked
package org.fluidq.text;

import org.jspecify.annotations.NullMarked;
