import { display, formatPath, listChoices } from "../issues/display.js";
import { Kind } from "../values/kinds.js";
import type { Node } from "./node.js";

/** What a node's type step asks for: `string or null`. */
export function typeLabel(node: Node): string {
  const implied = node.kinds === Kind.Present ? "any value" : node.kinds & Kind.String ? "string" : "number";
  const names = node.type ?? [node.typeTests ? "a value that passes a check" : implied];
  return listChoices(node.nullable && !names.includes("null") ? [...names, "null"] : names);
}

/** A few words for what a node accepts. */
export function label(node: Node): string {
  if (node.secret && !node.fields) return typeLabel(node);
  if (node.const) return display(node.const.value);
  if (node.enum) return listChoices(node.enum.slice(0, 10).map(display), node.enum.length);
  if (node.type || node.typeTests) return typeLabel(node);
  const members = node.anyOf ?? node.oneOf;
  if (members) return listChoices([...new Set(members.map(variantName))]);
  const part = node.ref ?? node.allOf?.[0];
  if (part) return label(part);
  return node.fields ? "table" : typeLabel(node);
}

/** A name that tells a union's members apart. */
export function variantName(node: Node): string {
  const name = node.name ?? node.ref?.name ?? node.refName;
  if (name !== undefined) return name;
  if (!node.fields?.size) return node.items?.type ? `array of ${label(node.items)}` : label(node);
  const names = [...node.fields.keys()].map((key) => formatPath([key]));
  return `{${(names.length > 4 ? [...names.slice(0, 3), "…"] : names).join(", ")}}`;
}
