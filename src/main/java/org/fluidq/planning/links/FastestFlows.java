package org.fluidq.planning.links;

import java.util.List;
import org.fluidq.planning.search.Grid;
import org.fluidq.solver.stationary.StationarySolver;

/** Where nothing is known of the bursts: the fastest flows, of any size, with which a link meets every target. */
final class FastestFlows {

    private final List<FlowTable> tables;

    FastestFlows(StationarySolver solver, List<LinkTarget> targets) {
        tables = targets.stream()
                .map(target -> FlowTable.ofAnySize(solver, target))
                .toList();
    }

    /** The output rate over a whole number, as all slower flows must do too; or 0 if there are none. */
    double of(Loads loads, double outputRate) {
        double load = Math.min(0.99, loads.busyRate() / outputRate);
        double fewest = 2;
        for (FlowTable table : tables) {
            double bound = table.target().bound();
            // From Chernoff's bound for the Poisson number of flows.
            double guess = Math.max(fewest, -Math.log(bound) / (load - 1 - Math.log(load)));
            fewest = BurstSizer.crossing(
                    flows -> loads.share(table.target(), mean -> table.share(mean / outputRate, flows)),
                    bound,
                    new Grid.Whole(),
                    guess,
                    guess / 8,
                    FlowTable.MOST_FLOWS,
                    fewest);
            if (fewest == 0) {
                return 0;
            }
        }
        return outputRate / (fewest - 1);
    }
}
