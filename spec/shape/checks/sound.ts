import { type Descriptor, extend, type Infer, nullable, optional, parse, partial, pick, shape } from "plainshape";
import imported from "../../types/checks/keywords.json" with { type: "json" };
import { output, typeOf } from "../../types/checks/same.js";

declare const text: string;
declare const flag: boolean;
declare const count: number;
declare const loose: Descriptor;
declare const table: Record<string, unknown>;

// The literal type comes back.
typeOf(shape("email?")).is<"email?">();
typeOf(shape(["string", { min: 1 }])).is<readonly ["string", { readonly min: 1 }]>();
const user = shape({ id: "integer", role: { _enum: ["a", "b"], _default: "a" }, tags: ["array?", "string"] });
output(user).is<{ id: number; role: "a" | "b"; tags?: string[] }>();

// Nested, spread and derived
output(shape({ owner: user, inline: shape({ n: shape(["number", { default: 1 }]) }) })).is<{
  owner: Infer<typeof user>;
  inline: { n: number };
}>();
output(shape({ ...pick(user, ["id"]), more: "null" })).is<{ id: number; more: null }>();
output(shape({ ...pick(["table", user], ["id"]), _nullable: true })).is<{ id: number } | null>();
output(shape({ patch: partial(pick(user, ["role"])) })).is<{ patch: { role?: "a" | "b" } }>();
shape(["array", extend(["table", user], { a: "null" }), { default: [] }]);
const limits = { min: 1, max: 80 };
shape(["string", { ...limits, prepare: "trim" }]);
const item = shape({ label: "string", items: ["array", { _ref: "item" }, { default: [] }] });
typeOf(shape({ _defs: { item }, _ref: "item" })._ref).is<"item">();

// Inline functions need no annotations.
const entry = shape({
  title: ["string", { check: (title) => title !== "", transform: (title: string) => title.length }],
  at: { _type: "date", _transform: (day) => new Date(day), _default: () => "2024-02-29" },
  is: (value): value is bigint => typeof value === "bigint",
  json: { _type: "string", _transform: ["trim", JSON.parse], _pipe: { n: ["string", { transform: Number }] } },
  pair: ["table", { a: "null" }, { refine: (pair, report) => report({ message: String(pair.a) }) }],
  deep: ["array", { _anyOf: [(value) => value, { c: { _catch: (value) => value } }] }],
  late: ["integer", { default: async () => 1 }],
});
typeOf({} as Infer<typeof entry>).is<{
  title: number;
  at: Date;
  is: bigint;
  json: { n: number };
  pair: { a: null };
  deep: unknown[];
  late: number;
}>();
shape((value) => value > 0);
typeOf(parse(0, shape({ a: ["array", shape(["string", { check: (a) => a !== "" }])] }))).is<{ a: string[] }>();
export const annotated: Descriptor = shape({ a: ["string", { check: (a) => a !== "" }] });
// @ts-expect-error: checked wherever the call stands
parse(0, shape({ a: "strng" }));
shape({ _enum: ["a", "b"], _default: () => "a" });
shape({ _enum: ["a", "b"], _default: () => "a", _check: (letter) => letter !== "" });
shape(["table", { tags: ["array", "string"], on: "true" }, { default: () => ({ tags: [], on: true }) }]);
shape(["string?", { default: () => undefined, catch: () => "", prepare: () => "", check: () => true }]);
shape(["Date", { default: () => new Date() }]);
shape({ a: () => true, b: ["number", { default: Date.now }] });
shape({
  // @ts-expect-error: a report needs its message
  _refine: (_, report) => report({}),
});

// What the compiler can't read is left to the check at run time.
shape(imported);
shape(loose);
shape(JSON.parse(text));
shape({ a: text, b: loose, c: table, d: JSON.parse(text), e: ["table", table], f: ["string", table], g: [text, {}] });
shape({ _type: text, _unknown: text, _format: text, _ref: text, _transform: [text], _compare: [[text, text, text]] });
shape(["integer", { min: count, max: text, required: flag, default: flag ? 1 : undefined, doc: undefined }]);
shape({ a: flag ? "string" : ["array", "number"], ...(flag ? { b: "null" } : {}) });
shape(flag ? { a: "string" } : { b: "number" });
shape(flag ? "string" : ["array", "number"]);
shape({ _enum: [text], _default: text });

// Corners of the language
shape({ _id: "string", _secret: "string", 1: {}, length: "integer", constructor: "string" });
shape(["table", { _type: "string", min: "number" }]);
shape(["Date", { min: new Date(), max: "2030-01-01", coerce: true, default: "2024-02-29" }]);
shape(["integer", { max: "10", coerce: true, default: "1", catch: null }]);
shape({ _type: ["string", "array"], _pattern: /a/, _values: "string", _doc: { examples: ["a"], deprecated: true } });
shape({ _allOf: [{ a: "date" }, { b: "date" }], _compare: [["a", "<", "b", "too late"]] });
shape({ _allOf: [{ a: "date" }, ["table", { b: "date" }, { compare: [["a", "<", "b"]] }]] });
shape({ _anyOf: [{ _ref: "elsewhere" }] });

// optional and nullable
output(optional("string")).is<string | undefined>();
output(nullable(optional(["array", "true"]))).is<true[] | null | undefined>();
output(shape({ a: optional({ b: "null" }), c: nullable((value): value is Date => value instanceof Date) })).is<{
  a?: { b: null };
  c: Date | null;
}>();
output({ port: optional(["integer", { default: 80 }]) }).is<{ port: number }>();
output(nullable({ _defs: { n: "number" }, _ref: "n" })).is<number | null>();
output(shape({ ...optional("true"), _doc: "Agreed." })).is<true | undefined>();
output(pick(nullable(user), ["id"])).is<{ id: number } | null>();
output(optional(flag ? "string" : "null")).is<string | null | undefined>();
output(optional(loose)).is<unknown>();
output({ a: optional({}) }).is<{ a?: unknown }>();

shape({ a: nullable(["string", { default: null }]), b: optional(nullable(["string", { default: null }])) });
shape({ _defs: { N: { next: optional({ _ref: "N" }) } }, _ref: "N" });
// @ts-expect-error
shape({ a: optional("strng") });
// @ts-expect-error
shape({ a: optional(nullable(["string", { mn: 1 }])) });
// @ts-expect-error
shape({ a: optional(["string", { default: null }]) });
// @ts-expect-error
shape(nullable({ b: String }));
