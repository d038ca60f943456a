// The package as npm installs it, under other tools and other versions of Node. It needs the npm registry.
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { manifest, root, run, scratchFolder } from "../support/commands.js";
import { pack } from "./pack.js";

const NODE_VERSIONS = [`${manifest.engines.node.slice(2)}.0`, "26"];

const scratch = scratchFolder();
const project = join(scratch, "project");
const tool = (name) => join(root, "node_modules", name);
const install = (name, folder) => {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), "{}");
  expect(run("npm", ["install", "--no-audit", "--no-fund", "--ignore-scripts", name], folder)).toMatchObject({
    status: 0,
  });
};
let archive = "";

const FILES = {
  "schema.yaml": "id: number\n",
  "schema.toml": 'id = "number"\n',
  "bad.json": '{"id": "1"}',
  "bad.toml": 'id = "1"\n',
  "bad.yaml": "id: one\n",
  "even.json": '{"id": "even"}',
  "plainshape.json": '{"files": {"bad.*": "schema.toml"}}',
  "plugin.mjs": 'import { registry } from "plainshape"; registry.register("even", (n) => n % 2 === 0);',
  "both.mjs": `import { createRequire } from "node:module";
    import * as imported from "plainshape";
    import { loadSchema } from "plainshape/node";
    const required = createRequire(import.meta.url)("plainshape");
    console.log(imported.registry === required.registry, imported.ValidationError === required.ValidationError);
    console.log(required.checkValue({ id: "1" }, loadSchema("schema.yaml")));
    console.log(await imported.parseAsync(new URLSearchParams("id=1"), loadSchema("schema.toml"), { text: true }));`,
  "realm.test.js": `const { isValid, makeTable, parse, SchemaError } = require("plainshape");
    const { checks } = require("plainshape/guards");
    const { checkFile, loadSchema } = require("plainshape/node");
    test("a missing schema file is a SchemaError", () => expect(() => loadSchema("none.json")).toThrow(SchemaError));
    test.each(["json", "yaml", "toml"])("%s is read", async (format) => {
      const codes = [];
      for await (const issue of checkFile("bad." + format, loadSchema("schema.yaml"))) codes.push(issue.code);
      expect(codes).toEqual(["invalid_type"]);
    });
    test("values from Node's own realm", () => {
      expect(checks.int(4)).toEqual([true, 4]);
      expect(isValid(require("node:fs").statSync(".").mtime, "Date")).toBe(true);
      expect(parse(process.env, { JEST_WORKER_ID: "integer" }, { text: true })).toEqual({ JEST_WORKER_ID: 1 });
      expect(makeTable({ a: ["array", "number"] }, { initial: structuredClone({ a: [1] }) }).a).toEqual([1]);
    });`,
  "use.ts": `import { parse } from "plainshape";
    import { checks } from "plainshape/guards";
    import { loadSchema } from "plainshape/node";
    export const id: number = parse({}, { id: "number" }).id;
    // @ts-expect-error
    export const text: string = parse({}, { id: "number" }).id;
    export const others = [checks.int(4), loadSchema("schema.yaml")];`,
};

beforeAll(() => {
  archive = pack(scratch);
  install(archive, project);
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(project, name), text);
  for (const name of ["jest", "start"]) cpSync(join(root, "examples", name), join(project, name), { recursive: true });
});

test("@arethetypeswrong/cli finds nothing", () => {
  // schema.json is for editors, which read it by its path.
  const result = run(
    tool(".bin/attw"),
    [archive, "--no-definitely-typed", "--exclude-entrypoints", "schema.json"],
    scratch,
  );
  expect(result).toMatchObject({ status: 0, stdout: expect.stringContaining("No problems found") });
});

test.each(["node10 --module commonjs", "node16 --module node16"])(
  "TypeScript 5.9 resolves it from CommonJS under %s",
  (mode) => {
    const flags = `--strict --noEmit --target es2022 --types node --moduleResolution ${mode}`.split(" ");
    const result = run(tool("typescript-5/bin/tsc"), [...flags, "--typeRoots", tool("@types"), "use.ts"], project);
    expect(result).toMatchObject({ status: 0, stdout: "" });
  },
);

describe.each(NODE_VERSIONS)("on Node %s", (version) => {
  const build = `node-${process.platform}-${process.arch}`;
  const folder = join(scratch, version);
  const node = (...args) => run(join(folder, "node_modules", build, "bin/node"), args, project);
  const command = (line) => node(join("node_modules/plainshape", manifest.bin.plainshape), ...line.split(" "));
  beforeAll(() => install(`${build}@${version}`, folder));

  test("import and require share one copy, and every format is read", () => {
    expect(node("--version").stdout).toContain(`v${version}`);
    expect(node("both.mjs")).toEqual({
      status: 0,
      stdout: "true true\nid: expected number, got string\n{ id: 1 }\n",
      stderr: "",
    });
  });

  test("the command checks, scans and loads a plugin, with no warning from Node", () => {
    const results = [
      "check schema.yaml bad.toml",
      "scan bad.json bad.yaml",
      "check even.json bad.json --plugin plugin.mjs",
    ].map(command);
    expect(results.map(({ status }) => status)).toEqual([1, 1, 1]);
    expect(results.map(({ stdout }) => stdout.match(/^bad\.\w+:1:\d+ id:/gm).length)).toEqual([1, 2, 1]);
    expect(results.map(({ stderr }) => stderr).join()).not.toContain("Warning");
    expect(command("types schema.toml").stdout).toContain("id: number");
  });

  test("Jest requires it", () => {
    const { status, stderr } = node(tool("jest/bin/jest.js"), "--runInBand", "--no-cache");
    expect(status, stderr).toBe(0);
    expect(stderr).toContain("7 passed");
  });
});
