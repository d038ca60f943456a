// The keywords whose meaning depends on the type, and so waits until every reference is resolved.

import { display } from "../issues/display.js";
import { didYouMean } from "../issues/suggest.js";
import { inOneUnit, isDecimal } from "../values/decimals.js";
import { Kind } from "../values/kinds.js";
import { instantOf } from "../values/time.js";
import { admittedKinds, ownKinds, testedTypes } from "./admits.js";
import { type Node, Trait } from "./node.js";
import { comparableFields } from "./parts.js";

const BOUNDS = ["ge", "gt", "le", "lt"] as const;

/** Whether `settle` has anything to look at in a node. */
export function needsSettling({ values, compare, ge, gt, le, lt }: Node): boolean {
  const isText = typeof ge === "string" || typeof gt === "string" || typeof le === "string" || typeof lt === "string";
  return isText || values !== undefined || compare !== undefined;
}

/** The kinds that a node's type leaves for its rules to see. */
export function kindsOfType(node: Node): Kind {
  if (!node.refIsType || !node.ref) return ownKinds(node);
  return node.ref.traits & Trait.Changes ? outputKinds(node.ref) : admittedKinds(node.ref);
}

/** As `admittedKinds`, after coercing and preparing. It may name too many. */
function outputKinds(node: Node): Kind {
  if (node.transform || node.catch) return Kind.All;
  const members = node.anyOf ?? node.oneOf ?? (node.ref && [node.ref]);
  return ownKinds(node) & (members?.reduce((all: Kind, one) => all | outputKinds(one), Kind.None) ?? Kind.All);
}

/** The number or bigint that gives every value the verdict that the text would. `roundsUp` is for `_ge` and `_lt`. */
function numericBound(text: string, roundsUp: boolean): number | bigint {
  const number = Number(text);
  const way = roundsUp ? 1 : -1;
  if (!Number.isFinite(number)) return number > 0 ? 10n ** 309n : -(10n ** 309n);
  if (number === 0) return /^[^e]*[1-9]/i.test(text) && (text[0] !== "-") === roundsUp ? way * Number.MIN_VALUE : 0;
  if (Math.abs(number) > Number.MAX_SAFE_INTEGER) {
    const [exact, one] = inOneUnit(text, 1);
    return exact / one + (exact % one !== 0n && exact > 0n === roundsUp ? BigInt(way) : 0n);
  }
  const [exact, rounded] = inOneUnit(text, number);
  // Just over half a unit in the last place, which rounds to the neighbouring number.
  return exact !== rounded && exact > rounded === roundsUp ? number + way * Math.abs(number) * 1.111e-16 : number;
}

function settleBounds(node: Node, kinds: Kind): void {
  for (const keyword of BOUNDS) {
    const text = node[keyword];
    if (typeof text !== "string" || kinds & Kind.String) continue;
    if (kinds & Kind.Numeric && isDecimal(text))
      node[keyword] = numericBound(text, keyword === "ge" || keyword === "lt");
    else if (testedTypes(node).has("Date") && instantOf(text) === undefined) {
      throw node.place.error(`a bound on a Date is ISO text, such as "2025-03-01T12:00:00Z"; got ${display(text)}`);
    }
  }
}

function checkComparedFields(node: Node): void {
  const fields = comparableFields(node);
  for (const name of node.compare?.flatMap(([field, , other]) => [field, other]) ?? []) {
    if (fields.has(name)) continue;
    throw node.place.error(
      `"_compare" names ${display(name)}, which is no field here${didYouMean(name, fields.keys())}`,
    );
  }
}

/** Gives `_values` and bounds the meaning that the node's type calls for, and checks the names in `_compare`. */
export function settle(node: Node): void {
  const kinds = kindsOfType(node);
  if (node.values && !node.items && (kinds & Kind.Container) === Kind.Array) {
    node.items = node.values;
    node.values = undefined;
    node.keywords = node.keywords.map((keyword) => (keyword === "values" ? "items" : keyword));
  }
  settleBounds(node, kinds);
  if (node.compare) checkComparedFields(node);
}
