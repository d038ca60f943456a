import { once } from "node:events";
import { existsSync, openSync, readdirSync, readFileSync, symlinkSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { describe, expect, test, vi } from "vitest";
import { describeWithData } from "../support/outside-data.js";
import { project } from "./support.js";

const base = { "s.json": { port: "integer" }, "good.json": { port: 1 }, "bad.json": '{\n  "port": "80"\n}' };
const BAD = "bad.json:2:11 port: expected integer, got string\n";
const utf16le = (text) => Buffer.from(text, "utf16le");
const placesIn = (stdout) => stdout.match(/^\S+:\d+:\d+/gm);

describe("exit status", () => {
  test("is 0 for valid data, with a count", () => {
    expect(project(base).run("check s.json good.json")).toEqual({
      status: 0,
      stdout: "",
      stderr: "No issues in 1 file\n",
    });
  });

  test("is 1 for invalid data", () => {
    expect(project(base).run("check s.json bad.json good.json ./bad.json")).toEqual({
      status: 1,
      stdout: BAD,
      stderr: "1 issue in 1 of 2 files\n",
    });
  });

  test("is 2 for an unreadable file, though the rest is checked", () => {
    const { status, stdout, stderr } = project(base).run("check s.json none.json bad.json");
    expect([status, stdout]).toEqual([2, BAD]);
    expect(stderr).toContain("none.json: cannot read: no such file or directory");
  });

  test("is 2 for a bad schema, at its line", () => {
    const { run } = project({ ...base, "s.json": '{\n"port": "intger"}' });
    expect(run("check s.json good.json")).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(/^plainshape: s.json:2:9 .*"integer".*\n$/),
    });
  });

  test("is 0 with warnings, of which 100 are shown", () => {
    const { status, stdout, stderr } = project({ ...base, "a.jsonl": '{"port":9007199254740993}\n'.repeat(500) }).run(
      "check s.json a.jsonl",
    );
    expect([status, placesIn(stdout).length]).toEqual([0, 100]);
    expect(stdout).toMatch(/^a.jsonl:1:9 warning: port: the integer 9007199254740993/);
    expect(stderr).toContain("more than 100 warnings");
  });

  test.skipIf(!existsSync("/dev/full"))("is 2 when the report can't be written", () => {
    const { status, stderr } = project(base).run("check s.json bad.json", {
      stdio: [0, openSync("/dev/full", "w"), "pipe"],
    });
    expect([status, stderr]).toEqual([2, expect.stringContaining("no space left")]);
  });
});

describe("input", () => {
  test("every format and encoding, and every kind of malformed file, in one run", () => {
    const { status, stdout } = project({
      "s.yaml": utf16le("\ufeffport: integer\r\n"),
      "d/a.JSON": '\ufeff{\r\n"port": ""}',
      "d/b.jsonc": utf16le('\ufeff// c\r{"port": "",}').swap16(),
      "d/c.JsonL": utf16le('{"port": 1}\r\n\r\n{\r\n{"port": ""}'),
      "d/d.Yml": "port: 1\n---\n<<: {port: NO}\n",
      "d/e.json": "",
      "d/f.json": Buffer.from('{"port": "\xe9"}', "latin1"),
      "d/g.json": '{"port": 1,}',
      "d/h.json": '{"port": 1, "port": 1}',
      "d/i.json": "[".repeat(100_000),
      "d/j.yaml": "[".repeat(100_000),
      "d/k.yaml": `port: ${"[".repeat(499)}${"]".repeat(499)}`,
    }).run("check s.yaml d --format json");
    expect(
      JSON.parse(stdout).issues.map(({ file, line, column, code }) => `${file}:${line}:${column} ${code}`),
    ).toEqual([
      "d/a.JSON:2:9 invalid_type",
      "d/b.jsonc:2:10 invalid_type",
      "d/c.JsonL:3:2 syntax",
      "d/c.JsonL:4:10 invalid_type",
      "d/d.Yml:3:12 invalid_type",
      "d/e.json:1:1 syntax",
      "d/f.json:1:11 syntax",
      "d/g.json:1:11 syntax",
      "d/h.json:1:13 syntax",
      "d/i.json:1:1001 too_deep",
      "d/j.yaml:1:501 too_deep",
      "d/k.yaml:1:7 invalid_type",
    ]);
    expect(status).toBe(1);
  });

  test("standard input and unknown extensions are JSON unless --as says otherwise", () => {
    const { run } = project({ ...base, "Chart.lock": "port: 1", "run.js": 'console.log("ran")' });
    expect(run("check s.json -", { input: '{"port": ""}' }).stdout).toMatch(/^<stdin>:1:10 port:/);
    expect(run("check s.json - Chart.lock --as yaml", { input: "port: 2" }).status).toBe(0);
    expect(run("check s.json Chart.lock run.js").stdout).toMatch(/^Chart.lock:1:1 .*--as.*\nrun.js:1:1 .*\n$/);
  });

  test("a file past its limit is refused, and the rest is checked", () => {
    const { cwd, run } = project({ ...base, "big.yaml": "a: 1", "big.json": "{}" });
    truncateSync(join(cwd, "big.yaml"), 2 ** 25 + 1);
    truncateSync(join(cwd, "big.json"), 2 ** 28 + 1);
    const { status, stdout } = run("check s.json big.yaml big.json bad.json");
    expect(stdout).toMatch(/^big.yaml:1:1 .* 32 MiB\nbig.json:1:1 .* 256 MiB.*\nbad.json:2:11 .*\n$/);
    expect(status).toBe(2);
  });

  test("so is a line past its limit", async () => {
    // The real limit would take seconds to reach.
    vi.resetModules();
    vi.doMock("../../src/node/formats/limits.js", async (original) => ({
      ...(await original()),
      MAX_JSON_BYTES: 2 ** 20,
    }));
    const { readDocumentsSync } = await import("../../src/node/formats/read-file.js");
    vi.doUnmock("../../src/node/formats/limits.js");
    vi.resetModules();
    const { cwd } = project({ "big.jsonl": `1\n[${" ".repeat(2 ** 20)}]\n3` });
    const documents = readDocumentsSync(join(cwd, "big.jsonl"), "jsonl");
    expect(documents.map(({ value, flaws, cursor }) => [cursor.moveTo(0).line, value ?? flaws[0].code])).toEqual([
      [1, 1],
      [2, "too_large"],
      [3, 3],
    ]);
  });
});

test("a document that would fill the memory is refused, not a crash", () => {
  const { run } = project({
    ...base,
    "a.json": `[${"[],".repeat(4e6)}1]`,
    "b.yaml": `[${"[],".repeat(4e6)}1]\n---\n{}`,
  });
  const { status, stdout } = run("check s.json a.json b.yaml", { env: { NODE_OPTIONS: "--max-old-space-size=100" } });
  expect(stdout).toMatch(/^a.json:1:1 .* memory.*\nb.yaml:1:1 .* memory.*\nb.yaml:3:1 port: required.*\n$/);
  expect(status).toBe(2);
});

describe("folders", () => {
  test("are searched in order, without node_modules, .git, the schema's files or the report", () => {
    const names = ["b.json", "a/z.yml", ".github/c.ndjson", "node_modules/x.json", "a/.git/x.json", "notes.txt"];
    const { cwd, run } = project({
      "s.json": { _ref: "./a/t.json" },
      "a/t.json": '"null"',
      ...Object.fromEntries(names.map((name) => [name, "1"])),
    });
    run("check s.json .", { stdio: [0, openSync(join(cwd, "report.json"), "w"), "pipe"] });
    expect(placesIn(readFileSync(join(cwd, "report.json"), "utf8"))).toEqual([
      ".github/c.ndjson:1:1",
      "a/z.yml:1:1",
      "b.json:1:1",
    ]);
  });

  test("links are followed once, and never upwards", () => {
    const { cwd, run } = project({ ...base, "d/a.json": "1", "other/b.json": "1" });
    const links = {
      loop: ".",
      up: "..",
      self: "self",
      "same.json": "a.json",
      side: "../other",
      "../other/back": "../d",
    };
    for (const [name, target] of Object.entries(links)) symlinkSync(target, join(cwd, "d", name));
    const { status, stdout } = run("check s.json d/");
    expect([status, placesIn(stdout)]).toEqual([1, ["d/a.json:1:1", "d/side/b.json:1:1"]]);
    symlinkSync("gone", join(cwd, "d/broken.json"));
    expect(run("check s.json d")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("d/broken.json: cannot read"),
    });
  });

  test("one with no data file is a failure", () => {
    const result = project({ "s.json": "{}", "a.txt": "" }).run("check s.json .");
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining("no file found") });
  });
});

describe("warnings about the schema", () => {
  const $schema = "http://json-schema.org/draft-07/schema#";

  test("go to standard error and into the reports for programs, and leave the status", () => {
    const { run } = project({ ...base, "s.yaml": "port: [integer, {pattern: x}]" });
    const line = expect.stringMatching(/^s.yaml:1:18 warning: .*pattern/);
    for (const command of ["check s.yaml good.json", "docs s.yaml"]) {
      expect(run(command)).toMatchObject({ status: 0, stderr: line });
    }
    expect(run("check s.yaml good.json -q")).toEqual({ status: 0, stdout: "", stderr: "" });
    expect(JSON.parse(run("check s.yaml good.json --format json").stdout)).toMatchObject({
      ok: true,
      warnings: [{ code: "schema", file: "s.yaml", line: 1, column: 18 }],
    });
    expect(run("check s.yaml good.json --format github").stdout).toMatch(/^::warning file=s.yaml,line=1,col=18::/);
  });

  test("are one line for a published schema, and all there in import", () => {
    const properties = Object.fromEntries(["a", "b", "c"].map((name) => [name, { type: "string", maxLenght: 1 }]));
    const own = { $schema, properties };
    const { run } = project({ ...base, "own.json": own, "theirs.json": { ...own, $id: "https://example.com/s" } });
    const lines = (line) => run(line).stderr.match(/warning: .*/g);
    expect(lines("check theirs.json good.json")).toEqual([expect.stringContaining("and 2 more warnings")]);
    expect([lines("check own.json good.json").length, lines("import theirs.json").length]).toEqual([3, 3]);
  });

  test("tell of one that has definitions alone", () => {
    const { run } = project({ ...base, "j.json": { $schema, definitions: { Port: { type: "integer" } } } });
    expect(run("check j.json good.json").stderr).toContain("accepts everything; name one, as in j.json#Port");
    expect(run("check j.json#Port good.json")).toMatchObject({ status: 1, stderr: "1 issue in 1 file\n" });
  });
});

describe("patterns", () => {
  const names = [
    "a.json",
    "b.yaml",
    "c.toml",
    "x/d.json",
    "x/e.toml",
    "x/y/f.json",
    "x/notes.md",
    ".github/g.json",
    "[id]/h.json",
  ];
  const files = {
    "s.json": '"null"',
    ...Object.fromEntries(names.map((name) => [name, name.endsWith("toml") ? "a = 1" : "1"])),
  };
  const filesIn = ({ stdout }) =>
    placesIn(stdout)
      .map((place) => place.replace(/:.*/, ""))
      .join(" ");

  test.each([
    ["*.json", "a.json"],
    ["**/*.json", ".github/g.json [id]/h.json a.json x/d.json x/y/f.json"],
    ["./*.{yaml,toml}", "b.yaml c.toml"],
    ["x/*", "x/d.json x/e.toml x/y/f.json"],
    ["?", "x/d.json x/y/f.json"],
    ["x/*.md", "x/notes.md"],
    ["[id]/*.json", "[id]/h.json"],
    ["[id]/h.json", "[id]/h.json"],
    [". --exclude x --exclude .* --exclude ./a.json", "[id]/h.json b.yaml"],
    ["x --exclude y/", "x/d.json"],
    ["x/**/*.json --exclude x/*.json", "x/y/f.json"],
    ["a.json b.yaml --exclude *.json", "b.yaml"],
  ])("%s", (operands, expected) => {
    expect(filesIn(project(files).run(`check s.json ${operands}`))).toBe(expected);
  });

  test("work in the installed executable, also from the root of the file system", () => {
    const { cwd, exec } = project(files);
    const result = exec(["check", "s.json", `${cwd}/x/**/*.json`, "--exclude", `${cwd}/x/y`]);
    expect(filesIn(result)).toBe(`${cwd}/x/d.json`);
  });

  test.each(["*.xml", "none/**/*.json", "a.json --exclude a.json"])("%s leaves no file, which is a failure", (line) => {
    expect(project(files).run(`check s.json ${line}`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("no file"),
    });
  });

  test("a folder's TOML files are counted, unless they are named too", () => {
    const { run } = project(files);
    expect(run("check s.json .").stderr).toContain("passed over 2 TOML files");
    expect(run("check s.json . c.toml").stderr).toContain("passed over 1 TOML file,");
    expect(run("check s.json . **/*.toml").stderr).not.toContain("TOML");
  });
});

describe("options", () => {
  const $schema = "http://json-schema.org/draft-07/schema#";

  test("--schemas and --formats", () => {
    const { run, exec } = project({
      "s.json": { $schema, properties: { at: { $ref: "https://example.com/mail" }, rule: { $ref: $schema } } },
      "copies/mail.json": { type: "string", format: "email" },
      "a.json": { at: "nobody", rule: { minimum: "1" } },
    });
    expect(run("check s.json a.json").stderr).toContain("save it as mail.json beside this file");
    expect(placesIn(run("check s.json a.json --schemas copies").stdout)).toEqual(["a.json:1:34"]);
    expect(placesIn(exec("check s.json a.json --schemas copies --formats").stdout)).toEqual([
      "a.json:1:7",
      "a.json:1:34",
    ]);
    expect(run("check https://example.com/mail a.json --schemas copies").stdout).toContain("expected string");
  });

  test("--formats doesn't take a format for the path type of its name", () => {
    const { run } = project({ "s.json": { $schema, format: "file" }, "d.json": '"file"', "a.json": '"none.txt"' });
    expect(["d.json", "s.json"].map((schema) => run(`check ${schema} a.json --formats`).status)).toEqual([1, 0]);
  });

  describe.each(["check s.json a.json", "scan"])("of %s", (line) => {
    const member = (kind) => ({ [kind]: "integer", size: ["integer", { max: 9 }] });
    const files = {
      "s.json": { _anyOf: [member("box"), member("bag")] },
      "a.json": { $schema: "./s.json", box: "", size: 4711 },
    };

    test("--variants shows every member, and the count follows the report", () => {
      const { run } = project(files);
      expect(run(line)).toMatchObject({
        stdout: expect.not.stringContaining("bag"),
        stderr: expect.stringMatching(/^2 issues/),
      });
      expect(run(`${line} --variants`)).toMatchObject({
        stdout: expect.stringContaining("bag: required"),
        stderr: expect.stringMatching(/^1 issue/),
      });
    });

    test.each(["text", "json", "github"])("--no-values keeps values out of %s", (format) => {
      const { run } = project(files);
      expect(run(`${line} --format ${format}`).stdout).toContain("4711");
      expect(run(`${line} --format ${format} --no-values`)).toMatchObject({
        status: 1,
        stdout: expect.not.stringContaining("4711"),
      });
    });
  });

  test("--unknown says when it can have no effect", () => {
    const { run } = project({
      ...base,
      "open.json": {
        $schema,
        properties: { port: { type: "integer" } },
        allOf: [{ properties: { a: { type: "null" } } }],
      },
      "closed.json": ["table", { port: "integer" }, { unknown: "reject" }],
      "inner.json": ["table", { port: "integer", db: ["array?", { host: "string" }] }, { unknown: "keep" }],
    });
    const advises = (schema) => run(`check ${schema} good.json --unknown reject`).stderr.includes("has no effect");
    expect(["open.json", "closed.json", "inner.json", "s.json"].map(advises)).toEqual([true, true, false, false]);
  });

  test("--unknown", () => {
    const { run } = project({ ...base, "a.json": { port: 1, more: 1 } });
    expect([run("check s.json a.json").status, run("check --unknown=keep s.json a.json").status]).toEqual([1, 0]);
  });

  test("--quiet leaves the status, and what kept a check from being made", () => {
    const { run } = project(base);
    expect(run("check s.json bad.json --quiet")).toEqual({ status: 1, stdout: "", stderr: "" });
    expect(run("check -q s.json none.json").stderr).toContain("none.json");
  });

  test("--max-issues counts the whole run, and says when there are more", () => {
    const { run } = project({ "s.json": ["array", "null"], "a.jsonl": "[1,1]\n[1]\n", "b.json": Array(150).fill(1) });
    const outcome = (line) => {
      const { stdout, stderr } = run(`check s.json ${line}`);
      return [placesIn(stdout).length, stderr.includes("--max-issues")];
    };
    expect(outcome("a.jsonl --max-issues 1")).toEqual([1, true]);
    expect(outcome("a.jsonl --max-issues 2")).toEqual([2, true]);
    expect(outcome("a.jsonl --max-issues 3")).toEqual([3, false]);
    expect(outcome("b.json a.jsonl")).toEqual([103, true]);
    expect(outcome("b.json --max-issues 200")).toEqual([150, false]);
    const cut = run("check s.json a.jsonl none.json --max-issues 2 --format json");
    expect([cut.status, JSON.parse(cut.stdout).truncated]).toEqual([2, true]);
  });
});

describe("plugins", () => {
  const files = { "s.json": { n: "even", at: "dir" }, "a.json": { n: 3, at: "." } };
  const register = 'registry.register("even", (n) => n % 2 === 0, "odd: {{value}}");';
  const found = { status: 1, stdout: "a.json:1:6 n: odd: 3\n" };

  test("reach the command's registry, whichever copy of the package lies beside them", () => {
    const plugin = `import { registry } from "plainshape"; ${register} console.log("loaded"); setInterval(() => {}, 1000);`;
    expect(
      project({ ...files, "p #.mjs": plugin }).exec(["check", "s.json", "a.json", "--plugin", "p #.mjs"]),
    ).toMatchObject(found);
    const other = { "node_modules/plainshape/index.js": "exports.registry = { register() {} };" };
    expect(project({ ...files, ...other, "p.mjs": plugin }).exec("check s.json a.json --plugin=p.mjs")).toMatchObject(
      found,
    );
  });

  test("may require the package where it is installed", () => {
    const { cwd, exec } = project({
      ...files,
      "node_modules/.keep": "",
      "p.cjs": `const { registry } = require("plainshape"); ${register}`,
    });
    symlinkSync(new URL("../..", import.meta.url), join(cwd, "node_modules/plainshape"));
    expect(exec("check s.json a.json --plugin p.cjs")).toMatchObject(found);
  });

  test("may export a function, also as exports.default, and take a path type's name", () => {
    const plugins = {
      "p.cjs": `module.exports = (registry) => { ${register} };`,
      "q.mjs": 'export default async (registry) => registry.define("link", "url");',
      // As TypeScript and Babel compile `export default` for CommonJS.
      "r.cjs": 'exports.__esModule = true; exports.default = (registry) => registry.define("here", "dir");',
      "s.json": { n: "even", at: "here" },
    };
    expect(
      project({ ...files, ...plugins }).run("check s.json a.json --plugin p.cjs --plugin q.mjs --plugin r.cjs"),
    ).toMatchObject(found);
  });

  test("that can't be made to share the running copy, as in Deno, are told to export a function", () => {
    const { exec } = project({
      ...files,
      "bare.cjs": 'const hooks = require("node:module"); hooks.register = hooks.registerHooks = undefined;',
      "node_modules/plainshape/index.js": "exports.registry = { register() {} };",
      "good.mjs": "export default () => {};",
      "p.mjs": `import { registry } from "plainshape"; ${register}`,
    });
    const env = { NODE_OPTIONS: "--require ./bare.cjs" };
    expect(exec("check s.json a.json --plugin good.mjs --plugin p.mjs", { env })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^plainshape: p.mjs: .*export a default function/),
    });
  });

  test("that fail, on loading or on data, end in 2 and a whole report", () => {
    const { run } = project({
      ...files,
      "p.mjs": 'export default (registry) => registry.register("even", () => { throw new Error("oops"); });',
    });
    for (const [plugin, cause] of [
      ["none.mjs", "no such file"],
      ["p.mjs", "oops"],
    ]) {
      const { status, stdout } = run(`check s.json a.json --format json --plugin ${plugin}`);
      expect([status, JSON.parse(stdout)]).toMatchObject([
        2,
        { ok: false, errors: [{ message: expect.stringContaining(cause) }] },
      ]);
    }
  });
});

describe("pipes", () => {
  async function closeEarly(child) {
    let stderr = "";
    child.stderr.on("data", (chunk) => (stderr += chunk));
    child.stdout.destroy();
    const [status] = await once(child, "close");
    return { status, stderr };
  }

  test("a closed one ends the run quietly, and keeps the failure", async () => {
    const child = project(base).start("check s.json - --as jsonl");
    child.stdin.on("error", () => {}).write("{}\n".repeat(10));
    // Standard input is never ended.
    expect(await closeEarly(child)).toEqual({ status: 1, stderr: "" });
  });

  test("one that closes during the warnings doesn't hide a later issue", async () => {
    const lines = `{"port":9007199254740993}\n${'{"port":1}\n'.repeat(20_000)}{}`;
    expect(await closeEarly(project({ ...base, "a.jsonl": lines }).start("check s.json a.jsonl"))).toEqual({
      status: 1,
      stderr: "",
    });
  });

  test("a report that is not read holds the input back", async () => {
    const child = project(base).start("check s.json - --as jsonl");
    let isTaken = false;
    child.stdin.on("error", () => {}).write(`{}${" ".repeat(100)}\n`.repeat(30_000), () => (isTaken = true));
    await once(child.stdout, "readable");
    await setTimeout(1000);
    expect(isTaken).toBe(false);
    child.stdin.end();
    let lines = 0;
    for await (const chunk of child.stdout) lines += String(chunk).split("\n").length - 1;
    expect(lines).toBe(30_000);
  });
});

describeWithData("configs", "real configuration files", (folder) => {
  test.each(readdirSync(folder))("%s passes its JSON Schema", (name) => {
    const result = project().run(["check", join(folder, name, "schema.json"), join(folder, name, "instances.jsonl")]);
    expect(result).toMatchObject({ status: 0 });
  });
});

test.each(["json", "jsonl"])("%s whose text alone would fill the memory is refused", (format) => {
  const { run } = project({ "s.json": '"any"', "a.json": `"${"x".repeat(2e7)}"` });
  const { status, stdout } = run(`check s.json a.json --as ${format}`, {
    env: { NODE_OPTIONS: "--max-old-space-size=32" },
  });
  expect([status, stdout]).toEqual([2, expect.stringContaining("too large to check in Node's memory")]);
});
