package org.fluidq.solver.timedependent;

import org.fluidq.model.FluidModel;
import org.fluidq.testing.MarkovPath;

/** Follows a buffer along one random path of its source. Each call goes on from where the last one stopped. */
final class Simulation {

    private final MarkovPath path;
    private final double bufferSize;
    private double stay;

    Simulation(FluidModel model) {
        path = new MarkovPath(model, 7);
        bufferSize = model.bufferSize() == null ? Double.POSITIVE_INFINITY : model.bufferSize();
        stay = path.nextStay();
    }

    /** The level some time after the source next enters a state, if it is then set to a starting level. */
    double levelAt(double time, double startLevel, int startState) {
        while (path.state() != startState) {
            stay = path.nextStay();
        }
        double level = startLevel;
        for (double left = time; left > 0; left -= stay, stay = path.nextStay()) {
            level = Math.max(0, Math.min(bufferSize, level + path.netRate() * Math.min(left, stay)));
        }
        return level;
    }

    /** The lengths of a busy period and of the idle one after it. */
    double[] nextCycle() {
        double busy = 0;
        double level = 0;
        for (; path.netRate() >= 0 || level + path.netRate() * stay > 0; stay = path.nextStay()) {
            busy += stay;
            level += path.netRate() * stay;
        }
        double emptying = level / -path.netRate();
        double idle = -emptying;
        for (; path.netRate() <= 0; stay = path.nextStay()) {
            idle += stay;
        }
        return new double[] {busy + emptying, idle};
    }
}
