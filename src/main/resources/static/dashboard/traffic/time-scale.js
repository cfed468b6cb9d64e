/** A rough guess at how long a source takes to go through its states, for choosing a first time axis. */
import { roundUp } from "../text/format.js";

/** @import { Source } from "../api/types.js" */

const TIME_SCALES_SHOWN = 10;

/** Takes JSON that the service has not checked yet, and falls back on a scale of 1 if it makes no sense.
 * @param {Source} source */
export function usualHorizon(source) {
  const times = timesWithin(source).filter((time) => time > 0 && Number.isFinite(time));
  const mean = times.length === 0 ? 1 : times.reduce((sum, time) => sum + time) / times.length;
  return roundUp(TIME_SCALES_SHOWN * mean, 1);
}

/** Every mean, the inverse of every rate between states, and how long flows last.
 * @param {unknown} part @param {string} key the name under which it stands @returns {number[]} */
function timesWithin(part, key = "") {
  if (Array.isArray(part)) return part.flatMap((item) => timesWithin(item, key));
  const { type, size, flowRate } = Object(part);
  if (type === "constant") return [];
  if (type === "flows") return timesWithin(size).map((amount) => amount / flowRate);
  if (part instanceof Object) return Object.entries(part).flatMap(([name, item]) => timesWithin(item, name));
  if (typeof part !== "number") return [];
  if (key === "mean") return [part];
  return ["rate", "generator", "down", "local", "up"].includes(key) ? [1 / Math.abs(part)] : [];
}
