// What an editor shows inside `shape`: completions from TypeScript 5.9's language service, and errors from both versions.
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { keywords } from "../../src/descriptor/keywords.js";
import { compile } from "../support/compile.js";

const ts = createRequire(import.meta.url)("typescript-5");

const PRELUDE = `import { shape } from "plainshape";
declare module "plainshape" {
  interface RegisteredTypes { address: { street: "string" }; even: (value: unknown) => value is number }
  interface RegisteredTransforms { slug: (text: string) => string }
  interface RegisteredRefinements { balanced: (value: unknown) => void }
  interface RegisteredDefaults { now: () => Date }
}
`;

const file = fileURLToPath(new URL("open.ts", import.meta.url));
const open = { text: "", version: 0 };
const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => true,
  getCompilationSettings: () => ({ strict: true, module: ts.ModuleKind.NodeNext, lib: ["lib.es2022.d.ts"], types: [] }),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  getScriptFileNames: () => [file],
  getScriptVersion: (name) => (name === file ? String(open.version) : ""),
  getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(name === file ? open.text : (ts.sys.readFile(name) ?? "")),
});

/** Opens a call to `shape` for each descriptor, one to a line, and gives the place of the `|` in each. */
function edit(descriptors) {
  open.text = PRELUDE;
  open.version++;
  return descriptors.map((descriptor) => {
    const line = `shape(${descriptor});\n`;
    const place = open.text.length + line.indexOf("|");
    open.text += line.replace("|", "");
    return place;
  });
}

const offeredAt = (place) => service.getCompletionsAtPosition(file, place, {})?.entries.map(({ name }) => name) ?? [];

// A descriptor, some of what is offered at its `|`, and some of what is not.
const COMPLETIONS = [
  ['"|"', "string string? email Date address even?", "slug"],
  ['{ name: "|" }', "string duration address", "_type"],
  ['{ name: "date|" }', "datetime", ""],
  ['["|"]', "array table", ""],
  ['["array", "|"]', "integer", ""],
  ['{ _type: ["null", "|"] }', "string", ""],
  ['["string", {|}]', "min max pattern required default secret", "charAt concat multipleOf type _type unique"],
  ['["string", { min: 1, pat| }]', "pattern", "min pat"],
  ['{ a: { b: ["integer?", {|}] } }', "min ge multipleOf coerce", "pattern minLength"],
  ['["Date", {|}]', "min coerce", "multipleOf"],
  ['["boolean", {|}]', "default", "min ge"],
  ['["array", "string", {|}]', "min unique", "items pattern"],
  ['["table", { a: "null" }, {|}]', "unknown compare", "fields unique"],
  ['["address", {|}]', "nullable unknown", "min"],
  ['{ a: ["string", { check: (a) => a > "" }], b: ["string", {|}] }', "pattern", "charAt multipleOf"],
  ["{|}", "_type _enum _anyOf", "charAt length"],
  ["{ a: { _en| } }", "_enum", ""],
  ['{ _type: "string", | }', "_minLength _secret", "_multipleOf _type min"],
  ['{ _anyOf: [{ _type: "number", | }] }', "_ge", "_pattern"],
  ['["table", {}, { unknown: "|" }]', "keep strip reject", "string"],
  ['["string", { format: "|" }]', "email even", "number"],
  ['["string", { prepare: ["trim", "|"] }]', "lower split slug", "string"],
  ['{ _refine: "|" }', "balanced", "slug"],
  ['{ _defaultFrom: "|" }', "now", "slug"],
  ['{ _enum: ["light", "dark"], _default: "|" }', "light dark", "string"],
  ['{ _defs: { item: "null" }, _type: "array", _items: { _ref: "|" } }', "item address", "string"],
  ['["table", { from: "date", to: "date" }, { compare: [["to", ">=", "|"]] }]', "from to", "string"],
  ['["table", { from: "date", to: "date" }, { compare: [["to", "|", "from"]] }]', ">= !=", "string"],
  ['["string", { doc: {|} }]', "title deprecated", "charAt"],
];

test("names, keywords and options complete by type", () => {
  for (const [index, place] of edit(COMPLETIONS.map(([descriptor]) => descriptor)).entries()) {
    const [descriptor, wanted, unwanted] = COMPLETIONS[index];
    const offered = offeredAt(place);
    const isOffered = (name) => offered.includes(name);
    expect.soft(wanted.split(" ").filter(isOffered).join(" "), descriptor).toBe(wanted);
    expect.soft(unwanted.split(" ").filter(isOffered), descriptor).toEqual([]);
  }
});

test("every keyword is offered, and each offer has a line of help", () => {
  const [anywhere, option] = edit(["{ _nullable: true, | }", '["string", {|}]']);
  const others = Object.keys(keywords).filter((keyword) => keyword !== "nullable");
  expect(offeredAt(anywhere).sort()).toEqual(others.map((keyword) => `_${keyword}`).sort());
  const help = (place, name) =>
    ts.displayPartsToString(service.getCompletionEntryDetails(file, place, name, {}, undefined, {})?.documentation);
  expect(help(anywhere, "_secret")).toMatch(/^Keeps the value/);
  expect(help(option, "min")).toMatch(/^The least/);
});

// A descriptor with `|` where the error is, and words from the error.
const MISTAKES = [
  ['|"strng"', "KnownTypeName"],
  ['{ a: { |b: "strng" } }', `Did you mean '"string"'`],
  ['{ a: ["array", |"adress"] }', `Did you mean '"address"'`],
  ['[|"numbr", { min: 1 }]', `Did you mean '"number"'`],
  ['{ _type: ["null", |"integr?"] }', `Did you mean '"integer?"'`],
  ['["string", { |mni: 1 }]', "unknown option 'mni'"],
  ['["string", { check: (a) => a > "", |_min: 1 }]', "unknown option '_min'"],
  ['{ _type: "string", |_minLenght: 1 }', "unknown keyword '_minLenght'"],
  ["{ |_minLenght: 1 }", "unknown keyword '_minLenght'"],
  ['{ _type: "table", |name: "string" }', "put fields under _fields"],
  ['["integer", { |pattern: "a" }]', "'pattern' does not apply to this type"],
  ['{ _type: "string", |_contains: "a" }', "'_contains' does not apply to this type"],
  ['["boolean", { |min: 1 }]', "'min' does not apply to this type"],
  ['["string", { |min: "1" }]', "'string' is not assignable to type 'number'"],
  ['["string", { |ge: 1 }]', "'number' is not assignable to type 'string"],
  ['["integer", { |max: "ten" }]', `'"ten"' is not assignable`],
  ['["string", { |required: "no" }]', "to type 'boolean"],
  ['{ |_enum: "a" }', "to type 'readonly unknown[]'"],
  ['["table", {}, { |unknown: "stripp" }]', `Did you mean '"strip"'`],
  ['["string", { |format: "emial" }]', `Did you mean '"email"'`],
  ['["string", { prepare: ["lower", |"trimm"] }]', `Did you mean '"trim"'`],
  ['["string", { doc: { |titel: "A" } }]', "Did you mean to write 'title'"],
  ['["string", { message: { |patern: "A" } }]', "Did you mean to write 'pattern'"],
  ['["integer", { |default: "80" }]', "'string' is not assignable to type 'number'"],
  ['["integer", { |default: null }]', "'null' is not assignable to type 'number"],
  ['["string", { default: () => |1 }]', "'number' is not assignable to type 'string"],
  ['{ _enum: ["light", "dark"], |_default: "ligth" }', `Did you mean '"light"'`],
  ['["array", "string", { default: [|1] }]', "'number' is not assignable to type 'string'"],
  ["{ |name: String }", "not a constructor"],
  ['["array", |Date]', "not a constructor"],
  ["{ |_type: Number }", "not a constructor"],
  ["{ |version: 1 }", "for a constant, write {_const: …}"],
  ["{ |code: /a/ }", "for a pattern, write"],
  ['[|{ id: "number" }]', "for a list, write ['array', …]"],
  ['["string", |"number"]', "for a choice of types"],
  ['["array", |{ min: 1 }]', "the options come third"],
  ['["string", {}, |{}]', "a tuple ends with its options"],
  ['{ |_anyOf: "string" }', "a list of descriptors"],
  ['{ _defs: { item: "null" }, |_ref: "itemm" }', `Did you mean '"item"'`],
  ['["table", { from: "date", to: "date" }, { compare: [["to", ">=", |"form"]] }]', `'"form"' is not assignable`],
  ['["table", { from: "date", to: "date" }, { compare: [["to", |"=>", "from"]] }]', `'"=>"' is not assignable`],
];

function expectMistakes(places, errors) {
  for (const [index, [descriptor, words]] of MISTAKES.entries()) {
    const onLine = errors.filter(({ start }) => start >= places[index] - descriptor.indexOf("|") - 6);
    const found = onLine.filter(({ start }) => start < places[index] + descriptor.length - descriptor.indexOf("|"));
    expect.soft(found, descriptor).toEqual([{ start: places[index], message: expect.stringContaining(words) }]);
    expect.soft(found[0]?.message.length, `${descriptor}: ${found[0]?.message}`).toBeLessThan(250);
  }
}

test("a mistake is one short error at its place, in TypeScript 5.9", () => {
  const places = edit(MISTAKES.map(([descriptor]) => descriptor));
  const errors = service.getSemanticDiagnostics(file).map(({ start, messageText }) => ({
    start,
    message: ts.flattenDiagnosticMessageText(messageText, "\n"),
  }));
  expectMistakes(places, errors);
});

test("and in TypeScript 7", () => {
  const places = edit(MISTAKES.map(([descriptor]) => descriptor));
  const lines = open.text.split("\n");
  const output = compile({ "open.ts": open.text }, "--skipLibCheck");
  const errors = Array.from(
    output.matchAll(/^open\.ts\((\d+),(\d+)\): (.*(?:\n .*)*)/gm),
    ([, line, column, message]) => ({
      start: lines.slice(0, line - 1).join("\n").length + Number(column),
      message,
    }),
  );
  expectMistakes(places, errors);
});
