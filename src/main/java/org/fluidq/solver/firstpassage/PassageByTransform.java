package org.fluidq.solver.firstpassage;

import org.fluidq.solver.engine.Method;
import org.fluidq.solver.scenario.FromStart;

/** The exact method for a first passage. */
final class PassageByTransform implements Method<FromStart<FirstPassageQuery>, FirstPassageResult> {

    /** Refuses so many solves, unless they are asked for by name, if together they are far past the effort. */
    static void requireAffordable(FromStart<FirstPassageQuery> task, int solves) {
        task.requireAffordable(solves * task.costOfExact(new ExactPassage(task)::cost));
    }

    @Override
    public boolean isNamedBy(FromStart<FirstPassageQuery> task) {
        return task.query().method() == FirstPassageQuery.Method.TRANSFORM;
    }

    @Override
    public boolean appliesTo(FromStart<FirstPassageQuery> task) {
        return true;
    }

    @Override
    public double cost(FromStart<FirstPassageQuery> task) {
        return task.costOfExact(new ExactPassage(task)::cost);
    }

    @Override
    public FirstPassageResult solve(FromStart<FirstPassageQuery> task) {
        requireAffordable(task, 1);
        return new ExactPassage(task).solve();
    }

    @Override
    public boolean limitsItself() {
        return true;
    }
}
