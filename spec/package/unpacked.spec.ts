// The package as a user gets it: packed, and unpacked outside the checkout with nothing but its declared dependencies.
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { manifest, node, root, run, scratchFolder } from "../support/commands.js";
import { pack } from "./pack.js";

const project = scratchFolder();
const installed = join(project, "node_modules/plainshape");

beforeAll(() => {
  mkdirSync(installed, { recursive: true });
  expect(run("tar", ["-xzf", pack(project), "-C", installed, "--strip-components=1"], project).status).toBe(0);
  for (const name of Object.keys(manifest.dependencies)) {
    cpSync(join(root, "node_modules", name), join(project, "node_modules", name), {
      recursive: true,
      dereference: true,
    });
  }
  writeFileSync(join(project, "schema.yaml"), "id: number\n");
  writeFileSync(join(project, "bad.json"), '{"id": "1"}');
});

const use = `console.log(main.checkValue({ id: "1" }, files.loadSchema("schema.yaml")), guards.checks.int(4));`;
const entries = { main: "plainshape", guards: "plainshape/guards", files: "plainshape/node" };

test.each([
  ["module", (name, from) => `import * as ${name} from "${from}";`],
  ["commonjs", (name, from) => `const ${name} = require("${from}");`],
])("every entry loads from a %s program", (type, load) => {
  const program = Object.entries(entries).map(([name, from]) => load(name, from));
  const { stdout } = node([`--input-type=${type}`, "-e", `${program.join("")}${use}`], project);
  expect(stdout).toBe("id: expected number, got string [ true, 4 ]\n");
});

test("importing changes nothing outside the package", () => {
  const program = `
    const state = () => [globalThis, Object.prototype, Array.prototype].map(Object.getOwnPropertyNames).concat(process.eventNames()).join();
    const before = state();
    for (const entry of ${JSON.stringify(Object.values(entries))}) await import(entry);
    console.log(state() === before, (await import("plainshape")).registry.list());`;
  expect(node(["--input-type=module", "-e", program], project)).toEqual({ status: 0, stdout: "true []\n", stderr: "" });
});

test("the command runs", () => {
  const command = join(installed, manifest.bin.plainshape);
  expect(node([command, "check", "schema.yaml", "bad.json"], project)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("bad.json:1:8 id: expected number, got string"),
  });
  expect(node([command, "types", "schema.yaml"], project).stdout).toContain("id: number");
});

test("the declarations compile", () => {
  const program = `import { makeTable, parse } from "plainshape";
    export const id: number = parse({}, { id: "number" }).id;
    // @ts-expect-error
    makeTable({ id: "number" }).id = "1";`;
  writeFileSync(join(project, "use.mts"), program);
  const tsc = join(root, "node_modules/.bin/tsc");
  expect(run(tsc, ["--strict", "--noEmit", "--module", "nodenext", "use.mts"], project)).toMatchObject({
    status: 0,
    stdout: "",
  });
});

test("the built library passes every fixture where code generation is forbidden", () => {
  cpSync(join(root, "spec/cases"), join(project, "cases"), { recursive: true });
  const program = `
    import { readdirSync, readFileSync } from "node:fs";
    import { isValid } from "plainshape";
    const cases = readdirSync("cases").filter((name) => name.endsWith(".json")).flatMap((name) => JSON.parse(readFileSync("cases/" + name, "utf8")));
    const right = cases.flatMap(({ schema, options, tests = [] }) => tests.map(({ data, issues }) => isValid(data, schema, options) === !issues));
    console.log(right.length > 300, right.every(Boolean));`;
  expect(node(["--input-type=module", "-e", program], project).stdout).toBe("true true\n");
});
