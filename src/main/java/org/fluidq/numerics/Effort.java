package org.fluidq.numerics;

import java.time.Duration;

/**
 * The work that one request may take. It is counted in operations and never timed, so the same request with the same
 * effort gets the same answer on any machine, however busy. An operation is a multiplication in a plain loop, which takes
 * about a nanosecond.
 *
 * <p>It decides whether a model is solved exactly, sampled or refused, and how many paths are drawn before a tolerance is
 * given up. It stops nothing by the clock.
 */
@PublicApi
public record Effort(double operations) {

    /** Measured: what two cores get through, with a sixth of the time to spare for reading, waiting and writing. */
    private static final double OPERATIONS_PER_SECOND = 2.5e10 / 30;

    /** Measured: an estimate of a cost can be low by nearly half. */
    private static final double SAFE_SHARE = 0.56;

    /** Arbitrary: a wait of a few seconds, at the default effort. */
    private static final double MODEST_SHARE = 0.12;

    /** The effort for the service's default deadline of 30 seconds. */
    public static final Effort DEFAULT = within(Duration.ofSeconds(30));

    public Effort {
        if (!(operations > 0 && Double.isFinite(operations))) {
            throw new IllegalArgumentException("operations must be positive and finite, but is " + operations);
        }
    }

    /** The work that two cores can be expected to do within a time. */
    public static Effort within(Duration time) {
        return new Effort(Math.rint(OPERATIONS_PER_SECOND * (time.getSeconds() + time.getNano() / 1e9)));
    }

    /** The most that work may be expected to cost, if it is to stay within this effort even where that was too low. */
    public double safe() {
        return Math.rint(SAFE_SHARE * operations);
    }

    /** The most that is spent on a method for which there is a cheaper one, because it was asked for or is more precise. */
    public double modest() {
        return MODEST_SHARE * operations;
    }
}
