/** A rough guess at how long a source takes to go through its states, for choosing a first time axis. */

/** @import { Source } from "../api/types.js" */

/** Takes JSON that the service has not checked yet, and falls back on 1 if it makes no sense.
 * @param {Source} source */
export function timeScale(source) {
  const times = timesWithin(source).filter((time) => time > 0 && Number.isFinite(time));
  return times.length === 0 ? 1 : times.reduce((sum, time) => sum + time) / times.length;
}

/** Every mean, and the inverse of every rate between states.
 * @param {unknown} part @param {string} key the name under which it stands @returns {number[]} */
function timesWithin(part, key = "") {
  if (Array.isArray(part)) return part.flatMap((item) => timesWithin(item, key));
  if (part instanceof Object) return Object.entries(part).flatMap(([name, item]) => timesWithin(item, name));
  if (typeof part !== "number") return [];
  if (key === "mean") return [part];
  return ["rate", "generator", "down", "local", "up"].includes(key) ? [1 / Math.abs(part)] : [];
}
