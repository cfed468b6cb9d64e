package org.fluidq.solver;

import java.util.List;
import java.util.stream.Stream;
import org.fluidq.numerics.PublicApi;

/** What every solver says beside its numbers. The warnings always include that of an unmet tolerance. */
@PublicApi
public record Report(Precision precision, CacheUse cache, List<String> warnings) {

    /** The warnings without that of the tolerance, for an answer that is built on this one and judged afresh. */
    public List<String> otherWarnings() {
        return warnings.stream()
                .filter(warning -> !precision.warnings().contains(warning))
                .toList();
    }

    public Report {
        warnings = Stream.concat(warnings.stream(), precision.warnings().stream())
                .distinct()
                .toList();
    }
}
