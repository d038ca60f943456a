// JSON has no dates, so a table that was saved comes back with text in their place.

import { testedTypes } from "../../descriptor/admits.js";
import type { Node } from "../../descriptor/node.js";
import { withParts } from "../../descriptor/parts.js";
import { mayTake } from "../../interpreter/rules/coerce.js";
import { type Cell, cellOf } from "../data/cell.js";
import { describe, nodesForKey } from "./nodes-at.js";

/** Whether a node's own type is, or includes, `Date`. */
export const hasDateType = (node: Node): boolean =>
  !!node.typeTests?.some(({ test }) => test.builtIn && test.name === "Date");

/** Whether a node takes a Date, and has no use of its own for the text. */
function needsDate(node: Node, text: string): boolean {
  return testedTypes(node).has("Date") && !mayTake(node, text) && !withParts(node).some((part) => part.prepare);
}

/** In a cell that is yet to be checked, turns the text that JSON makes of a Date into one again, where one is needed. */
export function reviveDates(cell: Cell, given: Node[]): void {
  const { nodes } = describe(cell, { nodes: given, isGuess: false });
  for (const key of nodes.length > 0 ? cell.keys() : []) {
    const value = cell.target[key];
    const child = cellOf(value);
    if (child) reviveDates(child, nodesForKey(nodes, key));
    else if (typeof value === "string" && value.endsWith("Z") && new Date(value).toJSON() === value) {
      if (nodesForKey(nodes, key).some((node) => needsDate(node, value))) cell.target[key] = new Date(value);
    }
  }
}
