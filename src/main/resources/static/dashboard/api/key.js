/** The API key: asked for when the service wants one, and kept for as long as the tab lives. */
import { byId } from "../dom.js";
import { Stored } from "../storage.js";

const stored = new Stored("sessionStorage", "fluidq.apiKey");
const dialog = byId("key-dialog", HTMLDialogElement);
const input = byId("key", HTMLInputElement);

export function apiKey() {
  return stored.get();
}

/** @returns {Promise<boolean>} whether a key was given; calls that ask at the same time share the dialog */
export function askForKey() {
  if (!dialog.open) {
    byId("key-reason").textContent = apiKey() ? "The service did not accept that key." : "This service needs a key.";
    input.value = dialog.returnValue = "";
    dialog.showModal();
  }
  return new Promise((resolve) => {
    const onClose = () => {
      const given = dialog.returnValue !== "";
      if (given) stored.set(input.value.trim());
      resolve(given);
    };
    dialog.addEventListener("close", onClose, { once: true });
  });
}
