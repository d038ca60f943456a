import { input, output, typeOf } from "./same.js";

// The checks themselves can fail.
// @ts-expect-error
output("string").is<number>();
// @ts-expect-error
output("string").is<unknown>();
// @ts-expect-error
typeOf(JSON.parse("")).is<unknown>();
// @ts-expect-error
output({ a: "string?" }).is<{ a: string }>();

// Type names
output("string").is<string>();
output("integer").is<number>();
output("email").is<string>();
output("datetime?").is<string | undefined>();
output("bigint").is<bigint>();
output("symbol").is<symbol>();
output("null").is<null>();
output("nil").is<null | undefined>();
output("true").is<true>();
output("truthy").is<NonNullable<unknown>>();
output("falsy").is<false | number | 0n | "" | null | undefined>();
output("any").is<unknown>();
output("never").is<never>();
output("table").is<{ [key: string]: unknown }>();
output("array").is<unknown[]>();
output("Date").is<Date>();
output("duration").is<string>();
output(["Date", { min: "2020-01-01" }]).is<Date>();
output(["integer", { max: "10" }]).is<number>();
output("userdata").is<object>();
output("function").is<(...args: never[]) => unknown>();
output("Registered").is<unknown>();
output({}).is<unknown>();

// Field maps
output({ id: "number", tags: ["array", "string"] }).is<{ id: number; tags: string[] }>();
output({ a: { b: { c: "boolean?" } } }).is<{ a: { b: { c?: boolean } } }>();
output({ a: "any", b: "any?", c: "nil", d: {} }).is<{ a: unknown; b?: unknown; c?: null; d: unknown }>();
output({ _id: "string", 1: "number" }).is<{ _id: string; 1: number }>();
output({ constructor: "string", toString: "number" }).is<{ constructor: string; toString: number }>();
output({ id: "number", owner: "Registered" }).is<{ id: number; owner?: unknown }>();

output({ _secret: "string", _compare: "null" }).is<{ _secret: string; _compare: null }>();
output({ _type: "string", _secret: true }).is<string>();
output(["table", { a: "Date", b: "Date" }, { compare: [["a", "<", "b"]] }]).is<{ a: Date; b: Date }>();

// Tuples
output(["string"]).is<string>();
output(["string", { required: false, min: 1 }]).is<string | undefined>();
output(["string", { required: true, nullable: true }]).is<string | null>();
output(["string", { enum: ["a", "b"] }]).is<"a" | "b">();
output(["array"]).is<unknown[]>();
output(["array?", { id: "number" }, { min: 1 }]).is<{ id: number }[] | undefined>();
output(["array", "string?"]).is<(string | undefined)[]>();
output(["table", { _type: "string" }]).is<{ _type: string }>();
output({ a: ["object", { b: "number" }, { required: false }] }).is<{ a?: { b: number } }>();

// Value schemas
output({ _type: ["string", "number?"] }).is<string | number | undefined>();
output({ _type: ["array", "table"], _items: "number", _fields: { a: "string" } }).is<number[] | { a: string }>();
output({ _type: ["string", "Registered"] }).is<unknown>();
output({ _const: "a" }).is<"a">();
output({ _const: null }).is<null>();
output({ _const: { a: [1, 2] } }).is<{ a: [1, 2] }>();
output({ _enum: ["a", 1, null, true] }).is<"a" | 1 | null | true>();
output({ _type: "string", _enum: ["a", 1] }).is<"a">();
output({ _ge: 0 }).is<number | bigint>();
output({ _lt: "z" }).is<string>();
output({ _type: "number", _optional: false, _default: undefined }).is<number>();

// Without a type, keywords for one kind let the other kinds through.
output({ _minLength: 1 }).is<unknown>();
output({ _fields: { a: "string" } }).is<unknown>();
output({ _items: "string" }).is<unknown>();

// Records and open tables
output({ _type: "table", _values: "number" }).is<{ [key: string]: number }>();
output({ _type: "table", _keys: "integer", _values: "string" }).is<{ [key: string]: string }>();
output({ _type: "table", _keys: { _enum: ["a", "b"] }, _values: "number" }).is<{ a?: number; b?: number }>();
output(["table", { a: "string" }, { values: "number" }]).is<{ a: string; [key: string]: string | number }>();
output(["table", { a: "string" }, { unknown: "keep" }]).is<{ a: string; [key: string]: unknown }>();
output(["table", { a: "string" }, { unknown: "strip" }]).is<{ a: string }>();
output({
  _type: "table",
  _byKey: [
    [{ _startsWith: "n" }, "number"],
    ["email", "boolean"],
  ],
}).is<{ [key: string]: number | boolean }>();

// `_values` describes the items where there are arrays and no tables.
output({ _type: "array", _values: "number" }).is<number[]>();
output({ _type: ["array?", "null"], _values: "number" }).is<number[] | null | undefined>();
output({ _type: "array", _values: "number", _items: "string" }).is<string[]>();
output({ _type: "array", _values: "number", _tuple: ["string"] }).is<[string, ...number[]]>();
output({ _type: ["array", "table"], _values: "number" }).is<unknown[] | { [key: string]: number }>();

// Positions
output({ _type: "array", _tuple: [] }).is<[]>();
output({ _type: "array", _tuple: ["string", "number"] }).is<[string, number]>();
output({ _type: "array", _tuple: ["string", "null", "true", "number"] }).is<[string, null, true, number]>();
output({ _type: "array", _tuple: ["string", "number?", "boolean?"] }).is<[string, number?, boolean?]>();
output({ _type: "array", _tuple: ["string?", "number"] }).is<[string | undefined, number]>();
output({ _type: "array", _tuple: ["string", "null?"], _items: "number" }).is<[string, null?, ...number[]]>();
output({ _type: "array", _tuple: ["string", ["number", { default: 1 }]] }).is<[string, number]>();
input({ _type: "array", _tuple: ["string", ["number", { default: 1 }]] }).is<[string, number?]>();

// Predicates
output((value) => value > 1).is<unknown>();
output((value): value is Date => value instanceof Date).is<Date>();
output({ at: (value: unknown): value is Date | undefined => !value }).is<{ at: Date }>();
output(Array.isArray).is<unknown[]>();
output({ _type: "string", _check: (value): value is `#${string}` => value[0] === "#" }).is<`#${string}`>();
