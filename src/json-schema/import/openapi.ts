// An OpenAPI document is no schema, but has schemas in it, written in a dialect of its own.

import { display, escapeControls, listChoices } from "../../issues/display.js";
import type { Path } from "../../issues/issue.js";
import { getEntry } from "../../values/entries.js";
import { isTable, type Table } from "../../values/kinds.js";
import { Draft } from "./dialects.js";

/** The draft that an OpenAPI document's schemas are based on; none for any other document. */
export function openApiDraft(document: unknown): Draft | undefined {
  if (!isTable(document)) return undefined;
  const version = getEntry(document, "openapi") ?? getEntry(document, "swagger");
  // Unquoted in YAML, a version such as 3.0 is a number.
  if ((typeof version !== "string" && typeof version !== "number") || !/^[23](\.|$)/.test(`${version}`))
    return undefined;
  return /^3\.[1-9]/.test(`${version}`) ? Draft.V2020 : Draft.V4;
}

/** The named schemas of an OpenAPI document, and the keys that lead to them. */
export function componentsOf(document: Table): { keys: string[]; schemas: Table } {
  const keys = Object.hasOwn(document, "openapi") ? ["components", "schemas"] : ["definitions"];
  const schemas = keys.reduce(
    (holder: unknown, key) => (isTable(holder) ? getEntry(holder, key) : undefined),
    document,
  );
  return { keys, schemas: isTable(schemas) ? schemas : {} };
}

const NO_SCHEMAS = /^(info|servers|paths|webhooks|components|security|tags|parameters|responses)$/;

/** Refuses a place in an OpenAPI document that holds no schema, as it would accept all data. Gives the reason. */
export function whyNoSchema(document: Table, path: Path): string | undefined {
  const { keys, schemas } = componentsOf(document);
  const isAmongComponents = keys.every((key, index) => path[index] === key);
  const isSchema = isAmongComponents
    ? path.length > keys.length
    : path.includes("schema") || path.includes("itemSchema") || (path.length > 0 && !NO_SCHEMAS.test(`${path[0]}`));
  if (isSchema) return undefined;
  const what = `this ${path.length === 0 ? "is an OpenAPI document, not a" : "part of an OpenAPI document is no"} schema`;
  const names = Object.keys(schemas);
  const pointer = `#/${keys.join("/")}`;
  if (names.length === 0) return `${what}, and the document has none under ${pointer}`;
  const choices = listChoices(names.slice(0, 50).map(display), names.length);
  return `${what}; refer to ${choices}, as in ${pointer}/${escapeControls(names[0])}`;
}
