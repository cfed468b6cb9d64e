/** Reads the named examples from the OpenAPI spec, which is where Swagger UI finds them too. */
import { fetchJson } from "./client.js";

/**
 * @typedef {{route: string, title: string, description: string, mediaType: string, body: any,
 *   parameters: Record<string, string>}} Example
 * @typedef {Record<string, {summary: string, description: string, value: unknown}>} Named
 * @typedef {{requestBody: {content: Record<string, {examples?: Named}>},
 *   parameters?: {name: string, examples?: Named}[]}} Operation
 */

/** @returns {Promise<Example[]>} */
export async function fetchExamples() {
  /** @type {{paths: Record<string, {post: Operation}>}} */
  const spec = await fetchJson("v3/api-docs");
  return Object.entries(spec.paths).flatMap(([path, { post }]) => examplesOf(path.replace("/v1/", ""), post));
}

/** @param {string} route @param {Operation} operation */
function examplesOf(route, { requestBody, parameters = [] }) {
  return Object.entries(requestBody.content).flatMap(([mediaType, { examples = {} }]) =>
    Object.entries(examples).map(([name, { summary, description, value }]) => ({
      route,
      title: summary,
      description,
      mediaType,
      body: value,
      parameters: Object.fromEntries(
        parameters.map((parameter) => [parameter.name, String(parameter.examples?.[name]?.value ?? "")]),
      ),
    })),
  );
}
