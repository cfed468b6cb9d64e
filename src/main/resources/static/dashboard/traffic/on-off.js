/** The form for on-off sources. A mix has one for each of its classes. */
import { typed } from "../text/typed-numbers.js";
import { isPlain, meanOf, scvField } from "./durations.js";

/**
 * @import { OnOff, Source } from "../api/types.js"
 * @import { Field, Settings } from "../form/field.js"
 * @import { Form } from "../form/form.js"
 */

/** @param {string} prefix of the fields' names @param {string[]} sourcePaths where the source may stand in a request */
export function onOffForm(prefix, sourcePaths) {
  const paths = (/** @type {string} */ part) => sourcePaths.map((path) => `${path}.${part}`);
  return {
    /** @type {Field[]} */
    fields: [
      { name: `${prefix}sourceCount`, label: "Sources", paths: paths("count"), placeholder: "1" },
      { name: `${prefix}peakRate`, label: "Rate while on", unit: "rate", paths: paths("peakRate") },
      { name: `${prefix}meanOn`, label: "Mean time on", unit: "time", paths: paths("on.mean") },
      { name: `${prefix}meanOff`, label: "Mean time off", unit: "time", paths: paths("off.mean") },
      scvField(`${prefix}onScv`, "On variability", paths("on")),
      scvField(`${prefix}offScv`, "Off variability", paths("off")),
    ],

    /** @param {Form} form @returns {OnOff} */
    read: (form) => ({
      type: "onOff",
      count: form.optionalNumber(`${prefix}sourceCount`),
      peakRate: form.number(`${prefix}peakRate`),
      on: { mean: form.number(`${prefix}meanOn`), scv: form.optionalNumber(`${prefix}onScv`) },
      off: { mean: form.number(`${prefix}meanOff`), scv: form.optionalNumber(`${prefix}offScv`) },
    }),

    /** @param {Source | undefined} source @returns {Settings | undefined} */
    settingsFor(source) {
      if (source?.type !== "onOff" || ![source.on, source.off].every(isPlain)) return undefined;
      return {
        [`${prefix}sourceCount`]: typed(source.count),
        [`${prefix}peakRate`]: typed(source.peakRate),
        [`${prefix}meanOn`]: typed(meanOf(source.on)),
        [`${prefix}meanOff`]: typed(meanOf(source.off)),
        [`${prefix}onScv`]: typed(source.on.scv),
        [`${prefix}offScv`]: typed(source.off.scv),
      };
    },

    /** @param {number} outputRate @returns {OnOff} */
    starter: (outputRate) => ({
      type: "onOff",
      count: 10,
      peakRate: outputRate / 5,
      on: { mean: 1 },
      off: { mean: 2 },
    }),
  };
}

export const onOff = onOffForm("", ["model.source"]);
