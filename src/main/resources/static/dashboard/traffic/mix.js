/** The form for a mix: classes of traffic, which share one queue or are served in order of priority. */
import { button, element } from "../dom.js";
import { Edit, segments, textInput } from "../form/controls.js";
import { shownIf, shownWhen } from "../form/field.js";
import { typed } from "../text/typed-numbers.js";
import { constantForm } from "./constant.js";
import { flows, flowsForm } from "./flows.js";
import { onOff, onOffForm } from "./on-off.js";
import { hasPriority } from "./sought.js";

/**
 * @import { Source, TrafficClass } from "../api/types.js"
 * @import { Control } from "../form/controls.js"
 * @import { Field, Settings } from "../form/field.js"
 * @import { Form } from "../form/form.js"
 * @import { SourceForm } from "./model.js"
 */

const MOST_CLASSES = 8;
const USUAL_SHARE = 1e-3;
const CLASSES = Array.from({ length: MOST_CLASSES }, (_, position) => classForm(position));
/** The name of the field with the first class's target. */
export const FIRST_TARGET = `${prefixOf(0)}delay`;

/** @type {SourceForm} */
export const mix = {
  fields: [
    {
      name: "service",
      label: "The classes are served",
      wide: true,
      control: segments,
      options: { together: "One queue", priority: "Priority, top first" },
    },
    ...CLASSES.flatMap(({ fields }, position) => shownIf((settings) => position < classCount(settings), fields)),
    { name: "classCount", label: "Classes", wide: true, control: addButton },
  ],

  read: (form) => ({
    type: "superposition",
    sources: inUse(form.settings).map(({ sourceIn }) => sourceIn(form.settings).read(form)),
  }),

  settingsFor(source) {
    const isOneSum = source.type === "superposition" && (source.count ?? 1) === 1;
    return isOneSum ? classSettings(source.sources.map((part) => ({ source: part }))) : undefined;
  },

  /** The on-off sources or flows that were on show, and a little bursty traffic beside them. */
  starter(outputRate, current) {
    const first =
      current && [onOff, flows].some((kind) => kind.settingsFor(current)) ? current : onOff.starter(outputRate);
    /** @type {Source} */
    const bursts = { type: "onOff", count: 2, peakRate: outputRate / 2, on: { mean: 0.2 }, off: { mean: 1.8 } };
    return { type: "superposition", sources: [first, bursts] };
  },
};

/** @param {Settings} settings */
export function classNames(settings) {
  return inUse(settings).map(({ prefix, owner }) => settings[`${prefix}name`] || owner);
}

/** What a class without a name is called. @param {number} position */
export function usualName(position) {
  return `Class ${position + 1}`;
}

/** What a class's own field is named. @param {number} position @param {string} name such as sourceCount */
export function classField(position, name) {
  return prefixOf(position) + name;
}

/** The form for the kind of class that a setting chooses, if it is such a setting.
 * @param {string} name @param {Settings} settings */
export function classFormChosenBy(name, settings) {
  return CLASSES.find(({ prefix }) => name === `${prefix}kind`)?.sourceIn(settings);
}

/** @param {Form} form @returns {TrafficClass[]} */
export function readClasses(form) {
  const names = classNames(form.settings);
  return inUse(form.settings).map(({ prefix, sourceIn }, position) => {
    const delay = isSizedByClass(form.settings) ? form.optionalNumber(`${prefix}delay`) : undefined;
    const target =
      delay === undefined ? undefined : { delay, tail: form.optionalNumber(`${prefix}share`) ?? USUAL_SHARE };
    return { name: names[position], source: sourceIn(form.settings).read(form), target };
  });
}

/** @param {TrafficClass[]} classes @returns {Settings | undefined} undefined if the form cannot hold them */
export function classSettings(classes) {
  const each = classes.map(({ name = "", source, target }, position) => {
    const { prefix, kinds } = CLASSES[position] ?? {};
    const fits = (!target || target.delay !== undefined) && source && kinds?.[source.type]?.settingsFor(source);
    const own = {
      [`${prefix}name`]: name,
      [`${prefix}kind`]: source?.type,
      [`${prefix}delay`]: typed(target?.delay),
      [`${prefix}share`]: typed(target?.tail),
    };
    return fits && { ...fits, ...own };
  });
  return each.every(Boolean) ? Object.assign({ classCount: String(classes.length) }, ...each) : undefined;
}

/** @param {number} position */
function prefixOf(position) {
  return `class${position + 1}_`;
}

/** @param {number} position */
function classForm(position) {
  const prefix = prefixOf(position);
  const owner = usualName(position);
  const path = `classes[${position}]`;
  const sourcePaths = [`model.source.sources[${position}]`, `${path}.source`];
  /** @type {Record<string, SourceForm>} */
  const kinds = {
    onOff: onOffForm(prefix, sourcePaths),
    flows: flowsForm(prefix, sourcePaths, position),
    constant: constantForm(prefix, sourcePaths),
  };
  /** @type {Field[]} */
  const fields = [
    {
      name: `${prefix}name`,
      label: "Name",
      paths: [`${path}.name`],
      placeholder: owner,
      wide: true,
      control: (field) => heading(field, position),
    },
    {
      name: `${prefix}kind`,
      label: "Kind",
      wide: true,
      control: segments,
      options: { onOff: "On-off", flows: "Flows", constant: "Constant" },
    },
    ...Object.entries(kinds)
      .flatMap(([kind, { fields }]) => shownWhen(`${prefix}kind`, [kind], fields))
      .map((field) => ({ ...field, hint: undefined })),
    ...shownIf(isSizedByClass, [
      {
        name: `${prefix}delay`,
        label: "Limit waits over",
        unit: "time",
        paths: [`${path}.target.delay`],
        placeholder: "no limit",
      },
      {
        name: `${prefix}share`,
        label: "To a share of",
        paths: [`${path}.target.tail`],
        placeholder: typed(USUAL_SHARE),
      },
    ]),
  ];
  const sourceIn = (/** @type {Settings} */ settings) => kinds[settings[`${prefix}kind`]];
  return { prefix, owner, kinds, sourceIn, fields: fields.map((field) => ({ ...field, owner })) };
}

/** @param {Settings} settings */
function isSizedByClass(settings) {
  return hasPriority(settings) && settings.view === "size";
}

/** @param {Settings} settings */
function classCount(settings) {
  return Math.min(Math.max(parseInt(settings.classCount) || 1, 1), MOST_CLASSES);
}

/** @param {Settings} settings */
function inUse(settings) {
  return CLASSES.slice(0, classCount(settings));
}

/** A class's name, with the buttons that move it and remove it.
 * @param {Field} field @param {number} position @returns {Control} */
function heading(field, position) {
  const name = textInput(field);
  const raise = reorderButton("↑", (order) => order.toSpliced(position - 1, 2, position, position - 1));
  const remove = reorderButton("×", (order) => order.toSpliced(position, 1));
  raise.title = raise.ariaLabel = `Move class ${position + 1} up`;
  remove.title = remove.ariaLabel = `Remove class ${position + 1}`;
  return {
    ...name,
    node: element("div", { className: "class-heading" }, name.node, position > 0 && raise, remove),
    refresh: (settings) => (remove.disabled = classCount(settings) === 1),
  };
}

/** Holds the number of classes. A new one starts as a copy of the last, with a single source. @returns {Control} */
function addButton() {
  const add = reorderButton(
    "Add a class",
    (order) => [...order, order.length - 1],
    (settings) => {
      const { prefix } = CLASSES[classCount(settings)];
      return { [`${prefix}name`]: "", [`${prefix}sourceCount`]: "1" };
    },
  );
  add.classList.add("add-class");
  return {
    node: add,
    input: add,
    read: () => add.value,
    write: (value) => (add.value = value),
    refresh: (settings) => (add.disabled = classCount(settings) === MOST_CLASSES),
  };
}

/**
 * @param {string} label
 * @param {(order: number[]) => number[]} reorder gives the old position of the class in each new one
 * @param {(settings: Settings) => Settings} further changes
 */
function reorderButton(label, reorder, further = () => ({})) {
  /** @param {Settings} settings @returns {Settings} */
  function changesTo(settings) {
    const order = reorder([...inUse(settings).keys()]);
    const moved = order.flatMap((from, to) =>
      CLASSES[to].fields.map(({ name }, index) => [name, settings[CLASSES[from].fields[index].name]]),
    );
    const part = String(order.indexOf(Number(settings.part)));
    return { ...Object.fromEntries(moved), classCount: String(order.length), part, ...further(settings) };
  }

  const node = button(label, () => node.dispatchEvent(new Edit(changesTo)));
  return node;
}
