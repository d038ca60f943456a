import { display } from "../issues/display.js";
import { didYouMean } from "../issues/suggest.js";
import { Kind } from "../values/kinds.js";
import { isValidDate } from "../values/time.js";
import { yieldsToUser } from "./formats.js";
import { type Callable, inline, type Node, type TypeTest } from "./node.js";
import type { Place } from "./place.js";
import type { Names } from "./registry.js";
import { pathTypes, typeKinds } from "./type-names.js";

/** The kinds that hold both truthy and falsy values. */
const MIXED = Kind.String | Kind.Integer | Kind.BigInt;

function addTest(node: Node, kinds: Kind, rule: TypeTest["rule"], test: Callable): void {
  node.typeTests = [...(node.typeTests ?? []), { kinds, rule, test }];
}

export function setPredicate(node: Node, predicate: Callable): void {
  node.kinds = Kind.None;
  addTest(node, Kind.Present, "predicate", predicate);
}

const DATE: Callable = { ...inline(isValidDate), name: "Date", builtIn: true };

/** Whether a name stands for a format or `Date`. One that came after format version 1 yields to a user's. */
function isTestedType(name: string, names: Names): boolean {
  return yieldsToUser(name) ? !names.has(name) : names.formats.has(name);
}

/** Lets `node` accept a built-in type, a format or a registered predicate. False if `name` is none of them. */
export function addType(node: Node, name: string, names: Names): boolean {
  const kinds = typeKinds.get(name);
  const isTested = kinds === undefined && isTestedType(name, names);
  const predicate = kinds === undefined ? names.predicates.get(name) : undefined;
  if (kinds === undefined && !isTested && !predicate) return false;
  node.kinds = (node.type ? node.kinds : Kind.None) | (kinds ?? Kind.None);
  node.type = node.type ? [...node.type, name] : [name];
  if (isTested && name === "Date") addTest(node, Kind.Userdata, "type", DATE);
  else if (isTested) addTest(node, Kind.String, "format", names.formats.get(name) as Callable);
  else if (predicate) addTest(node, Kind.Present, "predicate", predicate);
  else if (name === "truthy" || name === "falsy") {
    addTest(node, MIXED, "type", { ...inline((value: unknown) => !value === (name === "falsy")), builtIn: true });
  }
  return true;
}

/** Adjusts the accepted kinds for the keywords that bear on them: the bounds and `_infinite`. */
export function settleKinds(node: Node): void {
  if (node.ge !== undefined || node.gt !== undefined || node.le !== undefined || node.lt !== undefined) {
    const bounds = [node.ge, node.gt, node.le, node.lt].filter((bound) => bound !== undefined);
    const texts = bounds.filter((bound) => typeof bound === "string").length;
    if (!node.type && !node.refIsType) {
      if (texts && texts < bounds.length)
        throw node.place.error('a number bound beside a string bound needs a "_type"');
      node.kinds = texts ? Kind.String : Kind.Number | Kind.BigInt;
    }
  }
  if (node.infinite && node.kinds & Kind.Fraction) node.kinds |= Kind.Infinite;
}

const HABITS = new Map([
  ["int", "integer"],
  ["bool", "boolean"],
  ["str", "string"],
  ["float", "number"],
  ["list", "array"],
  ["unknown", "any"],
  ["undefined", "nil"],
]);

/** For a name that is not in `typeKinds`: true if it is a user's, false for a format or `Date`. Throws for any other. */
export type CheckType = (name: string, place: Place) => boolean;

/** `isLocal` says whether a `_defs` in reach has the name. */
export function typeCheck(names: Names, isLocal: (name: string) => boolean): CheckType {
  return (name, place) => {
    const isHidden = yieldsToUser(name) && isLocal(name);
    if (isTestedType(name, names) && !isHidden) return false;
    if (names.has(name)) return true;
    throw unknownType(name, place, names, isLocal(name));
  };
}

function unknownType(name: string, place: Place, names: Names, isLocal: boolean): Error {
  const problem = `unknown type ${display(name)}`;
  if (isLocal) return place.error(`${problem}; to use the definition, write {"_ref": ${display(name)}}`);
  if (pathTypes.includes(name as never)) {
    return place.error(`${problem}; call registerPathTypes() from "plainshape/node" first`);
  }
  if (HABITS.has(name)) return place.error(`${problem}; did you mean "${HABITS.get(name)}"?`);
  const known = [typeKinds, names.formats, names.predicates, names.definitions].flatMap((map) => [...map.keys()]);
  const isSubstring = /^_?contains$/.test(String(place.path().at(-1)));
  const hint =
    didYouMean(name, [...known, "Date"]) || (isSubstring ? '; for text inside a string, write "includes"' : "");
  return place.error(problem + hint);
}
