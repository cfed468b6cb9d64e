package org.fluidq.solver;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Policy.CacheEntry;
import com.github.benmanes.caffeine.cache.Policy.Eviction;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import org.fluidq.numerics.PublicApi;

/** Keeps the solvers' work for later requests, within a number of bytes. Concurrent requests share one computation. */
@PublicApi
public final class SolverCache {

    private static final int ENTRY_OVERHEAD_BYTES = 1024;

    /** Work worth keeping. It may grow while it is in use, and must be safe to share between threads. */
    public interface Entry {
        /** About how much memory it holds now, with its key. */
        long bytes();
    }

    private record Key(Class<? extends Entry> type, Object value) {}

    private static final class Slot {
        private final Memo<Entry> memo = new Memo<>();
        private volatile int weighed;

        private int weight() {
            Entry entry = memo.peek();
            return (int) Math.min(Integer.MAX_VALUE, ENTRY_OVERHEAD_BYTES + (entry == null ? 0 : entry.bytes()));
        }
    }

    private final Cache<Key, Slot> slots;
    private final LongAdder hits = new LongAdder();
    private final LongAdder misses = new LongAdder();

    public SolverCache(long maxBytes) {
        slots = Caffeine.newBuilder()
                .maximumWeight(maxBytes)
                .<Key, Slot>weigher((key, slot) -> slot.weighed)
                .executor(Runnable::run)
                .build();
    }

    /**
     * Borrows the entry of a type for a key, creating it if need be.
     *
     * @param key an immutable value: the model, and all else that the entry depends on
     */
    public <T extends Entry> Lease<T> lease(Class<T> type, Object key, Supplier<T> create) {
        Key typedKey = new Key(type, key);
        Slot slot = slots.get(typedKey, absent -> new Slot());
        AtomicBoolean created = new AtomicBoolean();
        try {
            Entry entry = slot.memo.get(() -> {
                created.set(true);
                return create.get();
            });
            (created.get() ? misses : hits).increment();
            return new Lease<>(type.cast(entry), !created.get(), () -> reweigh(typedKey, slot));
        } finally {
            if (slot.memo.peek() == null && created.get()) {
                slots.asMap().remove(typedKey, slot);
            }
        }
    }

    public void clear() {
        slots.invalidateAll();
    }

    public long hits() {
        return hits.sum();
    }

    public long misses() {
        return misses.sum();
    }

    public long bytes() {
        return slots.policy().eviction().orElseThrow().weightedSize().orElse(0);
    }

    private void reweigh(Key key, Slot slot) {
        int weight = slot.weight();
        if (weight != slot.weighed) {
            makeRoom(key, weight);
            slot.weighed = weight;
            slots.put(key, slot);
        }
    }

    /** Left to itself, a full Caffeine cache turns a newcomer away, and the model's next request would start afresh. */
    private void makeRoom(Key key, int weight) {
        Eviction<Key, Slot> eviction = slots.policy().eviction().orElseThrow();
        long allowed = eviction.getMaximum() - weight + eviction.weightOf(key).orElse(0);
        while (weight <= eviction.getMaximum() && bytes() > allowed) {
            Optional<Key> coldest = eviction.coldest(entries -> entries.filter(entry -> entry.weight() > 0)
                    .map(CacheEntry::getKey)
                    .filter(other -> !other.equals(key))
                    .findFirst());
            if (coldest.isEmpty()) {
                return;
            }
            slots.invalidate(coldest.get());
        }
    }

    /**
     * An entry in use. Closing it tells the cache how much the entry has grown.
     *
     * @param hit whether the entry was there already
     */
    public record Lease<T>(T entry, boolean hit, Runnable onClose) implements AutoCloseable {
        @Override
        public void close() {
            onClose.run();
        }
    }
}
