import { display } from "../../issues/display.js";
import type { Kind } from "../../values/kinds.js";
import { type Definition, hasLogic, kindsAmong, kindsOfValues, type Shape } from "./shape.js";

/** The kinds that can pass a shape. It may name too many. Refuses references that loop on one value. */
export function possibleKinds(shape: Shape, trail: Definition[] = []): Kind {
  let { kinds } = shape;
  if (shape.enum) kinds &= kindsOfValues(shape.enum);
  if (shape.ref) kinds &= definitionKinds(shape.ref, trail);
  if (!hasLogic(shape)) return kinds;
  const kindsOf = (part: Shape): Kind => possibleKinds(part, trail);
  for (const part of shape.allOf ?? []) kinds &= kindsOf(part);
  for (const members of [shape.anyOf, shape.oneOf]) if (members) kinds &= kindsAmong(members, kindsOf);
  // These tell nothing about the kinds, but a loop may run through them.
  for (const part of [shape.not, shape.if, shape.then, shape.else]) if (part) kindsOf(part);
  return kinds;
}

/** `possibleKinds` for a definition, worked out once. */
export function definitionKinds(definition: Definition, trail: Definition[] = []): Kind {
  if (definition.kinds !== undefined) return definition.kinds;
  if (trail.includes(definition)) {
    const names = [...trail.slice(trail.indexOf(definition)), definition].map(({ name }) => display(name));
    throw definition.spot.error(`"$ref" loops without descending into the value: ${names.join(" → ")}`);
  }
  trail.push(definition);
  definition.kinds = possibleKinds(definition.shape, trail);
  trail.pop();
  return definition.kinds;
}
