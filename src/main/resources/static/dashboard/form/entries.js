/** What the text of a field says: one number or a list, each with or without a unit. */
import { Problem } from "../api/problem.js";
import { DIMENSIONS, parseQuantity, seemsToHaveUnit } from "../text/quantities.js";
import { parseNumber } from "../text/typed-numbers.js";

/** @import { Dimension } from "../text/quantities.js" */

/** A comma separates only when a space follows it, since 1,5 may mean one and a half. A unit stays with its number.
 * @param {string} text */
export function entriesOf(text) {
  return text
    .split(/,\s+|,$|;|\s+(?=[\d.+-])/)
    .map((entry) => entry.trim())
    .filter((entry) => entry !== "");
}

/** A bare prefix comes first, so 30m is 0.03 in every field.
 * @param {string} name the field's @param {string} text @param {Dimension[]} allowed the kinds of unit that it takes */
export function numberIn(name, text, allowed) {
  const plain = parseNumber(text);
  if (plain !== undefined) return plain;
  const quantity = parseQuantity(text);
  if (quantity && allowed.includes(quantity.dimension)) return quantity.value;
  throw Problem.invalid(name, `“${text}” ${faultOf(text, allowed)}`);
}

/** @param {string} text @param {Dimension[]} allowed */
function faultOf(text, allowed) {
  if (text.includes(",")) {
    return "is not a number. Write decimals with a point, thousands with k, and a space after each comma of a list.";
  }
  if (allowed.length === 0 || !seemsToHaveUnit(text)) return "is not a number. Write it like 0.35, 1e-6 or 64k.";
  const wanted = allowed.map((each) => `${DIMENSIONS[each].noun}, such as ${DIMENSIONS[each].examples}`).join(", or ");
  const other = parseQuantity(text);
  return other
    ? `is ${DIMENSIONS[other.dimension].noun}. Enter ${wanted}.`
    : `has a unit that is unknown or doubtful: b is a bit, B a byte and M a million. Enter ${wanted}.`;
}
