/** Where a question about time starts. In its field, one number is a state, and several are a probability for each. */
import { typed, typedList } from "../text/typed-numbers.js";

/**
 * @import { Start } from "../api/types.js"
 * @import { Form } from "../form/form.js"
 */

/** @param {Form} form @param {string} levelField @param {string} stateField @returns {Start} */
export function readStart(form, levelField, stateField) {
  const numbers = form.numbers(stateField);
  const source = numbers.length > 1 ? { probabilities: numbers } : { state: numbers[0] };
  return { level: form.optionalNumber(levelField), ...source };
}

/** @param {Start} start */
export function stateText({ state, probabilities }) {
  return typed(state) || typedList(probabilities);
}
