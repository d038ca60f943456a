// A data file may name its schema in a `$schema` key, for editors and for `scan`. That is no part of the data.

import type { Node } from "../descriptor/node.js";
import { knownKeys, policyOf, withParts } from "../descriptor/parts.js";
import { mayTake } from "../interpreter/rules/coerce.js";
import { Kind, type Table } from "../values/kinds.js";

const KEY = "$schema";

/** Whether a schema would refuse the key for no better reason than that it doesn't know it. */
function isUnknownTo(root: Node): boolean {
  const { names, patterns } = knownKeys(root);
  if (names.has(KEY) || patterns.some((pattern) => mayTake(pattern, KEY))) return false;
  return withParts(root).some(
    (part) =>
      policyOf(part, false) !== "keep" || part.keys || (part.values?.kinds === Kind.None && !part.values.typeTests),
  );
}

/** A document's value without the key, if it holds text there. */
export function dropSchemaKey(value: unknown): unknown {
  if (typeof (value as Table | null)?.[KEY] !== "string") return value;
  const { [KEY]: _, ...data } = value as Table;
  return data;
}

/** Gives a document's value as this schema should see it. */
export function withoutSchemaKey(root: Node): (value: unknown) => unknown {
  return isUnknownTo(root) ? dropSchemaKey : (value) => value;
}
