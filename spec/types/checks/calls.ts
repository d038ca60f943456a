import {
  assertValue,
  checkValue,
  conform,
  type Descriptor,
  type Infer,
  isValid,
  type Options,
  type Prepared,
  parse,
  parseAsync,
  prepare,
  registry,
  validateTable,
} from "plainshape";
import { data, typeOf } from "./same.js";

declare const loose: Descriptor;
declare const options: Options;
declare const flag: boolean;
interface User {
  id: number;
}

const result = validateTable(data, { id: "number", tags: ["array", "string"] });
if (result.ok) typeOf(result.value).is<{ id: number; tags: string[] }>();
else typeOf(result.issues[0].message).is<string>();
typeOf(conform(data, "number")).is<number | undefined>();
typeOf(assertValue("count", data, "number")).is<number>();
typeOf(prepare({ id: "number" }).parse(data)).is<{ id: number }>();
export const anyPrepared: Prepared = prepare({ id: "number" });

// Wrong uses
// @ts-expect-error: the verdict comes first
result.value;
// @ts-expect-error: no such field
parse(data, { id: "number" }).name;
// @ts-expect-error: may be missing
parse(data, { name: "string?" }).name.length;
// @ts-expect-error: the variable's type is not a named type
export const wrong: User = parse(data, { id: "string" });
// @ts-expect-error: nor with a loose descriptor
export const unproven: User = parse(data, loose);
// @ts-expect-error: not a descriptor
parse(data, 1);
// @ts-expect-error: not a descriptor
parse(data, null);
// @ts-expect-error: no such option
parse(data, "string", { maxIssues: 1, maxDeph: 1 });
// @ts-expect-error: no such policy
parse(data, "string", { unknown: "allow" });

// The caller names the type.
const named = validateTable<User>(data, loose, { transform: false, unknown: "keep" });
if (named.ok) typeOf(named.value).is<User>();
typeOf(parse<User>(data, { id: { _check: (id) => id > 0 } })).is<User>();
typeOf(parse<string>(data, "Registered")).is<string>();
typeOf(conform<User>(data, loose)).is<User | undefined>();
typeOf(assertValue<User>("user", data, loose)).is<User>();
typeOf(prepare<User>(loose, options).parse(data)).is<User>();

// Options
const port = { port: ["integer", { default: 80, coerce: true, transform: String, catch: null }] } as const;
typeOf(parse(data, port, { maxIssues: 1 })).is<{ port: string | null }>();
typeOf(parse(data, port, { transform: false })).is<{ port?: number }>();
typeOf(parse(data, port, { transform: flag }).port).is<string | number | null | undefined>();
typeOf(parse(data, port, options).port).is<string | number | null | undefined>();
typeOf(parse(data, { a: "null" }, { unknown: "strip" })).is<{ a: null }>();
typeOf(parse(data, { a: "null" }, { unknown: "keep" })).is<{ a: null; [key: string]: unknown }>();
typeOf(parse(data, ["table", { a: "null" }, { unknown: "reject" }], { unknown: "keep" })).is<{ a: null }>();

typeOf(parse(data, { page: ["integer", { default: 1 }] }, { text: true })).is<{ page: number }>();
typeOf(await parseAsync(data, ["string", { transform: async (id) => ({ id: String(id) }) }])).is<{ id: string }>();

// Generic callers
export function load<const S extends Descriptor>(schema: S): Infer<S> {
  return parse(data, schema);
}
export function accepts<const S extends Descriptor, Data>(value: Data, schema: S): boolean {
  return isValid(value, schema);
}
typeOf(load({ id: "number" })).is<{ id: number }>();

// Inline functions need no annotations, wherever they stand.
parse(data, (value) => value > 0);
checkValue(data, { a: (value) => value > 0 });
registry.define("even", { _type: "integer", _check: (value) => value % 2 === 0 });
parse(data, {
  a: ["string", { check: [(text) => text.length > 0, "registered"], prepare: (text) => text }],
  b: ["array", { _anyOf: [(value) => value, { c: { _transform: (value) => value, _catch: (value) => value } }] }],
  c: { _defs: { d: (value) => value }, _byKey: [[(key) => key, (value) => value]] },
  length: (value) => value,
  d: {
    _refine: (value, report) => {
      report({ message: String(value), path: ["a", 0] });
      // @ts-expect-error: a report needs its message
      report({ path: [] });
    },
  },
});
