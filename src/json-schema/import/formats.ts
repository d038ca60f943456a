// What becomes of `format`: a check, or else a note, which a failing `oneOf` may have to point out.

import type { Names } from "../../descriptor/registry.js";
import { Kind } from "../../values/kinds.js";
import { jsonFormats } from "../names.js";
import type { Dialect } from "./dialects.js";
import { possibleKinds } from "./kinds.js";
import { partsOf, reachable, type Shape } from "./shape.js";

const OURS = /* @__PURE__ */ (() => new Map(Object.entries(jsonFormats).map(([ours, theirs]) => [theirs, ours])))();

/** The formats of JSON Schema that we can check. */
export const standardFormats = (): Iterable<string> => OURS.keys();

/** The name of the check for a format, if there is one. What the user registered comes first. */
export function checkFor(format: string, { openApi }: Dialect, names: Names): string | undefined {
  if (names.predicates.has(format)) return format;
  return OURS.get(format) ?? (format === "byte" && openApi !== undefined ? "base64" : undefined);
}

/** How many levels into a value two members are compared. */
const DEPTH = 2;

/** The unchecked formats at each place where `shape` describes a string. A string without any has "". */
function formatsByPlace(shape: Shape, unchecked: Map<Shape, string>): Map<string, string> {
  const found = new Map<string, string>();
  const visit = (shapes: Shape[], place: string, depth: number): void => {
    const parts = shapes.flatMap((one) => reachable(one, (part) => partsOf(part, (definition) => definition.shape)));
    if (shapes.some((one) => possibleKinds(one) & Kind.String)) {
      found.set(place, [...new Set(parts.flatMap((part) => unchecked.get(part) ?? []))].sort().join());
    }
    if (depth === DEPTH) return;
    const children = new Map<string, Shape[]>();
    const add = (step: string, child: Shape | undefined): unknown =>
      child && children.set(step, [...(children.get(step) ?? []), child]);
    for (const { fields = [], tuple = [], items, values, keys } of parts) {
      for (const [name, field] of fields) add(JSON.stringify(name), field);
      for (const [index, position] of tuple.entries()) add(`[${index}]`, position);
      add("[]", items);
      add("{}", values);
      add("keys", keys);
    }
    for (const [step, inner] of children) visit(inner, place + step, depth + 1);
  };
  visit([shape], "", 0);
  return found;
}

/** Whether the members of a `oneOf` ask for different formats in one place, so that several may match without them. */
export function differByFormat(members: Shape[], unchecked: Map<Shape, string>): boolean {
  const kinds = members.map((member) => possibleKinds(member) & (Kind.String | Kind.Container));
  const rivals = members.filter((_, index) => kinds.some((other, at) => at !== index && other & kinds[index]));
  const first = new Map<string, string>();
  for (const member of rivals) {
    for (const [place, formats] of formatsByPlace(member, unchecked)) {
      if ((first.get(place) ?? formats) !== formats) return true;
      first.set(place, formats);
    }
  }
  return false;
}
