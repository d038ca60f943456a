import { display } from "../issues/display.js";
import { didYouMean } from "../issues/suggest.js";
import { Kind } from "../values/kinds.js";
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

/** Lets `node` accept a built-in type, a format or a registered predicate. False if `name` is none of them. */
export function addType(node: Node, name: string, names: Names): boolean {
  const kinds = typeKinds.get(name);
  const test = kinds === undefined ? (names.formats.get(name) ?? names.predicates.get(name)) : undefined;
  if (kinds === undefined && !test) return false;
  node.kinds = (node.type ? node.kinds : Kind.None) | (kinds ?? Kind.None);
  node.type = node.type ? [...node.type, name] : [name];
  if (test && names.formats.has(name)) addTest(node, Kind.String, "format", test);
  else if (test) addTest(node, Kind.Present, "predicate", test);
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

/** Throws unless a name that is no built-in type or format is registered. */
export type CheckType = (name: string, place: Place) => void;

/** `isLocal` says whether a `_defs` in reach has the name. */
export function typeCheck(names: Names, isLocal: (name: string) => boolean): CheckType {
  return (name, place) => {
    if (!names.has(name)) throw unknownType(name, place, names, isLocal(name));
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
  return place.error(problem + didYouMean(name, known));
}
