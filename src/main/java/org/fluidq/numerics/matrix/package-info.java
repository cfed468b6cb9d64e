/**
 * Dense and banded matrices, real and complex. Products run on OpenBLAS where that pays and on EJML elsewhere.
 *
 * <p>A generator is held as its <i>moves</i>, the rates off its diagonal, and its <i>exits</i> or
 * <i>loss</i>, what each row lacks of 0.
 * Elimination then needs no subtraction, so small entries keep their digits.
 */
@NullMarked
package org.fluidq.numerics.matrix;

import org.jspecify.annotations.NullMarked;
