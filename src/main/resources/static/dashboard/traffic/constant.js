/** The form for a class of a mix that always sends at one rate. */
import { typed } from "../text/typed-numbers.js";

/** @import { SourceForm } from "./model.js" */

/** @param {string} prefix of the field's name @param {string[]} sourcePaths where the source may stand in a request
 * @returns {SourceForm} */
export function constantForm(prefix, sourcePaths) {
  const name = `${prefix}rate`;
  return {
    fields: [{ name, label: "Rate", unit: "rate", paths: sourcePaths.map((path) => `${path}.rate`) }],
    read: (form) => ({ type: "constant", rate: form.number(name) }),
    settingsFor: (source) => (source.type === "constant" ? { [name]: typed(source.rate) } : undefined),
    starter: (outputRate) => ({ type: "constant", rate: outputRate / 10 }),
  };
}
