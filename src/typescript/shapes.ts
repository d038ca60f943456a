// The type of a node, step by step as the interpreter takes them. `types/shape.ts` is the same for `Infer`.

import { takesMissing, testedTypes } from "../descriptor/admits.js";
import { type Node, nodesIn, Trait } from "../descriptor/node.js";
import { typeKinds } from "../descriptor/type-names.js";
import { splits } from "../reference/questions.js";
import { Kind, kindOf } from "../values/kinds.js";
import {
  ANYTHING,
  type Case,
  type Change,
  declaredBy,
  type FieldType,
  meet,
  type TableCase,
  valueCase,
} from "./cases.js";
import { alters, byKeyValues, changeOf, changesFreely, childChange, either, givesMissing } from "./changes.js";
import { DATE_TYPE, FUNCTION_TYPE, literalType } from "./text.js";

const literal = (value: unknown): Case => valueCase(literalType(value), kindOf(value), true);
const string = (): Case => valueCase("string", Kind.String);
const number = (): Case => valueCase("number", Kind.Numeric & ~Kind.BigInt);
const boolean = (): Case => valueCase("boolean", Kind.Boolean);
const bigint = (): Case => valueCase("bigint", Kind.BigInt);

/** A constant's type, with nothing of its value. */
function widened(value: unknown): Case {
  const makers: Record<string, (() => Case) | undefined> = { string, number, boolean, bigint };
  return makers[typeof value]?.() ?? (Object(value) === value ? valueCase("object", Kind.Object) : literal(value));
}

/** The cases of a built-in type without children. */
function simple(name: string, kinds: Kind): Case[] {
  if (name === "never") return [];
  if (name === "number" || name === "integer") return [number()];
  if (name === "null" || name === "nil") return [literal(null)];
  if (name === "true" || name === "false") return [literal(name === "true")];
  if (name === "truthy") return [valueCase("NonNullable<unknown>", Kind.Present & ~Kind.Null)];
  // NaN has no type but `number`.
  if (name === "falsy") return [literal(false), number(), literal(0n), literal(""), literal(null)];
  if (name === "thread") {
    return ["Generator", "AsyncGenerator"].map((type) => valueCase(`${type}<unknown, unknown, unknown>`, kinds));
  }
  return [valueCase(name === "userdata" ? "object" : kinds === Kind.Function ? FUNCTION_TYPE : name, kinds)];
}

function afterSplit(one: Case): Case[] {
  if (one.is !== "value" || !(one.kinds & Kind.String) || one === ANYTHING) return [one];
  return [...(one.kinds === Kind.String ? [] : [one]), valueCase("string[]", Kind.Array)];
}

const arrayOf = (node: Node): Case => ({ is: "array", nodes: node.items || node.tuple ? [node] : [] });

/** Works out the cases of the values that nodes accept, or of those that they give back. */
export class Shapes {
  private readonly known = new Map<Node, Case[]>();
  private inputs: Shapes | undefined;

  constructor(
    readonly isInput: boolean,
    readonly secrets: ReadonlySet<Node>,
  ) {}

  mayLack(node: Node): boolean {
    return this.isInput ? takesMissing(node) : givesMissing(node);
  }

  /** The cases of a present value. */
  of(node: Node): Case[] {
    let cases = this.known.get(node);
    if (!cases) {
      cases = [...(this.isInput ? this.input(node) : this.output(node)), ...(node.nullable ? [literal(null)] : [])];
      this.known.set(node, cases);
    }
    return cases;
  }

  /** With the cases of each named type in place of its name. */
  expand(cases: Case[]): Case[] {
    const all = new Set(cases);
    for (const one of all) if (one.is === "named") for (const inner of this.of(one.node)) all.add(inner);
    return [...all].filter((one) => one.is !== "named");
  }

  private input(node: Node): Case[] {
    if (node.catch || changesFreely(node.prepare)) return [ANYTHING];
    const prepared = node.prepare ? this.anyText(this.accepted(node)) : this.accepted(node);
    const cases = splits(node.prepare) ? [...prepared, string()] : prepared;
    if (!node.coerce) return cases;
    const has = (kinds: Kind): boolean => this.expand(cases).some((one) => one.is === "value" && one.kinds & kinds);
    return [
      ...cases,
      ...(has(Kind.String) ? [number(), boolean()] : []),
      ...(has(Kind.Numeric | Kind.Boolean) || testedTypes(node).has("Date") ? [string()] : []),
    ];
  }

  private output(node: Node): Case[] {
    const cases = node.transform ? this.transformed(node) : this.accepted(node);
    if (!node.catch) return cases;
    if ("fn" in node.catch) return [...cases, ANYTHING];
    return [...cases, (this.secrets.has(node) ? widened : literal)(node.catch.value)];
  }

  private transformed(node: Node): Case[] {
    const { transform, pipe } = node;
    let cases = changesFreely(transform) ? [ANYTHING] : this.accepted(node);
    if (transform?.length) cases = this.anyText(cases);
    if (splits(transform)) cases = cases.flatMap(afterSplit);
    if (!pipe) return cases;
    if (!takesMissing(pipe)) return this.meet(cases, this.of(pipe), changeOf([pipe]));
    // A transform may give nothing, and then the pipe's own presence rules apply.
    return [...this.of(pipe), ...(givesMissing(pipe) ? [literal(undefined)] : [])];
  }

  private anyText(cases: Case[]): Case[] {
    return this.expand(cases).map((one) => (one.is === "value" && one.kinds === Kind.String ? string() : one));
  }

  private meet(a: Case[], b: Case[], changed: Change): Case[] {
    const saysNothing = (cases: Case[]): boolean => cases.length === 1 && cases[0] === ANYTHING;
    if (changed === "whole" || saysNothing(a)) return b;
    return saysNothing(b) ? a : meet(this.expand(a), this.expand(b), changed);
  }

  /** Steps 3 to 7, and a `_pipe` that sees their output. Each step sees the output of those before it. */
  private accepted(node: Node): Case[] {
    let cases = [ANYTHING];
    let changed: Change = [];
    const step = (next: Case[], change: Change): void => {
      cases = this.isInput ? this.meet(next, cases, changed) : this.meet(cases, next, change);
      changed = either(changed, change);
    };
    const anyOf = (members: Node[]): void =>
      step([...new Set(members.flatMap((one) => this.of(one)))], changeOf(members));
    const { ref } = node;
    const refer = (target: Node): void =>
      node.refName === undefined
        ? anyOf([target])
        : step([{ is: "named", node: target, name: node.refName }], changeOf([target]));

    if (ref && node.refIsType) refer(ref);
    if (node.const) step([literal(node.const.value)], []);
    if (node.enum) step(node.enum.map(literal), []);
    step(this.typed(node), childChange(node));
    if (ref && !node.refIsType) refer(ref);
    for (const part of node.allOf ?? []) anyOf([part]);
    for (const members of [node.anyOf, node.oneOf]) if (members) anyOf(members);
    const branches = nodesIn(node.then, node.else);
    if (branches.length > 0) {
      // A branch that may not be taken promises nothing, but its table's keys are known ones.
      const declared = declaredBy(this.expand(branches.flatMap((branch) => this.of(branch))));
      step([declared, { is: "array", nodes: [] }, { is: "other" }], changeOf(branches));
    }
    if (node.pipe && !node.transform) anyOf([node.pipe]);
    return cases;
  }

  private typed(node: Node): Case[] {
    if (node.type) return node.type.flatMap((name) => this.named(name, node));
    if (node.typeTests || node.kinds === Kind.Present) return this.untyped(node);
    // A bound implies its own type.
    return node.kinds & Kind.String ? [string()] : [number(), bigint()];
  }

  private named(name: string, node: Node): Case[] {
    const kinds = typeKinds.get(name);
    if (kinds === undefined || name === "any") {
      const rule = node.typeTests?.find(({ test }) => test.name === name)?.rule;
      if (rule === "type") return [valueCase(DATE_TYPE, Kind.Userdata)];
      return rule === "format" ? [string()] : this.untyped(node);
    }
    if (kinds === Kind.Table) return [this.tableOf(node)];
    return kinds === Kind.Array ? [arrayOf(node)] : simple(name, kinds);
  }

  private untyped(node: Node): Case[] {
    const hasChildren = node.fields || node.keys || node.byKey || node.values || node.tuple || node.items;
    return hasChildren || node.unknown ? [this.tableOf(node), arrayOf(node), { is: "other" }] : [ANYTHING];
  }

  private tableOf(node: Node): TableCase {
    const fields = new Map<string, FieldType>();
    const keyed = byKeyValues(node);
    const choices = !node.fields && !node.byKey && node.keys ? this.keyChoices(node.keys) : undefined;
    for (const name of choices ?? [])
      fields.set(name, { nodes: nodesIn(node.values), rewrites: [], isRequired: false });
    if (choices) return { is: "table", fields, rest: [] };

    // `_byKey` reaches declared fields too, and may change them.
    const rewrites = !this.isInput && keyed.some(alters) ? keyed : [];
    for (const [name, field] of node.fields ?? []) {
      fields.set(name, { nodes: [field.node], rewrites, isRequired: !this.mayLack(field.node) });
    }
    const isOpen = node.unknown === "keep" || (node.unknown === "strip" && this.isInput && node.byKey);
    return {
      is: "table",
      fields,
      rest: [...keyed, ...(node.values ? [node.values] : isOpen ? ["anything" as const] : [])],
    };
  }

  /** The keys that can pass, if they are few enough to list. */
  private keyChoices(keys: Node): string[] | undefined {
    this.inputs ??= this.isInput ? this : new Shapes(true, this.secrets);
    // Keys are no tables, and asking about one that is could lead back here.
    if (keys.traits & Trait.Recursive) return undefined;
    const choices: string[] = [];
    for (const one of this.inputs.expand(this.inputs.of(keys))) {
      if (one.is !== "value" || !one.isLiteral || !(one.kinds & (Kind.String | Kind.Number))) return undefined;
      choices.push(String(JSON.parse(one.text)));
    }
    return choices;
  }
}
