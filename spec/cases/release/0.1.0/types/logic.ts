import { parse } from "plainshape";
import { data, input, output, typeOf } from "./same.js";

// Unions
output({ _anyOf: ["string", ["array", "number"]] }).is<string | number[]>();
output({ a: { _oneOf: ["string", "nil"] } }).is<{ a?: string | null }>();
output({ _anyOf: ["string", "Registered"] }).is<unknown>();
output({ _type: "table", _fields: { id: "number" }, _anyOf: [{ a: "string" }, { _fields: { b: "null" } }] }).is<
  { id: number; a: string } | { id: number; b: null }
>();

const shape = parse(data, {
  _oneOf: [
    { kind: { _const: "circle" }, radius: "number" },
    { kind: { _const: "square" }, side: "number" },
  ],
});
if (shape.kind === "circle") typeOf(shape.radius).is<number>();
else typeOf(shape).is<{ kind: "square"; side: number }>();
// @ts-ignore: not on every variant
shape.radius;

// Intersections
output({ _allOf: [{ a: "string" }, { b: "number?" }] }).is<{ a: string; b?: number }>();
output({ _allOf: [{ a: "string?" }, { a: { _enum: ["x", 1] } }] }).is<{ a: "x" }>();
output({ _allOf: [{ _type: ["string", "number"] }, { _ge: 0 }] }).is<number>();
output({ _allOf: ["string", "number"] }).is<never>();
output({ a: { _allOf: ["string?"] } }).is<{ a: string }>();
output({ _type: "array", _allOf: [{ _items: "string" }] }).is<string[]>();
output({ _type: "string", _not: { _const: "" } }).is<string>();
output({ _type: "table", _fields: { a: "boolean" }, _if: { a: "true" }, _then: { b: "string" } }).is<{
  a: boolean;
  b?: unknown;
}>();

// Mixins
output({
  _type: "table",
  _mixins: [
    { a: "string", b: "string" },
    { b: "null", c: "true" },
  ],
  _fields: { a: "number" },
}).is<{
  a: number;
  b: string;
  c: true;
}>();
output({
  _defs: { id: "number", base: { _defs: { id: "string" }, _type: "table", _fields: { a: { _ref: "id" } } } },
  _type: "table",
  _mixins: [{ _ref: "base" }, { _allOf: [{ b: { _ref: "id" } }] }],
}).is<{ a: string; b: number }>();
output({ _type: "table", _fields: { a: "null" }, _mixins: ["Registered", { b: "string" }] }).is<{
  a: null;
  [key: string]: unknown;
}>();

// References
output({ _defs: { n: "number" }, _ref: "n", _ge: 0 }).is<number>();
output({ _defs: { base: { a: "string" } }, _ref: "base", _fields: { b: "null" } }).is<{ a: string; b: null }>();
output({ a: { _ref: "Registered" }, b: "null" }).is<{ a?: unknown; b: null }>();
output({ _defs: { a: { _ref: "b" }, b: { _ref: "a" } }, _ref: "a" }).is<unknown>();

// Recursion
interface Tree {
  name: string;
  children: Tree[];
  parent?: Tree;
}
const tree = {
  _defs: { tree: { name: "string", children: ["array", { _ref: "tree" }], parent: { _ref: "tree", _optional: true } } },
  _ref: "tree",
} as const;
output(tree).is<Tree>();
input(tree).is<Tree>();

type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
output({
  _defs: {
    json: {
      _anyOf: [
        { _type: ["string", "number", "boolean", "null"] },
        ["array", { _ref: "json" }],
        { _type: "table", _values: { _ref: "json" } },
      ],
    },
  },
  _ref: "json",
}).is<Json>();

type Sum = number | ["+", Sum, Sum];
output({
  _defs: {
    sum: { _anyOf: ["number", { _type: "array", _tuple: [{ _const: "+" }, { _ref: "sum" }, { _ref: "sum" }] }] },
  },
  _ref: "sum",
}).is<Sum>();

const pairs = parse(data, {
  _defs: { pair: { _type: "array", _tuple: ["number", { _ref: "pair", _optional: true }] } },
  _ref: "pair",
});
typeOf(pairs[0]).is<number>();

interface Folder {
  name: string;
  size: number;
  inside: Folder[];
}
output({
  _defs: {
    named: { name: "string", inside: ["array", { _ref: "folder" }] },
    folder: { _allOf: [{ _ref: "named" }, { size: ["number", { default: 0 }] }] },
  },
  _ref: "folder",
}).is<Folder>();

const linked = parse(data, {
  _defs: { a: { _allOf: [{ next: { _ref: "a", _optional: true } }, { next: "table?", id: "number" }] } },
  _ref: "a",
});
typeOf(linked.next?.next?.id).is<number | undefined>();
