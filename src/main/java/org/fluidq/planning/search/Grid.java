package org.fluidq.planning.search;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.fluidq.solver.Tolerance;

/**
 * The values that a search may try: whole numbers, or decimals with just enough digits for the tolerance. An answer on
 * a grid reads well, does not depend on the path to it, and is exact where the measure jumps at a round number.
 */
public sealed interface Grid {

    double round(double value, RoundingMode mode);

    /** The neighbour of a point of the grid, on the side of another value. */
    default double next(double point, double toward) {
        return round(Math.nextAfter(point, toward), toward > point ? RoundingMode.CEILING : RoundingMode.FLOOR);
    }

    record Whole() implements Grid {
        @Override
        public double round(double value, RoundingMode mode) {
            return BigDecimal.valueOf(value).setScale(0, mode).doubleValue();
        }
    }

    record Decimal(int digits) implements Grid {

        /** Neighbours differ by half the tolerance at most, which leaves the other half for the solver's error. */
        public static Decimal within(Tolerance tolerance) {
            return new Decimal(1 + (int) Math.ceil(-Math.log10(tolerance.value() / 2)));
        }

        @Override
        public double round(double value, RoundingMode mode) {
            return BigDecimal.valueOf(value)
                    .round(new MathContext(digits, mode))
                    .doubleValue();
        }
    }
}
