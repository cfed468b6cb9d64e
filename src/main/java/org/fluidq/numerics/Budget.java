package org.fluidq.numerics;

/** Decides whether a computation may go on. It stops one by throwing, and may be called from any thread. */
public interface Budget {

    /** Lets every computation run to its end. */
    Budget UNLIMITED = new Budget() {
        @Override
        public void spend(double operations) {}

        @Override
        public void reserve(double bytes) {}
    };

    /** Called before a step of about as long as this many operations of a plain loop, and with 0 while waiting. */
    void spend(double operations);

    /** Called before the computation takes about this much more memory, and with a negative number to give some back. */
    void reserve(double bytes);

    /** Called many times a second while a computation under another budget waits for this one's result. */
    default void awaited() {}
}
