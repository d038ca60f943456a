import { type Descriptor, type Infer, type InferInput, parse } from "plainshape";
import fields from "./fields.json" with { type: "json" };
import keywords from "./keywords.json" with { type: "json" };
import { data, input, output, typeOf } from "./same.js";

declare const text: string;
declare const flag: boolean;
declare const loose: Descriptor;
declare const table: Record<string, unknown>;
declare const anObject: object;

// Nothing is known.
output(fields).is<unknown>();
input(fields).is<unknown>();
output(keywords).is<unknown>();
output(text).is<unknown>();
output(loose).is<unknown>();
output(table).is<unknown>();
output(anObject).is<unknown>();
typeOf(parse(data, JSON.parse(text))).is<unknown>();
typeOf(data as Infer<unknown>).is<unknown>();
typeOf(data as InferInput<Descriptor>).is<unknown>();
const plain = { id: "number", tags: ["array", "string"] };
output(plain).is<unknown>();

// Some of it is. A name that isn't known may end in "?".
output({ id: "number", a: text, b: loose, c: JSON.parse(text) }).is<{
  id: number;
  a?: unknown;
  b?: unknown;
  c?: unknown;
}>();
output(["array", loose]).is<unknown[]>();
output(["table", table]).is<{ [key: string]: unknown }>();
output(["string", table]).is<unknown>();
output({ a: ["string", { required: flag }] }).is<{ a?: string }>();
output({ _type: "string", _nullable: flag }).is<string | null>();
output({ _type: "string", _enum: [text] }).is<string>();
output({ _enum: [] as ("a" | "b")[] }).is<"a" | "b">();
output({ _anyOf: [] as ("string" | "null")[] }).is<string | null>();
output({ _type: "array", _tuple: [] as string[] }).is<unknown[]>();
output({ _type: "string", _transform: text }).is<unknown>();
output({ _type: "string", _transform: flag ? Number : undefined }).is<unknown>();
output({ _type: "string?", _default: flag ? "" : undefined }).is<string | undefined>();
output({ _defs: { a: "string" }, _ref: text }).is<unknown>();
output({ _defs: { a: "string" }, _anyOf: [{ _defs: table, _ref: "a" }] }).is<unknown>();
output(["table", { a: "string" }, { unknown: text }]).is<{ a: string; [key: string]: unknown }>();

// One of several
output(flag ? "string" : "number?").is<string | number | undefined>();
output(flag ? { a: "string" } : { b: "number" }).is<{ a: string } | { b: number }>();
output({ a: "string", ...(flag ? ({ b: "number" } as const) : {}) }).is<{ a: string; b?: number }>();

// A descriptor in a variable keeps its literals with `satisfies`, as with `as const`.
const user = {
  id: "integer",
  tags: ["array", "string", { required: false }],
  level: { _enum: [1, 2], _default: 1 },
  name: { _type: "string", _nullable: true, _check: (name) => name.length > 0 },
} satisfies Descriptor;
output(user).is<{ id: number; tags?: string[]; level: 1 | 2; name: string | null }>();
