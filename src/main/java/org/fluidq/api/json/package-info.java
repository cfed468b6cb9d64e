/** Reads request bodies strictly, and says in users' terms what is wrong with one. */
@NullMarked
package org.fluidq.api.json;

import org.jspecify.annotations.NullMarked;
