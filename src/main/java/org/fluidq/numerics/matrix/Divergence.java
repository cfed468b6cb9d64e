package org.fluidq.numerics.matrix;

/** A discount is so far below 0 that what it discounts has no finite expectation. */
public final class Divergence extends ArithmeticException {

    private static final long serialVersionUID = 1;

    public Divergence() {
        super("A transform was asked for past its abscissa of convergence");
    }
}
