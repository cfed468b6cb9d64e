package org.fluidq.planning.search;

/** Two candidates, of which one meets the bound and the other is not sure to. */
public record Bracket(Candidate meeting, Candidate failing) {

    double low() {
        return Math.min(meeting.value(), failing.value());
    }

    double high() {
        return Math.max(meeting.value(), failing.value());
    }
}
