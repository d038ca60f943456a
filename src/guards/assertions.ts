import type { Descriptor } from "../descriptor/descriptor.js";
import { display } from "../issues/display.js";
import { ValidationError } from "../issues/errors.js";
import { closestIssues, issueLine } from "../issues/format.js";
import type { Issue } from "../issues/issue.js";
import type { TypeOf } from "../types/infer.js";
import { validateTable } from "../validate/calls.js";
import type { Options } from "../validate/options.js";
import { blameCaller } from "../validate/stack.js";
import { isTable, Kind, kindName, kindOf, type Table } from "../values/kinds.js";

/** `[true, value]`, or `[false, text]`. */
export type Checked<T> = [ok: true, value: T] | [ok: false, text: string];

/** What each guard lets through. */
interface Guarded {
  str: string;
  int: number;
  float: number;
  bool: boolean;
  tbl: Table | unknown[];
  fun: (...args: unknown[]) => unknown;
  thread: Generator<unknown, unknown, unknown> | AsyncGenerator<unknown, unknown, unknown>;
}

/** The value's own type where that fits and so says more, as a function's signature does. */
type Narrowed<V, T> = 0 extends 1 & V ? T : [V] extends [Fitting<T>] ? V : T;
type Fitting<T> = T extends (...args: never[]) => unknown ? (...args: never[]) => unknown : T;

type Fields = Readonly<Record<string, Descriptor>>;
type TableOf<F> = TypeOf<{ _type: "table"; _fields: F }, "standing", "reject">;

type Checks = { readonly [K in keyof Guarded]: <V>(value: V) => Checked<Narrowed<V, Guarded[K]>> } & {
  readonly obj: <const F extends Fields>(value: unknown, fields: F) => Checked<TableOf<F>>;
};

type Throws = { readonly [K in keyof Guarded]: <V>(value: V) => Narrowed<V, Guarded[K]> } & {
  readonly obj: <const F extends Fields>(value: unknown, fields: F) => TableOf<F>;
};

const TYPES: Record<keyof Guarded, [schema: Descriptor, noun: string]> = {
  str: ["string", "a string"],
  int: ["integer", "an integer"],
  float: ["number", "a number"],
  bool: ["boolean", "a boolean"],
  tbl: [{ _type: ["table", "array"] }, "a table"],
  fun: ["function", "a function"],
  thread: ["thread", "a thread"],
};

const AS_IT_STANDS: Options = { transform: false };

/** A descriptor is read once per object, so each field map keeps its own. */
const tables = new WeakMap<object, Descriptor>();

function tableOf(fields: unknown): Descriptor {
  if (!isTable(fields)) throw new TypeError(`obj takes a map from field name to descriptor, got ${display(fields)}`);
  if (!tables.has(fields)) tables.set(fields, { _type: "table", _fields: fields });
  return tables.get(fields) as Descriptor;
}

type Guard = (value: unknown, fields?: unknown) => unknown;
type Judge = (value: unknown, fields?: unknown) => { text: string; issues: Issue[]; truncated?: true } | undefined;

function judge(value: unknown, schema: Descriptor, noun: string): ReturnType<Judge> {
  const result = validateTable(value, schema, AS_IT_STANDS);
  if (result.ok) return undefined;
  const { issues } = result;
  const shown =
    kindOf(value) & Kind.Container && Object.keys(value as object).length > 0 ? kindName(value) : display(value);
  const lines = closestIssues(issues).map((issue) => issueLine(issue));
  const cause = issues[0].path.length === 0 ? `(${shown}) is not ${noun}` : lines.join("; ");
  return { ...result, text: `Incorrect type: ${cause}` };
}

function guards(wrap: (judge: Judge) => Guard): unknown {
  const simple = Object.entries(TYPES).map(([name, type]) => [name, wrap((value) => judge(value, ...type))]);
  return { ...Object.fromEntries(simple), obj: wrap((value, fields) => judge(value, tableOf(fields), "a table")) };
}

/** Type checks that give `[true, value]` or `[false, text]`, and never convert. */
export const checks = /* @__PURE__ */ guards((failureOf) => (value, fields) => {
  const failure = failureOf(value, fields);
  return failure ? [false, failure.text] : [true, value];
}) as Checks;

/** Type checks that give the value or throw `ValidationError`, and never convert. */
export const throws = /* @__PURE__ */ guards(
  (failureOf) =>
    function guard(value, fields) {
      const failure = failureOf(value, fields);
      if (!failure) return value;
      const error = new ValidationError(failure.issues, "", failure.truncated);
      throw blameCaller(Object.assign(error, { message: failure.text }), guard);
    },
) as Throws;
