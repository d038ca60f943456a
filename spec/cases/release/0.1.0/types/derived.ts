import { type Descriptor, extend, fieldsOf, omit, partial, pick, required } from "plainshape";
import imported from "./fields.json" with { type: "json" };
import { input, output, typeOf } from "./same.js";

declare const loose: Descriptor;

// Field maps
const user = { id: "integer", name: "string?", role: { _enum: ["a", "b"], _default: "a" }, note: "nil" } as const;
output(pick(user, ["id", "name"])).is<{ id: number; name?: string }>();
output(omit(user, ["name", "note"])).is<{ id: number; role: "a" | "b" }>();
output(partial(user)).is<{ id?: number; name?: string; role?: "a" | "b"; note?: null }>();
output(partial(user, ["id"])).is<{ id?: number; name?: string; role: "a" | "b"; note?: null }>();
input(required(user)).is<{ id: number; name: string; role: "a" | "b"; note: null }>();
output(required(partial({ a: { b: "null" }, c: "true" }), ["a"])).is<{ a: { b: null }; c?: true }>();
output(extend({ a: "string", b: "null" }, { a: "number", c: ["array", "true"] })).is<{
  a: number;
  b: null;
  c: true[];
}>();
output(extend({}, { a: "null" })).is<{ a: null }>();
output(extend(user, { even: { _type: "number", _check: (n) => n % 2 === 0 } }));
output({ ...pick(user, ["id"]), ...fieldsOf({ extra: "null" }) }).is<{ id: number; extra: null }>();
typeOf(fieldsOf(user).id).is<"integer">();
typeOf(partial(user).id).is<"integer?">();
output(omit({ a: "null" })).is<{ a: null }>();
output(pick({ a: "null" })).is<{ a: null }>();
output(pick({ 1: "null", 2: "true" }, ["1"])).is<{ 1: null }>();

// Wrong uses
// @ts-ignore: no such field
pick(user, ["nmae"]);
// @ts-ignore: no such field
partial(["table", user], ["nmae"]);
// @ts-ignore: not a list
omit(user, "id");
// @ts-ignore: no such field
fieldsOf(user).nmae;
// @ts-ignore: not a descriptor
extend(user, { a: 1 });

// Names that look like keywords
output(pick(["table", { _type: "string", a: "null" }], ["_type"])).is<{ _type: string }>();
output(extend({ a: "null" }, { _default: "string" })).is<{ a: null; _default: string }>();
output(["table", fieldsOf(["table", { _type: "string" }])]).is<{ _type: string }>();

// Other forms keep their keywords.
output(pick(["table?", user, { unknown: "keep" }], ["id"])).is<{ id: number; [key: string]: unknown } | undefined>();
output({ ...pick(["table", user], ["id"]), _nullable: true }).is<{ id: number } | null>();
output({ inner: omit({ _type: "table", _fields: user }, ["role", "note"]) }).is<{
  inner: { id: number; name?: string };
}>();
const mixed = { _type: "table", _fields: { a: "null" }, _mixins: [{ a: "string", b: "string", c: "true" }] } as const;
output(omit(mixed, ["a"])).is<{ b: string; c: true }>();
output(extend(partial(mixed), { c: "false" })).is<{ a?: null; b?: string; c: false }>();
output(fieldsOf(mixed)).is<{ a: null; b: string; c: true }>();
const both = {
  _allOf: [
    { a: "string", b: "string" },
    { b: ["string", { transform: Number }], c: "null" },
  ],
} as const;
output(pick(both, ["b", "c"])).is<{ b: number; c: null }>();
output(extend(both, { b: "true" })).is<{ a: string; b: true; c: null }>();
output(fieldsOf(both)).is<{ a: string; b: number; c: null }>();

// References. Those further in still mean the whole definition.
interface Tree {
  name: string;
  children: Tree[];
}
const tree = { _defs: { tree: { name: "string", children: ["array", { _ref: "tree" }] } }, _ref: "tree" } as const;
output(pick(tree, ["children"])).is<{ children: Tree[] }>();
output(partial(tree)).is<{ name?: string; children?: Tree[] }>();
output(extend(pick(tree, ["name"]), { next: { _ref: "tree" } })).is<{ name: string; next: Tree }>();
output(fieldsOf(tree).children).is<Tree[]>();
output(omit({ ...tree, _fields: { id: "number" }, _optional: true }, ["children"])).is<
  { id: number; name: string } | undefined
>();
output(extend({ _defs: { a: ["table", { a: "null" }, { unknown: "strip" }] }, _ref: "a" }, { b: "true" })).is<{
  a: null;
  b: true;
}>();
const defaulted = pick({ _defs: { a: ["table", { a: "null?" }, { default: {} }] }, _ref: "a" }, ["a"]);
output({ defaulted }).is<{ defaulted: { a?: null } }>();
input({ defaulted }).is<{ defaulted?: { a?: null } }>();

// What the types can't tell
output(pick(loose, ["any"])).is<unknown>();
output(pick("Registered", ["any"])).is<unknown>();
output(partial(imported)).is<unknown>();
output(extend("Registered", { a: "null" })).is<unknown>();
output(fieldsOf(loose)).is<unknown>();
output(pick({ a: "null", b: "true", c: "true" }, [] as ("a" | "b")[])).is<{ a?: null; b?: true }>();
output(omit({ a: "null", b: "true" }, [] as "a"[])).is<{ a?: null; b: true }>();
output(required({ a: "null?" }, [] as "a"[])).is<{ a?: null }>();
