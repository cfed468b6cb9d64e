package org.fluidq.chain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ObjDoubleConsumer;
import org.fluidq.numerics.SparseMatrix;
import org.fluidq.numerics.Work;

/** The phases that a rule for moving reaches from a start, numbered as they are found. */
record Exploration<K>(List<K> found, Map<K, Integer> numbers) {

    private static final int BYTES_PER_PHASE = 400;
    private static final int OPERATIONS_PER_MOVE = 200;

    /** {@code moves} tells its second argument each phase that its first moves to, and the rate. */
    static <K> Exploration<K> from(K start, BiConsumer<K, ObjDoubleConsumer<K>> moves, PhaseLimits limits) {
        List<K> found = new ArrayList<>(List.of(start));
        Map<K, Integer> numbers = new HashMap<>(Map.of(start, 0));
        for (int next = 0; next < found.size(); next++) {
            moves.accept(found.get(next), (to, rate) -> {
                Work.spend(OPERATIONS_PER_MOVE);
                if (rate > 0 && numbers.putIfAbsent(to, found.size()) == null) {
                    found.add(to);
                    limits.requireSparse(found.size());
                    Work.reserve(BYTES_PER_PHASE);
                }
            });
        }
        return new Exploration<>(found, numbers);
    }

    /** Writes the phases out, with the rates of any rule that stays among them. */
    Phases describe(BiConsumer<K, ObjDoubleConsumer<K>> moves, Function<K, Phase> meaning) {
        SparseMatrix.Builder rates = SparseMatrix.builder(found.size(), found.size());
        for (int number = 0; number < found.size(); number++) {
            int from = number;
            moves.accept(found.get(from), (to, rate) -> {
                if (rate > 0) {
                    rates.addRate(from, Objects.requireNonNull(numbers.get(to)), rate);
                }
            });
        }
        return new Phases(rates.build(), found.stream().map(meaning).toList());
    }
}
