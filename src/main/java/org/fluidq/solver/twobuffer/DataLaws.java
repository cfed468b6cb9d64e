package org.fluidq.solver.twobuffer;

import java.util.List;
import org.fluidq.solver.CacheUse;
import org.fluidq.solver.Estimate;
import org.fluidq.solver.Precision.ErrorKind;
import org.fluidq.solver.stationary.StationaryQuery;
import org.fluidq.solver.stationary.StationaryResult.Point;

/**
 * What the joint law is made of. Given C > y, the data level has the same law whatever y is, so
 * Pr{D > x, C > y} = Pr{C > 0} e^{-βy} Pr{D > x | C > 0}.
 */
sealed interface DataLaws permits OnOffLaws, GeneralLaws {

    /** A law of the data level at the levels of a query, and the work that it took. */
    record Curve(List<Point> points, double mean, double variance, String method, CacheUse cache) {}

    /** β. */
    Estimate creditDecayRate();

    /** The law of D. */
    Curve overall(StationaryQuery query);

    /** The law of D given C > 0. */
    Curve givenCredit(StationaryQuery query);

    /** The level x at which Pr{D > x} has fallen to a given tail. */
    double dataLevel(double tail);

    ErrorKind errorKind();

    long bytes();
}
