import { input, output } from "./same.js";

// Defaults
const port = ["integer", { default: 80 }] as const;
output({ port }).is<{ port: number }>();
input({ port }).is<{ port?: number }>();
output({ a: ["string?", { default: "" }] }).is<{ a: string }>();
output({ a: { _type: "string?", _default: () => "" } }).is<{ a: string }>();
output({ a: { _type: "string?", _default: (): string | undefined => undefined } }).is<{ a?: string }>();
output({ a: { _type: "string", _defaultFrom: "now" } }).is<{ a: string }>();
input({ a: { _type: "string", _defaultFrom: "now" } }).is<{ a?: string }>();
output({ a: ["string", { nullable: true, default: null }] }).is<{ a: string | null }>();
output({ _defs: { port }, _type: "table", _fields: { a: { _ref: "port" }, b: { _ref: "port", _optional: true } } }).is<{
  a: number;
  b?: number;
}>();
output({ a: { _anyOf: ["string", port] } }).is<{ a: string | number }>();
input({ a: { _anyOf: ["string", port] } }).is<{ a?: string | number }>();

// Coercing and preparing
output(["number", { coerce: true }]).is<number>();
input(["number", { coerce: true }]).is<number | string>();
input(["boolean", { coerce: true }]).is<boolean | string>();
input(["string", { coerce: true }]).is<string | number | boolean>();
input({ _enum: [1, 2], _coerce: true }).is<1 | 2 | string>();
output({ _enum: ["a"], _prepare: ["trim", "lower"] }).is<"a">();
input({ _enum: ["a"], _prepare: ["trim", "lower"] }).is<string>();
output({ _type: "number", _prepare: (value) => value.length }).is<number>();
input({ a: { _type: "number", _prepare: (value) => value.length } }).is<{ a: unknown }>();
input({ _type: "number", _prepare: "registered" }).is<unknown>();
output({ _type: "string?", _default: "", _prepare: (value) => value || undefined }).is<string | undefined>();

input(["Date", { coerce: true }]).is<Date | string>();
input({ _enum: ["auto", 1], _coerce: true }).is<string | number | boolean>();
input(["integer", { prepare: "trim", coerce: true }]).is<number | string>();
input(["array", "email", { prepare: ["lower", "split"] }]).is<string[] | string>();
output(["array", "email", { prepare: "split" }]).is<string[]>();
output({ _type: ["string", "null"], _transform: "split" }).is<string[] | null>();

// A promise is awaited.
output({ _type: "string", _transform: async (text: string) => text.length }).is<number>();
output({ _type: "string", _catch: async () => null }).is<string | null>();
output({ _type: "string?", _default: async (): Promise<string | undefined> => "" }).is<string | undefined>();

// Catching
output({ a: { _type: "number", _catch: null } }).is<{ a: number | null }>();
input({ a: { _type: "number", _catch: null } }).is<{ a?: unknown }>();
output({ _type: "string", _catch: () => 0 }).is<string | number>();
output({ _type: "string", _catch: (value) => value }).is<unknown>();
output(["array", "string", { catch: [] }]).is<string[] | []>();

// Transforms
output({ _type: "string", _transform: (text: string) => text.length }).is<number>();
input({ _type: "string", _transform: (text: string) => text.length }).is<string>();
output({ _type: "string", _transform: (text) => new Date(text) }).is<Date>();
output({ _type: "string", _transform: (text) => JSON.parse(text) }).is<unknown>();
output({ _type: "string", _transform: (text) => ({ all: [JSON.parse(text)] }) }).is<{ all: unknown[] }>();
output({ _type: "string", _transform: ["trim", Number] }).is<number>();
output({ _enum: ["A", 1], _transform: "lower" }).is<string | 1>();
output({ _type: "string", _transform: "registered" }).is<unknown>();
output({ a: ["string?", { nullable: true, transform: Number }] }).is<{ a?: number | null }>();

// Pipes
output({ _type: "string", _transform: JSON.parse, _pipe: { a: "number" } }).is<{ a: number }>();
input({ _type: "string", _transform: JSON.parse, _pipe: { a: "number" } }).is<string>();
output({ _type: "string", _transform: Number, _pipe: { _ge: 0 } }).is<number>();
output({ _type: "string", _pipe: ["number", { coerce: true }] }).is<number>();
input({ _type: "string", _pipe: ["number", { coerce: true }] }).is<string>();

// A later part sees the output of an earlier one.
const counted = { _allOf: [{ a: ["string", { transform: Number }], b: "null" }, { a: "number" }] } as const;
output(counted).is<{ a: number; b: null }>();
input(counted).is<{ a: string; b: null }>();
output({ _allOf: [{ a: "string" }, { a: ["string", { transform: Number }] }] }).is<{ a: number }>();
input({ _allOf: [{ port }, { port: "number" }] }).is<{ port?: number }>();
output({ _defs: { base: { kind: "string", port } }, _ref: "base", _fields: { kind: { _const: "a" } } }).is<{
  kind: "a";
  port: number;
}>();
output({ _type: "string", _allOf: [{ _transform: Number }] }).is<number>();
output({ _type: "string", _allOf: ["Registered"] }).is<unknown>();
input({ _allOf: ["Registered", "string"] }).is<unknown>();
output({ _type: "table", _fields: { a: "string" }, _byKey: [["string", { _transform: Number }]] }).is<{
  a: string | number;
  [key: string]: string | number;
}>();
output({
  _type: "table",
  _fields: { a: "string", b: "string" },
  _if: { b: { _const: "n" } },
  _then: { a: { _transform: Number } },
}).is<{ a?: unknown; b: string }>();
