/** The routes that take an export of measured traffic: one fits a source to a series, and one plans every link. */
@NullMarked
package org.fluidq.api.trace;

import org.jspecify.annotations.NullMarked;
