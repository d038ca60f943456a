// What to say when several members of a union fit a value equally well.

import { label } from "../../descriptor/label.js";
import type { Node } from "../../descriptor/node.js";
import { display, listChoices } from "../../issues/display.js";
import { type Fault, type FaultExtra, faultAt, templateFor } from "../../issues/fault.js";
import type { Path } from "../../issues/issue.js";
import { wordings } from "../../issues/wording.js";

/** The faults to read in place of a union's own, or else the choices for its own message. */
export type Verdict = Pick<FaultExtra, "closest" | "choices">;

/** The values that a fault asks for, if it is of `_const` or `_enum`. */
export function literalsOf({ rule, expected }: Fault): unknown[] | undefined {
  return rule === "const" ? [expected] : rule === "enum" ? (expected as unknown[]) : undefined;
}

/** What a fault asks for. */
export type Wanted = Pick<Fault, "rule" | "expected">;

/** What a member would ask of a value of the wrong kind, told without walking it. */
export function wrongKind(member: Node): Wanted[] {
  const { name, type, ref, anyOf, oneOf, secret } = member;
  if (name !== undefined || secret) return [{ rule: "type", expected: name ?? label(member) }];
  const literals = member.const ? [member.const.value] : member.enum;
  if (literals) return [{ rule: "enum", expected: literals }];
  const inner = type || member.fields ? undefined : (anyOf ?? oneOf ?? (ref && [ref]));
  return inner?.flatMap(wrongKind) ?? [{ rule: "type", expected: label(member) }];
}

/** Whether `path` starts with `place`. */
export const isAtOrUnder = (path: Path, place: Path): boolean =>
  place.findLastIndex((key, level) => key !== path[level]) < 0;

function isSame(a: Fault, b: Fault): boolean {
  if (a.rule !== b.rule || a.path.length !== b.path.length || !isAtOrUnder(a.path, b.path)) return false;
  if (a.extra?.choices !== b.extra?.choices) return false;
  const [ours, theirs] = [a, b].map((fault) => (literalsOf(fault) ?? [fault.expected]).map(display).join());
  return a.rule === "required" || ours === theirs;
}

/** The faults that all the rivals have. A key that they all miss is expected to hold what any of them wants. */
function sharedBy(rivals: Fault[][]): Fault[] {
  return rivals[0].flatMap((fault) => {
    const twins = rivals.map((faults) => faults.find((one) => isSame(fault, one)));
    if (twins.includes(undefined)) return [];
    if (fault.rule !== "required") return fault;
    return { ...fault, expected: listChoices([...new Set(twins.map((twin) => twin?.expected as string))]) };
  });
}

const hasOwnWords = ({ templates, rule, extra }: Fault): boolean =>
  (templateFor(templates, rule) ?? extra?.text ?? extra?.template) !== undefined;

/** One fault that offers all of these as choices, at the place that they share. */
function merge(choices: Fault[]): Fault {
  const [first] = choices;
  const places = choices.map(({ rule, path }) => (/required|unknown/.test(rule) ? path.slice(0, -1) : path));
  const parting = places[0].findIndex((key, level) => places.some((other) => other[level] !== key));
  const path = parting < 0 ? places[0] : places[0].slice(0, parting);
  if (choices.every((choice) => literalsOf(choice) && choice.path.length === path.length)) {
    return faultAt(path, "enum", first.value, [...new Set(choices.flatMap(literalsOf))]);
  }
  // A fault of a key, or from further in, doesn't hold the value at this place, but it tells the kind.
  const here = choices.find((choice) => choice.path.length === path.length);
  const value = here ? here.value : typeof first.path[path.length] === "number" ? [] : {};
  return faultAt(path, "anyOf", value, undefined, { choices });
}

/** `rivals` are the faults of the members that fit best, and `others` those of members that want another type. */
export function weighUp(rivals: Fault[][], others: Fault[], depth: number): Verdict {
  if (rivals.length + others.length === 1) return { closest: rivals[0] };
  const shared = sharedBy(rivals);
  const own = rivals.map((faults) => faults.find((fault) => !shared.some((one) => isSame(fault, one))));
  // Mending what they all ask for satisfies at least one of them.
  if (own.includes(undefined) && others.length === 0) return { closest: shared };
  const leads = rivals.map((faults, index) => own[index] ?? faults[0]);
  const choices = leads.flatMap((fault) => fault.extra?.choices ?? fault).concat(others);
  const worded = leads.findIndex(hasOwnWords);
  if (worded >= 0 || choices.some(({ rule }) => !wordings[rule].wants)) return { closest: rivals[Math.max(worded, 0)] };
  const choice = merge(choices);
  const isUnionsOwn = choice.rule === "anyOf" && choice.path.length === depth;
  if (isUnionsOwn && (shared.length === 0 || others.length > 0)) return { choices };
  return { closest: [...(others.length > 0 ? [] : shared), choice] };
}
