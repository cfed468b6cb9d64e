package org.fluidq.testing;

/**
 * A stretch of a simulated buffer over which all rates are constant, so that its level is a straight line.
 *
 * @param accepted the part of the offered rate that enters the buffer
 * @param output the part of the capacity that is used
 */
public record Segment(
        int state,
        double duration,
        double from,
        double to,
        double offered,
        double accepted,
        double capacity,
        double output) {

    /** What holds in one state: the rate that is offered, the part of it that is let in, and the capacity. */
    record Rates(int state, double offered, double admitted, double capacity) {

        double net() {
            return admitted - capacity;
        }

        /** Runs a buffer for a time, or until it reaches a floor or a ceiling. If it starts there, it stays. */
        Segment run(double level, double floor, double ceiling, double time) {
            double edge = net() > 0 ? ceiling : floor;
            if (net() == 0 || level == edge) {
                double flow = Math.min(admitted, capacity);
                return new Segment(state, time, level, level, offered, flow, capacity, flow);
            }
            double untilEdge = (edge - level) / net();
            double end = time < untilEdge ? Math.max(floor, Math.min(ceiling, level + net() * time)) : edge;
            return new Segment(state, Math.min(time, untilEdge), level, end, offered, admitted, capacity, capacity);
        }
    }

    /** Whether the buffer holds fluid. */
    public boolean isBusy() {
        return from > 0 || to > 0;
    }
}
