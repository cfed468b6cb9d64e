/** Text that a user sent: strict JSON, what is wrong with it in the user's words, and how to quote it in a message. */
@NullMarked
package org.fluidq.text;

import org.jspecify.annotations.NullMarked;
