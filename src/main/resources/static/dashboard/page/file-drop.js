/** Takes a file that is dropped anywhere on the page. */

/** @param {(file: File, target: EventTarget | null) => void} take */
export function onFileDropped(take) {
  /** @param {DragEvent} event @param {boolean} isOver */
  function track(event, isOver) {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", isOver);
  }

  addEventListener("dragover", (event) => track(event, true));
  addEventListener("dragleave", (event) => track(event, false));
  addEventListener("drop", (event) => {
    track(event, false);
    const file = event.dataTransfer?.files[0];
    if (file) take(file, event.target);
  });
}
