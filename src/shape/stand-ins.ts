// A shape is written before its names need to exist: they may be defined later, in another registry, or by the `_defs`
// of a descriptor that it will stand in. So it is linted in a registry of its own, where each name may mean anything.
// That also keeps a registry in use from remembering what a name meant too early.

import type { Descriptor } from "../descriptor/descriptor.js";
import { isFormat } from "../descriptor/formats.js";
import { Names, namesOf } from "../descriptor/registry.js";
import { bareName, typeKinds } from "../descriptor/type-names.js";
import { SchemaError } from "../issues/errors.js";
import { isWithin } from "../issues/suggest.js";
import { type LintFinding, lintSchema } from "../lint/lint-schema.js";
import { valueAt } from "../values/entries.js";
import { Kind, kindOf, type Table } from "../values/kinds.js";
import { mayCompareUnseenFields, withoutComparisons } from "./unseen-fields.js";

/** The lint calls no function of a user's, and assumes nothing of one. */
const unknowable = (): void => {};

/** Its types are listed, since the lint takes a descriptor with none for one that nothing can be coerced to. */
const ANY_DESCRIPTOR = {
  _type: ["string", "number", "bigint", "boolean", "null", "table", "array", "userdata", "function"],
  _optional: true,
  _prepare: unknowable,
};

/** Whether a list's item stands where a tuple has its options. */
function isOptions([head]: unknown[], index: string): boolean {
  return typeof head === "string" && index === (/^(?:array|table|object)\??$/.test(head) ? "2" : "1");
}

/** Every text in a descriptor, with the keyword that it may be an argument of. Many are no names, which is harmless. */
function textsIn(descriptor: unknown): [text: string, key: string][] {
  const texts: [string, string][] = [];
  const reached = new Map<unknown, string>([[[descriptor], ""]]);
  for (const [part, above] of reached) {
    for (const [name, value] of Object.entries(part as Table)) {
      const key = Array.isArray(part) ? above : above === "options" ? `_${name}` : name;
      if (typeof value === "string") texts.push([value, key]);
      else if (kindOf(value) & Kind.Container) {
        reached.set(value, Array.isArray(part) && !Array.isArray(value) && isOptions(part, name) ? "options" : key);
      }
    }
  }
  return texts;
}

const COMMON_TYPES = ["string", "number", "integer", "boolean", "object", "array"];

/** Whether a name is far likelier a slip than one that will be defined, as `strng` is and `strings` or `Number2` isn't. */
const isMisspelt = (name: string): boolean =>
  /^[a-z]+[a-rt-z]$/.test(name) && COMMON_TYPES.some((type) => isWithin(name, 0, type, 0, 1));

function standInsFor(descriptor: Descriptor): Names {
  const [names, shared] = [new Names(), namesOf()];
  for (const [text, key] of textsIn(descriptor)) {
    const name = bareName(text);
    if (name === "" || name.endsWith("?")) continue;
    // A built-in name keeps its meaning, unless the shared registry has given it another.
    const isBuiltIn = typeKinds.has(name) || ((isFormat(name) || name === "Date") && !shared.has(name));
    if (key === "_refine") names.registerRefinement(name, unknowable);
    if (key === "_defaultFrom") names.registerDefault(name, unknowable);
    if ((key === "_prepare" || key === "_transform") && !shared.transforms.get(name)?.builtIn) {
      names.registerTransform(name, unknowable);
    }
    const isPredicate = key === "_check" || (key === "_format" && !isBuiltIn) || shared.predicates.has(name);
    if (isPredicate && !typeKinds.has(name)) {
      names.definitions.delete(name);
      names.register(name, unknowable);
    } else if (!names.has(name)) {
      const mayBeDefined = key === "_ref" || (!isBuiltIn && (shared.has(name) || !isMisspelt(name)));
      if (mayBeDefined) names.define(name, ANY_DESCRIPTOR);
    }
  }
  return names;
}

/** What `lintSchema` finds whatever the descriptor's names turn out to mean. */
export function lintAlone(descriptor: Descriptor): LintFinding[] {
  const registry = standInsFor(descriptor);
  const doubted = new Set<unknown>();
  for (let linted = descriptor; ; ) {
    try {
      return lintSchema(linted, { registry });
    } catch (error) {
      if (!(error instanceof SchemaError) || !mayCompareUnseenFields(linted, error.path)) throw error;
      // If its comparisons are not the cause, the error comes again without them.
      const part = valueAt(linted, error.path);
      // An object that holds itself has no end of places.
      if (doubted.has(part)) return [];
      doubted.add(part);
      linted = withoutComparisons(linted, error.path) as Descriptor;
    }
  }
}
