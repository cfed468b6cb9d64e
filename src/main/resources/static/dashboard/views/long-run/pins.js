/** Models whose curves stay on the long-run chart for comparison. They live in a setting, so links keep them. */
import { Problem } from "../../api/problem.js";
import { CURVE_COLOURS } from "../../charts/line-chart.js";
import { button, element } from "../../dom.js";
import { hiddenInput } from "../../form/controls.js";
import { counted } from "../../text/format.js";
import { amountOf } from "../../text/quantities.js";

/**
 * @import { Flows, Model, Source } from "../../api/types.js"
 * @import { Field } from "../../form/field.js"
 * @import { Form } from "../../form/form.js"
 * @import { Units } from "../../text/units.js"
 * @typedef {{label: string, model: Model}} Pin
 */

const MOST_PINS = CURVE_COLOURS - 1;

/** @type {Field} */
export const pinsField = { name: "pins", label: "Pinned curves", control: hiddenInput };

/** @param {Form} form @returns {Pin[]} */
export function readPins(form) {
  try {
    /** @type {Pin[]} */
    const pins = JSON.parse(form.settings.pins || "[]");
    return pins.slice(0, MOST_PINS).map(({ label, model }) => ({ label: String(label), model }));
  } catch {
    form.fill({ pins: "" });
    throw new Problem("bad-link", "Its pinned curves could not be read. Change any input to go on without them.");
  }
}

/** @param {Form} form @param {Pin[]} pins @param {Model} model the one on show */
export function pinButtons(form, pins, model) {
  const save = (/** @type {Pin[]} */ kept) => form.edit("pins", { pins: kept.length ? JSON.stringify(kept) : "" });
  const pin = { label: labelFor(model, form.units), model };
  const others = pins.filter((other) => JSON.stringify(other.model) !== JSON.stringify(model));
  const toggle =
    others.length < pins.length
      ? button("Unpin this curve", () => save(others))
      : button("Pin this curve", () => save([...pins, pin].slice(-MOST_PINS)));
  toggle.id = "pin";
  return element("div", { className: "pins" }, toggle, pins.length > 0 && button("Clear pins", () => save([])));
}

/** @param {Model} model @param {Units} units */
function labelFor({ source, outputRate, output, bufferSize, bufferTime, thresholds }, units) {
  const parts = [
    source.type === "onOff" && counted(source.count ?? 1, "source"),
    source.type === "queue" && counted(source.servers ?? 1, "server"),
    source.type === "flows" && flowsLabel(source, units),
    source.type === "superposition" && sumLabel(source.sources, units),
    output && "varying output",
    typeof outputRate === "number" && `output ${units.rate.format(outputRate)}`,
    typeof bufferSize === "number" && `buffer ${units.fluid.format(bufferSize)}`,
    typeof bufferTime === "number" && `buffer ${units.time.format(bufferTime)}`,
    thresholds?.length &&
      `changes at ${thresholds.map(({ level }) => units.fluid.format(Number(level))).join(" and ")}`,
  ];
  return parts.filter(Boolean).join(", ") || `${source.type} source`;
}

/** @param {Flows} flows @param {Units} units */
function flowsLabel({ meanRate, flowRate }, { rate }) {
  return `${meanRate ? `${rate.format(Number(meanRate))} of ` : ""}flows at ${rate.format(Number(flowRate))}`;
}

/** @param {Source[]} parts @param {Units} units */
function sumLabel(parts, units) {
  const counts = parts
    .filter(({ type }) => type !== "flows" && type !== "constant")
    .map((part) => ("count" in part && part.count) || 1);
  const others = parts.map((part) =>
    part.type === "flows"
      ? flowsLabel(part, units)
      : part.type === "constant" && `constant ${units.rate.format(amountOf(part.rate))}`,
  );
  return [counts.length > 0 && `${counts.join(" + ")} sources`, ...others].filter(Boolean).join(" + ");
}
