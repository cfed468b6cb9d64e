/** A call as a command for a POSIX shell. */

/** @import { Call } from "../api/client.js" */

/** @param {Call} call @param {boolean} needsKey the command then takes the key from the environment */
export function toCurl({ path, mediaType, body }, needsKey) {
  const parts = [
    `curl -sS ${quoted(new URL(path, location.href).href)}`,
    `-H ${quoted(`Content-Type: ${mediaType}`)}`,
    needsKey && '-H "Authorization: Bearer $FLUIDQ_API_KEY"',
    // --data-raw never takes its text for a file's name, and ./ keeps a file named "-" from meaning standard input.
    body instanceof File ? `--data-binary ${quoted(`@./${body.name}`)}` : `--data-raw ${quoted(body)}`,
  ];
  return parts.filter(Boolean).join(" \\\n  ");
}

/** Nothing is special between single quotes, except the single quote. @param {string} text */
function quoted(text) {
  return `'${text.replaceAll("'", "'\\''")}'`;
}
