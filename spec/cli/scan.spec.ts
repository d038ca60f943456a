import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { root } from "../support/commands.js";
import { project } from "./support.js";

const $schema = "http://json-schema.org/draft-07/schema#";
const PORT = { $schema, properties: { port: { type: "integer" }, at: { format: "email" } } };
const BAD = { port: "80" };

const repository = (files) => project({ ".git/HEAD": "", ...files });
const placesIn = ({ stdout }) => stdout.match(/^\S+:\d+:\d+/gm) ?? [];
const filesIn = (result) => placesIn(result).map((place) => place.replace(/:.*/, ""));

describe("plainshape.json", () => {
  test("gives files their schemas, checks formats, and counts the rest", () => {
    const { run } = repository({
      "plainshape.json": { files: { "app/*": "port.json", ".portrc": { schema: "port.json", as: "yaml" } } },
      "port.json": PORT,
      "app/a.yaml": "port: 1\nat: nobody",
      "app/b.toml": "port = 1",
      "app/notes.md": "# No data",
      "deep/.portrc": "port: eighty",
      "other.json": BAD,
    });
    const result = run("scan");
    expect([result.status, placesIn(result)]).toEqual([1, ["app/a.yaml:2:5", "deep/.portrc:1:7"]]);
    expect(result.stderr).toBe("2 issues in 2 of 4 files; 1 file had no schema\n");
  });

  test("comes before a file's own word; its first pattern wins, and one that is never used is told of", () => {
    const result = repository({
      "plainshape.json": '{"files": {\n"*.yaml": "any.json",\n"a.yaml": "never.json"}}',
      "any.json": '"any"',
      "never.json": '"never"',
      "a.yaml": "$schema: never.json",
    }).run("scan");
    expect(result).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^plainshape.json:3:1 warning: .*a.yaml.*matches no file.*\n$/),
    });
  });

  test("doesn't blame a pattern for the files that --exclude leaves out", () => {
    const files = {
      "plainshape.json": { files: { "s/*.yaml": "x.json" } },
      "x.json": { a: "integer" },
      "s/a.yaml": "a: 1",
    };
    expect(repository(files).run("scan --exclude s")).toMatchObject({ status: 0, stdout: "" });
  });

  test("doesn't take a schema for the data of its name", () => {
    const result = repository({
      "plainshape.json": { files: { "package.json": "https://example.com/package" }, schemas: ["schemas"] },
      "schemas/package.json": { type: "object", required: ["name"] },
      "package.json": { type: "module" },
    }).run("scan");
    expect(filesIn(result)).toEqual(["package.json"]);
  });

  test("checks a schema that is in use, where a pattern gives it another", () => {
    const result = repository({
      "plainshape.json": { files: { "*.yaml": "port.json", "*.json": "meta/s.json" } },
      "meta/s.json": { _ref: "./titled.json" },
      "meta/titled.json": ["table", { title: "string" }, { unknown: "keep" }],
      "port.json": PORT,
      "a.yaml": "port: 1",
    }).run("scan");
    expect(filesIn(result)).toEqual(["port.json"]);
  });

  test("is found from a subfolder and from outside, and a nearer one comes first", () => {
    const { cwd, run } = project({
      "r/.git/HEAD": "",
      "r/plainshape.json": { files: { "*.yaml": "never.json" }, exclude: ["fixtures"] },
      "r/never.json": '"never"',
      "r/p/plainshape.json": { files: { "/a.yaml": "api.json#/components/schemas/N" } },
      "r/p/api.json": { openapi: "3.1.0", components: { schemas: { N: { type: "integer" } } } },
      "r/p/a.yaml": "1",
      "r/p/q/a.yaml": "1",
      "r/fixtures/plainshape.json": "broken",
      "r/fixtures/a.yaml": "1",
    });
    expect(filesIn(run("scan r"))).toEqual(["r/p/q/a.yaml"]);
    expect(filesIn(run("scan", { cwd: join(cwd, "r/p/q") }))).toEqual(["a.yaml"]);
    expect(run("scan r/fixtures/a.yaml r/p/a.yaml")).toEqual({
      status: 0,
      stdout: "",
      stderr: "No issues in 1 file\n",
    });
  });

  test.each([
    ['{\n"file": {}}', /plainshape.json:2:1 .*did you mean "files"/],
    ['{"files": {\n"a": 1}}', /plainshape.json:2:6 expected string/],
    ['{"schemas":\n"x"}', /plainshape.json:2:1 expected array/],
    ["{", /plainshape.json:1:2 /],
    ['{"files": {\n"a.json": "none.json"}}', /plainshape.json:2:11: cannot read the schema "none.json"/],
  ])("%j is refused at its place", (text, message) => {
    const result = repository({ "plainshape.json": text, "a.json": {} }).run("scan");
    expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  });
});

describe("a file's own schema", () => {
  test("is named by a key or a comment, from the file's folder", () => {
    const result = repository({
      "port.json": PORT,
      "d/a.json": { $schema: "../port.json", ...BAD },
      "d/b.yaml": Buffer.from("\ufeff---\r\n# yaml-language-server: $schema=../port.json\r\nport: x\r\n", "utf16le"),
      "d/c.toml": '#:schema ../port.json\nport = "80"',
      "d/e.yml": "$schema: ../port.json\nport: x",
      "d/field.json": { $schema: "string?" },
      "d/inner.json": { a: { $schema: "../port.json" }, ...BAD },
    }).run("scan d");
    expect(placesIn(result)).toEqual(["d/a.json:1:34", "d/b.yaml:3:7", "d/c.toml:2:8", "d/e.yml:2:7"]);
    expect(result.stderr).toContain("2 files had no schema");
  });

  test("holds for each YAML document until another is named", () => {
    const named = (name) => `# yaml-language-server: $schema=${name}.json`;
    const lines = ["x", "---", named("n"), "1", "---", "no", named("t"), "---", "a: 1", "---", "text"];
    const result = repository({ "n.json": '"integer"', "t.json": '"table"', "a.yaml": lines.join("\n") }).run("scan");
    expect(placesIn(result)).toEqual(["a.yaml:6:1", "a.yaml:11:1"]);
  });

  test("is found in a malformed file, while one that names none is left alone", () => {
    const result = repository({
      "port.json": PORT,
      "a.json": '{\n  "$schema": "./port.json"\n  "port": 1\n}',
      "b.yaml": "# yaml-language-server: $schema=port.json\na: [",
      "template.yaml": "a: {{ .Values.a }}: [",
    }).run("scan");
    expect([result.status, filesIn(result)]).toEqual([1, ["a.json", "b.yaml"]]);
  });

  test("that is read in the wrong format is told how to name another", () => {
    const files = { "s.json": '"any"', "a.json": '// c\n{"$schema": "s.json"}' };
    expect(repository(files).run("scan").stdout).toContain('give its entry in plainshape.json "as": "jsonc"');
  });

  test("may be a meta-schema, or a JSON Schema that doesn't say so", () => {
    const result = repository({
      "wrong.json": { $schema, minimum: "1" },
      "bare.json": { type: "object", properties: { port: { type: "string" } } },
      "a.json": { $schema: "./bare.json", ...BAD },
    }).run("scan");
    expect([filesIn(result), result.stderr]).toEqual([["wrong.json"], expect.stringContaining("1 of 2 files")]);
  });

  test("at a URL is a local copy, or else one warning that says what to save where", () => {
    const data = { $schema: "https://example.com/v2/port", ...BAD };
    const files = { "a.json": data, "b.json": data, "plainshape.json": { schemas: ["vendor"] } };
    expect(repository(files).run("scan")).toEqual({
      status: 0,
      stdout: expect.stringMatching(
        /^a.json:1:12 warning: 2 files .*example.com\/v2\/port .*save it as vendor\/port.json\n$/,
      ),
      stderr: "No file was checked; 1 warning; 2 files not checked\n",
    });
    expect(filesIn(repository({ ...files, "vendor/port.json": PORT }).run("scan"))).toEqual(["a.json", "b.json"]);
    const { run } = repository({ "a.json": data, "lib/port.json": { port: "integer" } });
    expect(run("scan").stdout).toContain('schemas/port.json, and put {"schemas": ["schemas"]} in plainshape.json');
    expect(run("scan --schemas lib").status).toBe(1);
  });

  test("that is broken is reported once, and the other files are checked", () => {
    const { run } = repository({
      "port.json": PORT,
      "broken.json": '{\n"a": "strng"}',
      "a.json": { $schema: "./broken.json" },
      "b.json": { $schema: "broken.json" },
      "c.json": { $schema: "./port.json", ...BAD },
    });
    const { status, stdout } = run("scan --format json");
    expect([status, JSON.parse(stdout)]).toMatchObject([
      2,
      { ok: false, issues: [{ file: "c.json" }], errors: [{ file: "broken.json", line: 2, column: 6 }] },
    ]);
    expect(run("scan").stderr).toContain("1 schema could not be loaded; 2 files not checked");
    expect(run("scan --format github").stdout).toMatch(/^::error file=broken.json,line=2.*\n::error file=c.json.*\n$/);
  });
});

describe("the search", () => {
  const names = [
    "a.yaml",
    "a.gen.yaml",
    "keep.gen.yaml",
    "out/a.yaml",
    "p/out/a.yaml",
    "p/local.yaml",
    "local.yaml",
    "mine.yaml",
    "node_modules/a.yaml",
  ];
  const files = {
    "plainshape.json": { files: { "*.yaml": "never.json" } },
    "never.json": '"never"',
    ".gitignore": "\ufeff*.gen.yaml\r\n!keep.gen.yaml\r\nout/\r\nA.yaml\r\n",
    "p/.gitignore": "/local.yaml\n!out/",
    ".git/info/exclude": "mine.yaml",
    ...Object.fromEntries(names.map((name) => [name, "1"])),
  };

  test.each([
    ["", "a.yaml keep.gen.yaml local.yaml p/out/a.yaml"],
    ["p", "p/out/a.yaml"],
    ["out a.gen.yaml ./a.gen.yaml .gitignore", "out/a.yaml a.gen.yaml"],
    ["**/a.* --exclude p", "a.yaml"],
  ])("of %j honours .gitignore, except for what is named", (operands, expected) => {
    expect(filesIn(repository(files).run(`scan ${operands}`)).join(" ")).toBe(expected);
  });

  test("follows links to files, not to folders", () => {
    const { cwd, run } = repository({
      "plainshape.json": files["plainshape.json"],
      "never.json": '"never"',
      "d/a.yaml": "1",
    });
    for (const [name, target] of Object.entries({ "b.yaml": "d/a.yaml", c: "d", "gone.json": "none" })) {
      symlinkSync(target, join(cwd, name));
    }
    const result = run("scan");
    expect([result.status, filesIn(result)]).toEqual([1, ["b.yaml", "d/a.yaml"]]);
  });

  test("fails on a path that leads to no data, and advises where nothing has a schema", () => {
    const { cwd, run } = repository({ "a.json": {} });
    mkdirSync(join(cwd, "empty"));
    for (const path of ["none.json", "empty", "*.toml"]) expect(run(`scan ${path}`).status, path).toBe(2);
    expect(run("scan")).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/1 file had no schema\n.*plainshape.json/),
    });
  });
});

test("this repository's own files pass", () => {
  expect(project().run("scan", { cwd: root })).toEqual({
    status: 0,
    stdout: "",
    stderr: expect.stringMatching(/^No issues in \d+ files/),
  });
});

describe("as editors read a file's own word", () => {
  const modeline = (schema) => `# yaml-language-server: $schema=${schema}\n`;

  test("the short comment counts, and none and a line of embedded text don't", () => {
    const result = repository({
      "port.json": PORT,
      "short.yaml": "# $schema: port.json\nport: x",
      "indented.yaml": `---\n  ${modeline("port.json")}port: x`,
      "none.yaml": `${modeline("none")}$schema: port.json\nport: x`,
      "embedded.yaml": `config: |\n  ${modeline("elsewhere.json")}  port: x`,
    }).run("scan");
    expect([result.status, filesIn(result)]).toEqual([1, ["indented.yaml", "short.yaml"]]);
  });

  test("a path may be escaped as in a URL, and may count from where a link leads", () => {
    const { cwd, run } = repository({
      "my schemas/port.json": PORT,
      "a.yaml": `${modeline("my%20schemas/port.json")}port: x`,
    });
    mkdirSync(join(cwd, "sub"));
    symlinkSync("../a.yaml", join(cwd, "sub/b.yaml"));
    const result = run("scan");
    expect([result.status, filesIn(result)]).toEqual([1, ["a.yaml", "sub/b.yaml"]]);
  });
});

test("the JSON report counts the files that were not checked", () => {
  const { run } = repository({ "port.json": PORT, "a.json": {}, "b.json": { $schema: "https://example.com/b" } });
  expect(JSON.parse(run("scan --format json").stdout).files).toEqual({ checked: 1, withoutSchema: 1, unchecked: 1 });
});
