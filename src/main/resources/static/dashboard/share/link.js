/** Links that restore the view: the settings as a query string after the #, which is never sent to a server. */
import { Problem } from "../api/problem.js";

/** @import { Settings } from "../form/field.js" */

const VERSION = "1";
/** Browsers differ in what they take beyond this. */
const LONGEST = 60_000;

/** @param {Settings} settings @returns {string | undefined} undefined if they are too long for a link */
export function linkTo(settings) {
  const link = new URL(`#${new URLSearchParams({ v: VERSION, ...settings })}`, location.href).href;
  return link.length <= LONGEST ? link : undefined;
}

/** @returns {Settings | undefined} undefined if the page was opened without any */
export function settingsInAddress() {
  const { v: version, ...settings } = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  if (version === undefined) return undefined;
  if (version === VERSION) return settings;
  throw new Problem("bad-link", `It has format version ${version}, and this page reads version ${VERSION}.`);
}

/** Keeps the address bar in step, so that reloading loses nothing. @param {string | undefined} link */
export function showInAddress(link) {
  history.replaceState(null, "", link ?? location.pathname);
}
