import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { manifest } from "../support/commands.js";
import { project } from "./support.js";

describe("usage", () => {
  test("--version and --help", () => {
    const { run, exec } = project();
    expect(exec("--version")).toEqual({ status: 0, stdout: `${manifest.version}\n`, stderr: "" });
    const { status, stdout } = run("--help");
    expect(status).toBe(0);
    for (const name of ["check", "scan", "infer", "types", "docs", "export", "import"]) {
      expect(stdout).toContain(`  ${name} `);
      expect(run(`${name} --help`)).toMatchObject({
        status: 0,
        stdout: expect.stringContaining(`Usage: plainshape ${name} `),
      });
    }
  });

  test.each([
    ["", "Usage:"],
    ["chek", 'did you mean "check"'],
    ["constructor", "unknown command"],
    ["check s.json", "missing FILE"],
    ["check s.json a.json --formt json", 'did you mean "--format"'],
    ["check s.json a.json --as xml", "expected json, jsonc, jsonl, yaml or toml"],
    ["check s.json a.json --as", "--as needs a value"],
    ["check s.json a.json --quiet=no", "takes no value"],
    ["check s.json a.json --max-issues 0", "1 or more"],
    ["docs a.json b.json", 'unexpected argument "b.json"'],
  ])("%j is refused", (line, cause) => {
    expect(project().run(line)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(cause) });
  });
});

describe("infer", () => {
  test("drafts a schema that accepts its samples and catches a bad edit", () => {
    const { cwd, run } = project({
      "d/a.yaml": "name: a\nport: 80\n---\nname: b\nport: 81\n",
      "d/b.jsonl": '{"name": "c", "port": 1, "tags": ["x"]}',
    });
    const { stdout } = run("infer d");
    expect(stdout).toMatch(/^\{\n {2}"name": "string",\n {2}"port": "integer",\n {2}"tags": \[.*\]\n\}\n$/);
    writeFileSync(join(cwd, "s.json"), stdout);
    expect(run("check s.json d").status).toBe(0);
    writeFileSync(join(cwd, "d/a.yaml"), "name: a\nport: eighty");
    expect(run("check s.json d").stdout).toMatch(/^d.a.yaml:2:7 port:/);
  });

  test("leaves out a root $schema, and keeps one further in", () => {
    const { cwd, run } = project({ "a.json": { $schema: "./x.json", _ref: "./x.json", in: { $schema: "x" } } });
    const { stdout } = run("infer a.json");
    expect(JSON.parse(stdout)).toEqual(["table", { _ref: "string", in: { $schema: "string" } }]);
    writeFileSync(join(cwd, "s.json"), stdout);
    expect(run("check s.json a.json").status).toBe(0);
  });

  test("reads 1.0 as a number in every format", () => {
    const files = { "a.json": '{"a": 1.0, "b": 1}', "a.yaml": "a: 1.0\nb: 1", "a.toml": "a = 1.0\nb = 1" };
    const { run } = project(files);
    for (const name of Object.keys(files)) {
      expect(JSON.parse(run(`infer ${name}`).stdout), name).toEqual({ a: "number", b: "integer" });
    }
  });

  test("takes patterns and --exclude, and tells of the TOML files in a folder", () => {
    const { run } = project({ "d/a.json": { a: 1 }, "d/b.json": { b: 1 }, "d/c.toml": "c = 1" });
    expect(JSON.parse(run("infer d/*.json --exclude b.json").stdout)).toEqual({ a: "integer" });
    expect(run("infer d")).toMatchObject({ status: 0, stderr: expect.stringContaining("passed over 1 TOML file") });
  });

  test("prints no schema if a sample can't be read", () => {
    const { run } = project({ "a.jsonl": "{}\n{" });
    expect(run("infer a.jsonl")).toEqual({ status: 1, stdout: "", stderr: expect.stringContaining("a.jsonl:2:2 ") });
    expect(run("infer none.json")).toMatchObject({ status: 2, stdout: "" });
  });
});

describe("conversions", () => {
  const files = {
    "app-config.yaml": "port: [integer, {min: 1}]\ndb: {_ref: ./db.json}",
    "db.json": { host: "string?" },
  };

  test("types names the type after the file, unless it is told", () => {
    const { run } = project(files);
    expect(run("types app-config.yaml").stdout).toMatch(
      /export (type|interface) AppConfig\b.*port: number.*host\?: string/s,
    );
    expect(run("types app-config.yaml --name Settings").stdout).toMatch(/export (type|interface) Settings\b/);
    expect(run("types app-config.yaml --name 1x")).toMatchObject({
      status: 2,
      stderr: expect.not.stringContaining(" at "),
    });
  });

  test("docs", () => {
    expect(project(files).run("docs app-config.yaml --title Settings").stdout).toMatch(/^# Settings\n.*port.*host/s);
  });

  test("export, and import of the result", () => {
    const { cwd, run } = project({ ...files, "a.jsonl": '{"port": 1, "db": {}}\n{"port": 0, "db": {}}' });
    const exported = run("export app-config.yaml --target draft-07 --title T").stdout;
    expect(JSON.parse(exported)).toMatchObject({
      $schema: expect.stringContaining("draft-07"),
      title: "T",
      required: ["port", "db"],
    });
    writeFileSync(join(cwd, "exported.json"), exported);
    writeFileSync(join(cwd, "imported.json"), run("import exported.json").stdout);
    for (const schema of ["exported.json", "imported.json"])
      expect(run(`check ${schema} a.jsonl`).stdout).toMatch(/^a.jsonl:2:10 port: .*\n$/);
  });

  test("export writes the forms for OpenAPI and for models", () => {
    const { run } = project({
      "s.json": {
        _defs: { n: ["integer", { min: 1 }] },
        _type: "table",
        _fields: { a: { _ref: "n", _optional: true } },
      },
    });
    const exported = (flags) => JSON.parse(run(`export s.json ${flags}`).stdout);
    for (const flags of ["--target openapi-3.0", "--components"])
      expect(exported(flags).properties.a.$ref).toBe("#/components/schemas/n");
    expect(exported("--strict full").required).toEqual(["a"]);
    expect(["full", "basic"].map((form) => run(`export s.json --strict ${form}`).stdout.includes('"minimum"'))).toEqual(
      [true, false],
    );
  });

  test("export points at what JSON Schema can't say", () => {
    const { run } = project({ "s.yaml": "a: string\nb: file" });
    expect(run("export s.yaml")).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining("s.yaml:2:4 "),
    });
    expect(run("export s.yaml --unrepresentable ignore").status).toBe(0);
  });

  test("import needs no $schema, where the other commands advise one", () => {
    const { run } = project({
      "s.json": { type: "object", properties: { a: { type: "string", format: "email" } } },
      "a.json": {},
    });
    expect(run("import s.json --formats --draft draft-07").stdout).toContain('"email?"');
    for (const command of ["check s.json a.json", "types s.json", "docs s.json", "export s.json"]) {
      expect(run(command).stderr).toContain('give it a "$schema"');
    }
  });
});

test("import says so when a file has no rule to import", () => {
  const { run } = project({ "s.json": { a: "integer" } });
  expect(run("import s.json")).toMatchObject({
    stdout: '"any"\n',
    stderr: expect.stringContaining("accepts everything"),
  });
});

test("a plugin that throws on one line doesn't stop the rest", () => {
  const { run } = project({
    "s.json": { a: "good" },
    "plugin.mjs": 'export default (names) => names.register("good", (text) => text.startsWith("g"));',
    "a.jsonl": '{"a": "go"}\n{"a": 1}\n{"a": "bad"}\n',
  });
  const { status, stdout, stderr } = run("check s.json a.jsonl --plugin plugin.mjs");
  expect([status, stdout]).toEqual([2, 'a.jsonl:3:7 a: "bad" fails the check "good"\n']);
  expect(stderr).toMatch(
    /a.jsonl:2:1: cannot check: TypeError.*\n1 issue in 1 file \(2 documents\); 1 other document could/,
  );
});

describe("a schema inside an OpenAPI document", () => {
  const files = {
    "api.yaml": `openapi: 3.0.3
components:
  schemas:
    User: {type: object, required: [id], properties: {id: {$ref: "#/components/schemas/Id"}}}
    Id: {type: integer, nullable: true}`,
    "a.jsonl": '{"id": null}\n{"id": "1"}',
  };
  const user = "api.yaml#/components/schemas/User";

  test("can be named in every command", () => {
    const { run } = project(files);
    expect(run(`check ${user} a.jsonl`).stdout).toMatch(/^a.jsonl:2:8 id: .*\n$/);
    expect(run(`types ${user}`).stdout).toMatch(/export (type|interface) User\b/);
    for (const name of ["docs", "export", "import"]) expect(run(`${name} ${user}`).stdout, name).toContain("integer");
  });

  test("is asked for, with the choice, if the whole document is named", () => {
    const { run } = project(files);
    for (const line of ["check api.yaml a.jsonl", "import api.yaml", "docs api.yaml"]) {
      expect(run(line)).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(/api.yaml.*"User" or "Id"/) });
    }
  });
});
