/**
 * Sparse matrices, graphs and sums that keep the digits of small numbers. <i>State reduction</i> is elimination without
 * subtraction. All arithmetic reports its <i>work</i> to the thread's <i>budget</i>, which may stop it.
 */
@NullMarked
package org.fluidq.numerics;

import org.jspecify.annotations.NullMarked;
