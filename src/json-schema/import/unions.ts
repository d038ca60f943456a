import type { Doc } from "../../descriptor/node.js";
import { MAX_DEPTH } from "../../values/depth.js";
import { EqualityIndex } from "../../values/equal.js";
import { Kind } from "../../values/kinds.js";
import { countRules, hasOnly, kindsAmong, passesAll, type Shape } from "./shape.js";

/** The values, each once. */
export function distinct(values: unknown[]): unknown[] {
  if (values.every((value) => typeof value === "string")) return [...new Set(values)];
  const seen = new EqualityIndex();
  return values.filter((value, index) => seen.add(value, index, MAX_DEPTH) === undefined);
}

/** A required key that every member describes, and the shape itself doesn't, is theirs to require. Tags often are. */
export function handDownRequired(shape: Shape, rule: "anyOf" | "oneOf"): void {
  const { [rule]: members, required, fields } = shape;
  if (!required) return;
  const theirs = new Set(
    [...required].filter((name) => !fields?.has(name) && members?.every((one) => one.fields?.has(name))),
  );
  if (theirs.size === 0) return;
  shape.required = new Set([...required].filter((name) => !theirs.has(name)));
  shape[rule] = members?.map((member) => ({ ...member, required: new Set([...theirs, ...(member.required ?? [])]) }));
}

function haveOwnKinds(members: Shape[]): boolean {
  let taken = Kind.None;
  for (const { kinds } of members) {
    if (taken & kinds) return false;
    taken |= kinds;
  }
  return true;
}

function constantsOf(member: Shape): unknown[] | undefined {
  if (hasOnly(member, "enum")) return member.enum;
  return member.kinds === Kind.Null && countRules(member) === 0 ? [null] : undefined;
}

/** A union of constants is how JSON Schema documents each choice of an enum, so what it says is kept as a list. */
function withChoices(doc: Doc | undefined, members: Shape[]): Doc | undefined {
  const lines = members.flatMap((member) => {
    const text = [member.doc?.summary ?? member.doc?.title, member.doc?.description].filter(Boolean).join(": ");
    return text
      ? `- ${constantsOf(member)
          ?.map((value) => JSON.stringify(value))
          .join(", ")}: ${text}`
      : [];
  });
  if (lines.length === 0) return doc;
  return { ...doc, description: [doc?.description, lines.join("\n")].filter(Boolean).join("\n\n") };
}

/**
 * Puts a union's simplified members back on `shape`. Where no union is needed, it gives the one shape that says the
 * same instead.
 */
export function settleUnion(shape: Shape, rule: "anyOf" | "oneOf", simplified: Shape[]): Shape | undefined {
  const { needsFormats } = shape;
  shape[rule] = undefined;
  if (rule === "oneOf") shape.needsFormats = undefined;
  let members = simplified.filter(({ kinds }) => kinds !== Kind.None);
  if (members.length === 1) return members[0];
  const isExclusive = rule === "oneOf" && !haveOwnKinds(members);
  if (!isExclusive) {
    members = members.flatMap((member) => (hasOnly(member, "anyOf") && !member.doc ? (member.anyOf ?? []) : member));
  }
  const kinds = kindsAmong(members);
  shape.kinds &= kinds;
  const bare = members.filter((member) => passesAll(member, member.kinds));
  if (!isExclusive && (bare.length === members.length || bare.some((member) => member.kinds === kinds))) {
    // `"string"` beside an enum lets every string pass.
    const named = members.filter((member) => member.kinds !== Kind.Null);
    return { kinds, doc: named.length === 1 ? named[0].doc : undefined };
  }
  if (members.every(constantsOf)) {
    const values = members.flatMap((member) => constantsOf(member) ?? []);
    if (!isExclusive || distinct(values).length === values.length) {
      shape.doc = withChoices(shape.doc, members);
      return { kinds, enum: values };
    }
  }
  if (isExclusive) shape.needsFormats = needsFormats;
  shape[isExclusive || shape.anyOf ? rule : "anyOf"] = members;
  return undefined;
}
