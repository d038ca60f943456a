import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { compile, tsc } from "../support/compile.js";

const here = fileURLToPath(new URL(".", import.meta.url));

test("the checks in checks/ hold, without Node's types and with the declarations checked", () => {
  expect(tsc(here)).toBe("");
});

test("declared names infer", () => {
  expect(tsc(`${here}registered`, "--skipLibCheck")).toBe("");
});

test("a descriptor with 200 fields on each of 6 levels type-checks", () => {
  const forms = [
    ['"string"', ": string"],
    ['"integer?"', "?: number"],
    ['["array", "email", {min: 1}]', ": string[]"],
    ['{_enum: ["a", "b"], _default: "a"}', ': "a" | "b"'],
    ['{_anyOf: ["null", {x: "number"}]}', ": null | {x: number}"],
  ];
  const nest = (level: number, side: 0 | 1): string => {
    const fields = Array.from({ length: 200 }, (_, n) => `f${level}_${n}${side ? "" : ": "}${forms[n % 5][side]}`);
    return `{${[...fields, ...(level < 6 ? [`next: ${nest(level + 1, side)}`] : [])].join(",\n")}}`;
  };
  const code = `
    import { parse } from "plainshape";
    import { data, typeOf } from "./same.js";
    const value = parse(data, ${nest(1, 0)});
    typeOf(value).is<${nest(1, 1)}>();
    // @ts-expect-error
    value.next.next.next.next.next.f6_195 satisfies number;`;
  expect(compile({ "large.ts": code })).toBe("");
});

test("deep parts and definitions that all refer to each other stay within the compiler's limits", () => {
  const nest = (level: number) => ({ id: "number", ...(level > 0 && { next: ["array", nest(level - 1)] }) });
  const names = Array.from({ length: 14 }, (_, n) => `d${n}`);
  const links = Object.fromEntries(names.map((name) => [name, { _ref: name, _optional: true }]));
  const _defs = Object.fromEntries(names.map((name) => [name, { id: "number", ...links }]));
  const code = `
    import { parse } from "plainshape";
    parse(0, ${JSON.stringify({ _allOf: [nest(20), nest(20)] })}).next[0].next[0].id satisfies number;
    parse(0, ${JSON.stringify({ _defs, _ref: "d0", _fields: { d1: "table" } })}).d1?.d2?.id satisfies number | undefined;`;
  expect(compile({ "limits.ts": code })).toBe("");
});

test("a library can export what it derives, with declarations", () => {
  const code = `
    import { extend, fieldsOf, parse, partial, pick, prepare, required, shape } from "plainshape";
    const list = { _defs: { list: { id: "nil", next: { _ref: "list", _optional: true } } }, _ref: "list" } as const;
    const mixed = { _type: "table", _mixins: [{ a: ["array", "string"] }, "Registered"] } as const;
    export const all = [partial(list), required(list), fieldsOf(list), pick(mixed, ["a"]), extend({}, { a: "null" })] as const;
    export const refined = shape(["string", { refine: (text, report) => report({ message: text }) }]);
    export const prepared = prepare(extend(mixed, { b: "string?" }));
    export const value = parse(0, { a: "string?", b: { _type: "table", _values: { _const: { c: [1] } } } });`;
  expect(compile({ "library.ts": code }, "--declaration", "--preserveSymlinks")).toBe("");
});

test("hovers and messages show flat object types, with the fields in their order", () => {
  const code = `
    import { parse } from "plainshape";
    export const value: 0 = parse(0, {_allOf: [{z: "string?", m: {b: {_enum: [1, null]}}}, {a: ["array", {c: "true"}]}]});`;
  expect(compile({ "hover.ts": code })).toContain(
    "Type '{ z?: string | undefined; m: { b: 1 | null; }; a: { c: true; }[]; }' is not assignable",
  );
});
