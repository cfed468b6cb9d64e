package org.fluidq.planning.links;

/** The share that misses one target on a link whose mean rate is steady, for its bursts alone. The links of a plan share it. */
interface BurstTable {

    LinkTarget target();

    /**
     * The share.
     *
     * @param loads those of the link, which say how large it is
     */
    double share(double meanRate, double outputRate, Loads loads);

    /** About how much more than its busy samples a link needs. It only starts a search. */
    double usualSpare(Loads loads);
}
