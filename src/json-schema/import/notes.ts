// The keywords that describe a schema and have no say in a verdict.

import type { Doc } from "../../descriptor/node.js";
import { SchemaError } from "../../issues/errors.js";
import type { Table } from "../../values/kinds.js";
import type { Read } from "./arguments.js";
import type { Site } from "./resources.js";

/** A copy of a note. A broken one is passed over. */
export function readNote({ schema, spot }: Site, keyword: string, copy: Read<unknown>): unknown {
  const argument = (schema as Table)[keyword];
  try {
    return argument === undefined ? undefined : copy(argument, spot);
  } catch (error) {
    if (error instanceof SchemaError) return undefined;
    throw error;
  }
}

const textOf = (note: unknown): string | undefined => (typeof note === "string" && note !== "" ? note : undefined);

/** A summary that stands alone is exported as a description, and one before a description as the title. */
function headingOf(title: string | undefined, description: string | undefined): Doc | undefined {
  if (title === undefined) return description === undefined ? undefined : { summary: description };
  if (description === undefined) return { title };
  return title === description ? { title, summary: description } : { summary: title, description };
}

/** A schema's notes as a `_doc`, if it has any. */
export function readDoc(site: Site, copy: Read<unknown>): Doc | undefined {
  const { title, description, examples, example, deprecated, readOnly, writeOnly } = site.schema as Table;
  let doc = headingOf(textOf(title), textOf(description));
  if (examples !== undefined || example !== undefined) {
    const single = site.resource.dialect.openApi === undefined ? undefined : readNote(site, "example", copy);
    const list = readNote(site, "examples", copy) ?? (single === undefined ? [] : [single]);
    if (Array.isArray(list) && list.length > 0) doc = { ...doc, examples: list };
  }
  if (deprecated === true) doc = { ...doc, deprecated };
  if (readOnly === true) doc = { ...doc, readOnly };
  if (writeOnly === true) doc = { ...doc, writeOnly };
  return doc;
}

/** The notes of two schemas for one value. The texts belong together, so they are the first's if it has any. */
export function joinDocs(first: Doc | undefined, second: Doc | undefined): Doc | undefined {
  if (!first || !second) return first ?? second;
  const { title, summary, description, ...others } = second;
  return (first.title ?? first.summary ?? first.description) ? { ...others, ...first } : { ...second, ...first };
}
