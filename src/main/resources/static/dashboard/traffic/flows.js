/** The form for flows: transfers that start at random, and each send their size at one speed. */
import { Problem } from "../api/problem.js";
import { shownWhen } from "../form/field.js";
import { typed } from "../text/typed-numbers.js";
import { isSought } from "./sought.js";

/**
 * @import { Duration } from "../api/types.js"
 * @import { Form } from "../form/form.js"
 * @import { SourceForm } from "./model.js"
 */

const USUAL_SCV = 10;
const USUAL_SHAPE = 1.5;

/**
 * @param {string} prefix of the fields' names @param {string[]} sourcePaths where the source may stand in a request
 * @param {number} [position] its place in a mix @returns {SourceForm}
 */
export function flowsForm(prefix, sourcePaths, position) {
  const paths = (/** @type {string} */ part) => sourcePaths.map((path) => `${path}.${part}`);
  const [load, law] = [`${prefix}meanRate`, `${prefix}sizeLaw`];
  return {
    fields: [
      { name: load, label: "Mean load", unit: "rate", paths: paths("meanRate") },
      { name: `${prefix}flowRate`, label: "Speed of one flow", unit: "rate", paths: paths("flowRate") },
      { name: `${prefix}flowSize`, label: "Mean size", unit: "fluid", paths: paths("size.mean") },
      {
        name: law,
        label: "Sizes are",
        options: { exponential: "exponential", constant: "all the same", lognormal: "lognormal", pareto: "Pareto" },
      },
      ...shownWhen(
        law,
        ["lognormal"],
        [
          {
            name: `${prefix}sizeScv`,
            label: "Size variability",
            paths: paths("size.scv"),
            placeholder: typed(USUAL_SCV),
            hint: "Variance ÷ mean²",
          },
        ],
      ),
      ...shownWhen(
        law,
        ["pareto"],
        [
          {
            name: `${prefix}sizeShape`,
            label: "Shape",
            paths: paths("size.shape"),
            placeholder: typed(USUAL_SHAPE),
            hint: "Heavier nearer 1",
          },
          {
            name: `${prefix}sizeMax`,
            label: "Largest size",
            unit: "fluid",
            paths: paths("size.max"),
            placeholder: "10k × mean",
          },
        ],
      ),
    ],

    read(form) {
      const { settings } = form;
      if (settings[load].endsWith("%")) throw Problem.invalid(load, "Enter a rate, such as 600 Mbit/s, not a share.");
      const isOpen = isSought("meanRate", settings) && (position === undefined || settings.part === String(position));
      return {
        type: "flows",
        meanRate: isOpen ? form.optionalNumber(load) : form.number(load),
        flowRate: form.number(`${prefix}flowRate`),
        size: readSize(form, prefix),
      };
    },

    settingsFor(source) {
      if (source.type !== "flows" || source.arrivalRate !== undefined) return undefined;
      const { size } = source;
      const sizeLaw = size.law ?? { 0: "constant", 1: "exponential" }[size.scv ?? 1];
      if (size.mean === undefined || !sizeLaw) return undefined;
      return {
        [load]: typed(source.meanRate),
        [`${prefix}flowRate`]: typed(source.flowRate),
        [`${prefix}flowSize`]: typed(size.mean),
        [law]: sizeLaw,
        [`${prefix}sizeScv`]: sizeLaw === "lognormal" ? typed(size.scv) : "",
        [`${prefix}sizeShape`]: typed(size.shape),
        [`${prefix}sizeMax`]: typed(size.max),
      };
    },

    starter: (outputRate) => ({
      type: "flows",
      meanRate: outputRate / (position === undefined ? 2 : 10),
      flowRate: outputRate / 10,
      size: { mean: outputRate / 100 },
    }),
  };
}

/** @param {Form} form @param {string} prefix @returns {Duration} */
function readSize(form, prefix) {
  const mean = form.number(`${prefix}flowSize`);
  switch (form.settings[`${prefix}sizeLaw`]) {
    case "constant":
      return { mean, scv: 0 };
    case "lognormal":
      return { mean, law: "lognormal", scv: form.optionalNumber(`${prefix}sizeScv`) ?? USUAL_SCV };
    case "pareto": {
      const shape = form.optionalNumber(`${prefix}sizeShape`) ?? USUAL_SHAPE;
      return { mean, law: "pareto", shape, max: form.optionalNumber(`${prefix}sizeMax`) };
    }
    default:
      return { mean };
  }
}

export const flows = flowsForm("", ["model.source"]);
