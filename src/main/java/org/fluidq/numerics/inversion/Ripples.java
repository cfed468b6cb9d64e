package org.fluidq.numerics.inversion;

/**
 * Up to which frequency the curves of a chain can ripple at a time. Only the chain's size and its fastest rate enter, so
 * writing a model in a longer way can raise these limits but never lower them. Below them, {@link Panel}s look at the
 * transform itself.
 *
 * <p>Ripples come from regular durations. A duration of k stages moves fluid in lumps that stay in step for about k of
 * them.
 */
record Ripples(int phases, double fastestRate, double time) {

    /** A generous amplitude for one oscillation of a curve of size 1. */
    private static final double AMPLITUDE = 4;

    /** With more lumps than this, ripples can lie between the nodes of a panel of the least degree. */
    private static final double MANY_LUMPS = 80;

    private static final int MOST_DEGREE = 1536;

    Ripples(Transform transform, double time) {
        this(transform.phases(), transform.fastestRate(), time);
    }

    /** A cycle decays as fast as Gershgorin's disc and the sector of Dmitriev and Dynkin demand. */
    double largestAbove(double frequency) {
        return AMPLITUDE * Math.exp(-frequency * time * Math.max(frequency / (2 * fastestRate), Math.PI / phases));
    }

    /** The frequency from which {@link #largestAbove} is at most a given amplitude. */
    double fadedFrom(double amplitude) {
        double decay = Math.max(0, Math.log(AMPLITUDE / amplitude)) / time;
        return Math.min(decay * phases / Math.PI, Math.sqrt(2 * decay) * Math.sqrt(fastestRate));
    }

    /** A steep front that m lumps make carries ripples at √m times its own highest frequency. */
    double onFront(double frequency) {
        return frequency * Math.sqrt(lumps());
    }

    /**
     * Whether a panel above the frequencies that are summed hides no more than an amplitude. It does not if it is smooth
     * at a degree too low to oscillate as the time's own weights do.
     */
    boolean isSmooth(Panel panel, int curve, int leastLimit, double allowed) {
        if (lumps() > MANY_LUMPS
                && panel.degree() == Panel.LEAST_DEGREE
                && panel.frequency(1) * time > 2 * Math.PI * MANY_LUMPS) {
            panel.refine();
        }
        return panel.resolves(curve, mostDegree(panel, leastLimit), allowed);
    }

    int mostDegree(Panel panel, int leastLimit) {
        return (int) Math.max(leastLimit, Math.min(MOST_DEGREE, panel.frequency(-1) * time * Panel.WIDTH / 6));
    }

    /** The most lumps that can still be in step: k lumps of k stages take k² moves. */
    private double lumps() {
        return Math.min(phases, Math.sqrt(fastestRate * time));
    }
}
