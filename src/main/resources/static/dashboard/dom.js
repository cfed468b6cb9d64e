/** Builds the page from nodes. Strings always become text, never markup. */

/** @typedef {Node | string | false | undefined} Child */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {...Child} children those that are false or undefined are left out
 */
export function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  replaceContent(node, ...children);
  return /** @type {HTMLElementTagNameMap[Tag]} */ (node);
}

/** @param {Element} parent @param {...Child} children */
export function replaceContent(parent, ...children) {
  parent.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
}

/** @param {string} label @param {() => void} onclick */
export function button(label, onclick, className = "") {
  return element("button", { type: "button", className, onclick }, label);
}

/**
 * An element of index.html.
 * @template {HTMLElement} Type
 * @param {string} id
 * @param {new () => Type} [type]
 */
export function byId(id, type) {
  const node = document.getElementById(id);
  if (!(node instanceof (type ?? HTMLElement))) throw new Error(`The page has no fitting #${id}`);
  return /** @type {Type} */ (node);
}
