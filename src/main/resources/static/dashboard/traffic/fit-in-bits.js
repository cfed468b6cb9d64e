/** A fit is in its export's own unit. Beside a quantity with a unit of traffic, it has to be in bits. */
import { Problem } from "../api/problem.js";

/** @import { Fit } from "../api/types.js" */

const BITS_IN_A_BYTE = 8;
const UNNAMED =
  "The export names no unit, so its values were taken as bits. If they are bytes, the traffic is eight times as much.";

/** @param {Fit} fit @returns {Fit} */
export function fitInBits(fit) {
  const { source, trace, series, backtest, warnings } = fit;
  if (trace.unit === undefined) return { ...fit, warnings: [...warnings, UNNAMED] };
  if (trace.unit === "bit/s") return fit;
  if (trace.unit !== "B/s") {
    const advice = "Give plain numbers in the export’s own unit.";
    const detail = `The export is in ${trace.unit}, so it cannot be held against bits or bytes. ${advice}`;
    throw new Problem("invalid-request", detail);
  }
  return {
    ...fit,
    source: { ...source, inputRates: source.inputRates.map((rate) => BITS_IN_A_BYTE * rate) },
    trace: { ...scaled(trace, ["meanRate", "peakRate"]), unit: "bit/s" },
    series: series.map((row) => scaled(row, ["meanRate", "peakRate"])),
    backtest: backtest.map((row) => scaled(row, ["level", "outputRateByReplay", "outputRateByModel"])),
  };
}

/** @template {object} Row @param {Row} row @param {(keyof Row)[]} inBytes @returns {Row} */
function scaled(row, inBytes) {
  return { ...row, ...Object.fromEntries(inBytes.map((key) => [key, BITS_IN_A_BYTE * Number(row[key])])) };
}
