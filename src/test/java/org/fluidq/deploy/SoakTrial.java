package org.fluidq.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.fluidq.api.Metrics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two minutes of mixed requests from 64 connections, on Linux. docs/operations.md gives the command. */
class SoakTrial {

    private static final int CONNECTIONS = 64;
    private static final int READINGS = 6;
    private static final Duration BETWEEN_READINGS = Duration.ofSeconds(20);
    private static final double MEBIBYTE = 1 << 20;

    /** In MiB. The whole heap is resident from the start, so any growth of the process is native. */
    private record Memory(double heapBesideCache, double resident) {}

    @Test
    void noAnswerIsWrongAndMemoryLevelsOff(@TempDir Path scratch) throws Exception {
        try (Replica replica = new HostImage(scratch).start()) {
            replica.awaitReady();
            Traffic traffic = new Traffic(replica.client());
            Load load = new Load(CONNECTIONS, BETWEEN_READINGS.multipliedBy(READINGS), random -> mix(traffic, random));
            List<Memory> readings = new ArrayList<>();
            while (readings.size() < READINGS) {
                Thread.sleep(BETWEEN_READINGS.toMillis());
                readings.add(read(replica));
            }

            Set<String> outcomes = load.finish().keySet();
            assertThat(read(replica).heapBesideCache()).as("heap at rest").isLessThan(96);
            assertThat(readings.get(READINGS - 1).resident())
                    .isLessThan(1.05 * readings.get(READINGS / 2).resident());
            assertThat(outcomes)
                    .contains("cached right", "uncached right", "oversized right")
                    .allMatch(outcome -> outcome.matches("\\w+ (right|busy)"));
        }
    }

    private static String mix(Traffic traffic, Random random) {
        int draw = random.nextInt(100);
        if (draw < 2) {
            return "oversized " + traffic.oversized(random);
        }
        return draw < 30 ? "uncached " + traffic.fresh(random) : "cached " + traffic.repeated(random);
    }

    private static Memory read(Replica replica) throws IOException, InterruptedException {
        String pid = String.valueOf(replica.process().pid());
        assertThat(new ProcessBuilder("jcmd", pid, "GC.run").start().waitFor()).isZero();
        Metrics metrics = Metrics.of(replica.client());
        double cache = metrics.sum("fluidq_cache_size_bytes") / MEBIBYTE;
        double live = metrics.sum("jvm_gc_live_data_size_bytes") / MEBIBYTE;
        String status = Files.readString(Path.of("/proc", pid, "status"));
        double resident = Double.parseDouble(status.replaceAll("(?s).*VmRSS:\\s*(\\d+).*", "$1")) / 1024;
        System.out.printf("cache %4.0f MiB   live heap %4.0f MiB   resident %4.0f MiB%n", cache, live, resident);
        return new Memory(live - cache, resident);
    }
}
