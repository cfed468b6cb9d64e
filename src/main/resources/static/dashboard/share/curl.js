/** A call as a command for a POSIX shell. */

/** @import { Call } from "../api/client.js" */

/** @param {Call} call @param {boolean} needsKey the command then takes the key from the environment */
export function toCurl({ path, mediaType, body, capture }, needsKey) {
  const parts = [
    `curl -sS ${quoted(new URL(path, location.href).href)}`,
    !capture && `-H ${quoted(`Content-Type: ${mediaType}`)}`,
    needsKey && '-H "Authorization: Bearer $FLUIDQ_API_KEY"',
    ...(capture ? [formPart("traffic", body), formPart("capture", capture)] : [wholeBody(body)]),
  ];
  return parts.filter(Boolean).join(" \\\n  ");
}

/** --data-raw never takes its text for a file's name, and ./ keeps a file named "-" from meaning standard input.
 * @param {string | File} body */
function wholeBody(body) {
  return body instanceof File ? `--data-binary ${quoted(`@./${body.name}`)}` : `--data-raw ${quoted(body)}`;
}

/** Without its own quotes, curl would cut a file's name at a comma or a semicolon.
 * @param {string} name @param {string | File} content */
function formPart(name, content) {
  return content instanceof File
    ? `-F ${quoted(`${name}=@"./${content.name.replaceAll(/["\\]/g, "\\$&")}"`)}`
    : `--form-string ${quoted(`${name}=${content}`)}`;
}

/** Nothing is special between single quotes, except the single quote. @param {string} text */
function quoted(text) {
  return `'${text.replaceAll("'", "'\\''")}'`;
}
