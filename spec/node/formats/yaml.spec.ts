import { describe, expect, test } from "vitest";
import { checkText, places, valuesIn } from "../support.js";

describe("values", () => {
  test.each([
    ["[NO, on, yes, 2001-12-14, 12:30:00, 1_000]", ["NO", "on", "yes", "2001-12-14", "12:30:00", "1_000"]],
    ["%YAML 1.1\n---\n[NO, 2001-12-14, 010]", ["NO", "2001-12-14", 10]],
    ["[0x10, 0o10, 1e3, ~, True, .inf, -.Inf, .nan]", [16, 8, 1000, null, true, Infinity, -Infinity, Number.NaN]],
    ["{1.10: a, 010: b, true: c, null: d, ~: e}", { "1.10": "a", "010": "b", true: "c", null: "d", "~": "e" }],
    ["[!!str 1, !!float 1, !!int '2', ! 3, !!null '', !!map {}]", ["1", 1, 2, "3", null, {}]],
    ["a:\n? b\nc: [d: 1, {e}]", { a: null, b: null, c: [{ d: 1 }, { e: null }] }],
    ["a: &k b\n*k : 1\n&j c: *j", { a: "b", b: 1, c: "c" }],
    ["[&a 1, *a, &a 2, *a]", [1, 1, 2, 2]],
    ["{a: 0, <<: [{a: 1, b: 1}, {b: 2, c: 2}]}", { a: 0, b: 1, c: 2 }],
    ["<<: {a: 1, b: 1}\nb: 0\n<<: [{a: 2, c: 2}]", { a: 1, b: 0, c: 2 }],
    ["a: [\n  1,\n]\nb: c\u0085\x7f", { a: [1], b: "c\u0085\x7f" }],
    ['{"<<": 1}', { "<<": 1 }],
    ["~", null],
  ])("%j", async (text, value) => {
    expect(await valuesIn("a.yml", text)).toEqual([value]);
  });

  test("__proto__ is an ordinary key, also through a merge", async () => {
    const [value] = await valuesIn("a.yaml", "a: &a {__proto__: {x: 1}, constructor: 1}\nb: {<<: *a}");
    expect(JSON.stringify(value.b)).toBe('{"__proto__":{"x":1},"constructor":1}');
    expect(value.b.x).toBeUndefined();
  });

  test("documents without content are passed over", async () => {
    expect(await valuesIn("a.yaml", "---\n# none\n---\n1\n...\n---\nnull\n---\n")).toEqual([1, null]);
  });

  test("other tags and inexact integers are warnings", async () => {
    const text = "a: !Ref b\nc: !!js/function f\nd: !!binary aGk=\ne: 0x20000000000001\n12345678901234567891: .inf";
    const { issues, warnings } = await checkText("a.yaml", text, {
      _values: { _type: ["string", "number"], _infinite: true },
    });
    expect(issues).toEqual([]);
    expect(warnings.map(({ line, code }) => `${line} ${code}`)).toEqual([
      "1 ignored_tag",
      "2 ignored_tag",
      "3 ignored_tag",
      "4 inexact_number",
    ]);
  });

  test("a table of many keys is read", async () => {
    const text = Array.from({ length: 10_000 }, (_, index) => `k${index}: 1\n`).join("");
    expect(await places("a.yaml", `${text}k7: 1`)).toEqual(["10001:1 syntax"]);
  });
});

describe("positions", () => {
  const server = { host: "string", port: "integer" };

  test("in several documents, with a malformed one between them", async () => {
    const text = "host: a\nport: x\n---\nhost: [\n---\n# c\nhost: 😀\nprot: 1\n";
    expect(await places("a.yaml", text, server)).toEqual([
      "2:7 invalid_type",
      "5:1 syntax",
      "7:1 required",
      "8:1 unrecognized_keys",
    ]);
  });

  test("an alias is blamed for its whole value, and its anchor for what is inside", async () => {
    const text = "base: &b\n  host: 1\n  port: &p 1\nserver: *b\nname: *p";
    expect(await places("a.yaml", text, { base: "any", server, name: "string" })).toEqual([
      "2:9 invalid_type",
      "5:7 invalid_type",
    ]);
  });

  test("a merged key is blamed where it is written, unless it is overridden", async () => {
    const text = "x:\n- &a {host: 1, port: x, more: 1}\n- &b {<<: *a}\nserver:\n  <<: [*b]\n  port: y";
    expect(await places("a.yaml", text, { x: "any", server })).toEqual([
      "2:13 invalid_type",
      "2:25 unrecognized_keys",
      "6:9 invalid_type",
    ]);
  });

  test("with two merge keys, the first has the say", async () => {
    const text = "<<: {host: 1}\n<<: {host: a, port: x}";
    expect(await places("a.yaml", text, server)).toEqual(["1:12 invalid_type", "2:21 invalid_type"]);
  });

  test("an empty value is on its key's line", async () => {
    expect(await places("a.yaml", "host:\n\nport: 1", server)).toEqual(["1:6 invalid_type"]);
  });
});

describe("refusals", () => {
  test.each([
    ["# nothing\n", "1:1", "empty"],
    ["---\n", "1:1", "empty"],
    ["a: 1\nb: 2\na: 3", "3:1", 'duplicate key "a"'],
    ["1: a\n'1': b", "2:1", 'duplicate key "1"'],
    ["a:\n\tb: 1", "2:1", "a tab is used to indent"],
    ["a:\n  b: 1\n  \tc: 2", "3:3", "a tab is used to indent"],
    ["a:\n    b: 1\n  c: 2", "3:1", "bad indentation"],
    ["a: 1\n  b: 2", "2:3", "bad indentation"],
    ["a:\n  - b\n - c", "3:1", "bad indentation"],
    ["a:\n  - b\n  c: 1", "3:1", "bad indentation"],
    ["  a: 1\nb: 2", "2:1", "bad indentation"],
    ["a: |\n    b\n  c\n", "3:1", "bad indentation"],
    ["a: 1\nb:\u00a02\n", "2:3", "a no-break space (U+00A0)"],
    ["a:\u00a01\nb: 2\n", "1:3", "a no-break space (U+00A0)"],
    ["a:\n  - b\n  -\u00a0c\n", "3:4", "a no-break space (U+00A0)"],
    ["a:\n\u00a0\u00a0- b\n", "2:1", "a no-break space (U+00A0)"],
    ["a:\n\u00a0 b:\n    c: 1\n  d: 1\n", "2:1", "a no-break space (U+00A0)"],
    ["a: 1\nb:2\n", "2:1", 'a space after ":"'],
    ["a: 1\nb = 2\n", "2:1", 'not "="'],
    ["a: 1\nb\n", "2:1", 'expected ": " after the key'],
    ["a:\n  - b\n  -c\n", "3:1", 'a space after the "-"'],
    ["a: note: this", "1:4", "put quotes around text with a colon"],
    ["a: &x b: 1", "1:4", "put quotes around text with a colon"],
    ["a: - b", "1:4", "a list can't start on its key's line"],
    ['a: "b\nc: 1\n', "1:4", "quotes are never closed"],
    ["a: 'it's'", "1:8", "more follows the closing quote"],
    ["a: [b] c", "1:8", "more follows the closing bracket"],
    ["a: [b, c\nd: 1", "2:1", 'never closed with "]"'],
    ['a: "C:\\users"', "1:7", "for a backslash"],
    ["```yaml\na: 1\n```", "1:1", "Markdown fence"],
    ["a: @b", "1:4", "put quotes around text that starts with this character"],
    ["a: > b", "1:6", "starts on the next line"],
    ["a: 1\n<<<<<<< HEAD\nb: 1\n=======\nb: 2\n", "2:1", "merge conflict"],
    ["a: 1\n// b\nc: 2", "2:1", 'a comment starts with "#"'],
    ["a: b\0", "1:5", "control character"],
    ["a: *b", "1:4", "no anchor"],
    ["a: &a [1, *a]", "1:11", "cycle"],
    ["a: &a {<<: *a}", "1:12", "cycle"],
    ["&a 1\n---\n*a", "3:1", "no anchor"],
    ["<<: 1", "1:5", "merges a table"],
    ["a: {{ name }}", "1:5", "a key must be text"],
    ["a: !!int x", "1:10", "doesn't fit its tag !!int"],
    ["%TAG x\n", "1:1", "invalid YAML"],
  ])("%j at %s", async (text, place, cause) => {
    const { issues } = await checkText("a.yaml", text);
    expect(issues.map(({ line, column, code }) => `${line}:${column} ${code}`)).toEqual([`${place} syntax`]);
    expect(issues[0].message).toContain(cause);
  });

  test("aliases may be many, but may not multiply without bound", async () => {
    expect(await places("a.yaml", `- &a {b: 1}\n${"- *a\n".repeat(5000)}`)).toEqual([]);
    const levels = Array.from({ length: 12 }, (_, level) => `- &a${level + 1} [${Array(9).fill(`*a${level}`)}]`);
    const { issues } = await checkText("a.yaml", ["- &a0 x", ...levels].join("\n"));
    expect(issues).toMatchObject([{ code: "too_large", line: 8, message: expect.stringContaining("aliases") }]);
  });

  test("deep nesting ends its own document only", async () => {
    for (const deep of ["[".repeat(10_000), "- ".repeat(10_000), "{a: ".repeat(10_000), "? ".repeat(10_000)]) {
      const { issues } = await checkText("a.yaml", `1\n---\n${deep}\n---\n2`, "string");
      expect(issues.map(({ line, code }) => `${line} ${code}`)).toEqual([
        "1 invalid_type",
        "3 too_deep",
        "5 invalid_type",
      ]);
    }
    expect(await places("a.yaml", "[".repeat(2000))).toEqual(["1:501 too_deep"]);
  });

  test("text that is nothing but errors is one issue", async () => {
    expect(await places("a.yaml", `${"]".repeat(1e6)}\n---\n1`, "null")).toEqual(["1:1 syntax", "3:1 invalid_type"]);
  });

  test("nesting through aliases counts", async () => {
    const levels = Array.from({ length: 1100 }, (_, level) => `- &a${level + 1} [*a${level}]`);
    expect(await places("a.yaml", ["- &a0 x", ...levels].join("\n"))).toEqual(["501:10 too_deep"]);
  });
});
