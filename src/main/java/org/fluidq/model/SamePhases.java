package org.fluidq.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.fluidq.numerics.Graphs;
import org.fluidq.numerics.Vectors;

/** Checks that a threshold's source has the phases of the model's own, so that the chain can go on in the same phase. */
final class SamePhases {

    private SamePhases() {}

    /** Refuses the first part of the source at {@code field} that differs from its counterpart. */
    static void require(String field, Source source, Source own) {
        if (source instanceof OnOffSource onOff && own instanceof OnOffSource other) {
            requireEqual(field + ".count", onOff.count(), other.count());
            requirePeriod(field + ".on", onOff.on(), other.on());
            requirePeriod(field + ".off", onOff.off(), other.off());
        } else if (source instanceof QueueSource queue && own instanceof QueueSource other) {
            requireEqual(field + ".servers", queue.servers(), other.servers());
            requireEqual(
                    field + ".maxCustomers",
                    Objects.toString(queue.maxCustomers(), "left out"),
                    Objects.toString(other.maxCustomers(), "left out"));
            requireStages(field + ".arrivals", queue.arrivals(), other.arrivals());
            requireStages(field + ".service", queue.service(), other.service());
        } else if (source instanceof MarkovSource chain && own instanceof MarkovSource other) {
            requireLength(field + ".inputRates", chain.inputRates(), other.inputRates());
        } else if (source instanceof QbdSource qbd && own instanceof QbdSource other) {
            requireEqual(field + ".repeatLast", qbd.repeatLast(), other.repeatLast());
            requireLength(field + ".blocks", qbd.blocks(), other.blocks());
            for (int at = 0; at < qbd.blocks().size(); at++) {
                requireLength(
                        field + ".blocks[" + at + "].inputRates",
                        qbd.block(at).inputRates(),
                        other.block(at).inputRates());
            }
        } else if (source instanceof Superposition sum && own instanceof Superposition other) {
            requireEqual(field + ".count", sum.count(), other.count());
            requireLength(field + ".sources", sum.sources(), other.sources());
            for (int at = 0; at < sum.sources().size(); at++) {
                require(
                        field + ".sources[" + at + "]",
                        sum.sources().get(at),
                        other.sources().get(at));
            }
        } else {
            throw differs(field + ".type", "must be that of the model's own source");
        }
    }

    /** The phases of a period can be matched by their number alone, unless some are never entered. */
    private static void requirePeriod(String field, PhaseType period, PhaseType own) {
        if (period.phases() != own.phases() || !entersAll(period) || !entersAll(own)) {
            requireStages(field, period, own);
        }
    }

    private static void requireStages(String field, PhaseType duration, PhaseType own) {
        if (duration.phases() != own.phases()) {
            throw differs(
                    field,
                    "has " + duration.phases() + " phases, and the model's own has " + own.phases()
                            + "; give both the same scv");
        }
        if (!moves(duration).equals(moves(own))) {
            throw differs(
                    field, "must start, move and end in the phases that the model's own does; give both the same scv");
        }
    }

    private static boolean entersAll(PhaseType duration) {
        int[] starts = Vectors.indicesWhere(Vectors.of(duration.initial()), probability -> probability > 0);
        return Graphs.farthestFirst(duration.rates().transpose(), starts).length == duration.phases();
    }

    /** Each possible move as a pair of phases, with -1 for the start and the end. */
    private static List<List<Integer>> moves(PhaseType duration) {
        List<List<Integer>> moves = new ArrayList<>();
        duration.rates().forEach((from, to, rate) -> moves.add(List.of(from, to)));
        for (int phase = 0; phase < duration.phases(); phase++) {
            if (duration.initial().get(phase) > 0) {
                moves.add(List.of(-1, phase));
            }
            if (duration.exitRates().get(phase) > 0) {
                moves.add(List.of(phase, -1));
            }
        }
        return moves;
    }

    private static void requireLength(String field, List<?> entries, List<?> own) {
        if (entries.size() != own.size()) {
            throw differs(
                    field,
                    "must have " + own.size() + " entries as in the model's own source, but has " + entries.size());
        }
    }

    private static void requireEqual(String field, Object value, Object own) {
        if (!value.equals(own)) {
            throw differs(field, "must be " + own + " as in the model's own source, but is " + value);
        }
    }

    private static Refusal differs(String field, String detail) {
        return Refusal.invalid(field, detail + ". A threshold changes a source's rates, and keeps its phases.");
    }
}
