// A `_compare` may name fields that a shape doesn't show: those of a definition that comes later, or of a table that the
// shape will be a part of. The lint then has to go on without it.

import { spell } from "../derive/keywords.js";
import { Place } from "../descriptor/place.js";
import { typeKinds } from "../descriptor/type-names.js";
import type { Path } from "../issues/issue.js";
import { valueAt } from "../values/entries.js";
import { isTable, type Table } from "../values/kinds.js";

const JOINS_PARTS = /^_?(?:ref|mixins|allOf|anyOf|oneOf|not|if|then|else)$/;

/** The path from a descriptor to its list of comparisons, if it has one. */
function comparisonsIn(part: unknown): Path | undefined {
  const options = Array.isArray(part) && typeof part[0] === "string" ? part.length - 1 : undefined;
  const path = options === undefined ? ["_compare"] : [options, "compare"];
  return Array.isArray(valueAt(part, path)) ? path : undefined;
}

/** Whether the descriptor at a path has comparisons, and may have more fields than it lists. */
export function mayCompareUnseenFields(root: unknown, path: Path): boolean {
  const part = valueAt(root, path);
  if (!comparisonsIn(part)) return false;
  const { type = [], fields, ...others } = spell(part, new Place());
  const isNamed = ([type].flat() as string[]).some((name) => !typeKinds.has(name));
  return !fields || isNamed || [...Object.keys(others), ...path.slice(-2)].some((key) => JOINS_PARTS.test(`${key}`));
}

function emptied(part: unknown, [key, ...rest]: Path): unknown {
  if (key === undefined) return [];
  const child = emptied((part as Table)[key], rest);
  return isTable(part) ? { ...part, [key]: child } : (part as unknown[]).with(key as number, child);
}

/** A copy of `root` in which the descriptor at a path has an empty list of comparisons. */
export const withoutComparisons = (root: unknown, path: Path): unknown =>
  emptied(root, [...path, ...(comparisonsIn(valueAt(root, path)) ?? [])]);
