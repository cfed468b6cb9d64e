/** The buttons that take an answer elsewhere. */
import { apiKey } from "../api/key.js";
import { byId, element } from "../dom.js";
import { toCsv } from "./csv.js";
import { toCurl } from "./curl.js";

/**
 * @import { Call } from "../api/client.js"
 * @import { Row } from "../views/view.js"
 */

const status = byId("shared");
const curlButton = byId("copy-curl", HTMLButtonElement);
const csvButton = byId("download", HTMLButtonElement);

/** @param {string | undefined} link undefined if the model is too large for one */
export function offerLink(link) {
  byId("copy-link").onclick = () =>
    link ? copy(link, "Link copied.") : (status.textContent = "This model is too large for a link. Copy its JSON.");
}

/** @param {string} name for the file @param {Call[]} calls @param {Row[]} rows */
export function offerAnswer(name, calls, rows) {
  const commands = calls.map((call) => toCurl(call, apiKey() !== null));
  curlButton.onclick = () => copy(`${commands.join("\n\n")}\n`, "Command copied.");
  csvButton.onclick = () => download(`fluidq-${name}.csv`, toCsv(rows));
  curlButton.disabled = false;
  csvButton.disabled = rows.length === 0;
}

/** The inputs have changed, and the answer on show is no longer theirs. */
export function withdrawAnswer() {
  curlButton.disabled = csvButton.disabled = true;
  status.textContent = "";
}

/** Browsers have no clipboard for a page that came over plain HTTP from another host.
 * @param {string} text @param {string} confirmation */
async function copy(text, confirmation) {
  try {
    await navigator.clipboard.writeText(text);
    status.textContent = confirmation;
  } catch {
    const box = byId("copy-text", HTMLTextAreaElement);
    box.value = text;
    byId("copy-dialog", HTMLDialogElement).showModal();
    box.select();
  }
}

/** @param {string} name @param {string} text */
function download(name, text) {
  const href = URL.createObjectURL(new Blob([text], { type: "text/csv;charset=utf-8" }));
  element("a", { href, download: name }).click();
  URL.revokeObjectURL(href);
}
