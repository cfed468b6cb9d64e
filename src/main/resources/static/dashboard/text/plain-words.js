/** The service words its messages for those who write requests. This puts them in the words of the page. */

/** @type {Record<string, string>} */
const LAWS = { size: "sizes", on: "times on", off: "times off", arrivals: "arrivals", service: "service times" };
const LAW_PATH = /(?:model\.source(?:\.sources\[(\d+)\])?|classes\[(\d+)\]\.source)\.(size|on|off|arrivals|service): /;
/** The page asks for two targets at most, and the second is one of loss. */
const TARGETS = ["the first target", "the loss target"];

/** @param {string} message */
export function inPlainWords(message) {
  return message
    .replace(LAW_PATH, (_, part, rank, law) => {
      const position = part ?? rank;
      return position ? `Class ${Number(position) + 1}, ${LAWS[law]}: ` : `${capitalised(LAWS[law])}: `;
    })
    .replace(/A phase-type law of \d+ phases? and the same mean/, "A simpler law with the same mean")
    .replace("approximation, and has no error.", "approximation, and its error is not known.")
    .replace("Give flowRate and flowSize,", "Give the speed and size of its flows,")
    .replace("with method auto.", "with the automatic method.")
    .replace(/(^|\. )?targets\[([01])\]/g, (_, opening, position, at) =>
      opening || at === 0 ? (opening ?? "") + capitalised(TARGETS[position]) : TARGETS[position],
    );
}

/** @param {string} words */
export function capitalised(words) {
  return words[0].toUpperCase() + words.slice(1);
}
