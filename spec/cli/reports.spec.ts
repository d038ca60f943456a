import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { hasTerminal, project } from "./support.js";

const base = { "s.json": { port: "integer" }, "good.json": { port: 1 }, "bad.json": '{\n  "port": "80"\n}' };
const CONTROLS = /(?!\n)[\p{Cc}\u2028\u202e]/u;

describe("--format json", () => {
  test("has each issue's place, code, path and message", () => {
    const { run } = project({ ...base, "a.jsonl": '{"port":9007199254740993}\n{' });
    expect(run("check s.json good.json --format json")).toEqual({
      status: 0,
      stdout: '{"ok":true,"issues":[]}\n',
      stderr: "",
    });
    expect(JSON.parse(run("check s.json bad.json a.jsonl --format json").stdout)).toMatchObject({
      ok: false,
      issues: [
        {
          file: "bad.json",
          line: 2,
          column: 11,
          code: "invalid_type",
          path: ["port"],
          message: "expected integer, got string",
        },
        { file: "a.jsonl", line: 2, column: 2, code: "syntax", path: [] },
      ],
      warnings: [{ file: "a.jsonl", line: 1, column: 9, code: "inexact_number" }],
    });
  });

  test.each([
    "s.json none.json good.json",
    "none.json good.json",
    "bad.json good.json",
    "s.json",
    "s.json good.json --nope",
  ])("is one document when check %s can't be made", (operands) => {
    const { status, stdout } = project(base).run(`check ${operands} --format json`);
    expect([status, JSON.parse(stdout)]).toMatchObject([
      2,
      { ok: false, issues: [], errors: [{ message: expect.any(String) }] },
    ]);
  });
});

describe("--format github", () => {
  test("escapes names and messages", () => {
    const { stdout } = project({ ...base, "a,b:c%.json": { port: 1, "5%0A": 1 } }).run(
      "check s.json ./a,b:c%.json --format github",
    );
    expect(stdout).toBe('::error file=a%2Cb%3Ac%25.json,line=1,col=11::["5%250A"]: unknown key "5%250A"\n');
  });

  test("says a union's choice in one annotation, and marks warnings and a bad schema", () => {
    const { run } = project({ ...base, "u.json": { _anyOf: [{ a: "null" }, { b: "null" }] }, "a.yaml": "!x {}" });
    expect(run("check u.json a.yaml --format github").stdout).toMatch(
      /^::warning file=a.yaml,.*\n::error file=a.yaml,.*::expected the key "a" or "b"\n$/,
    );
    expect(run("check bad.json good.json --format github").stdout).toMatch(/^::error file=bad.json,line=2,col=11::/);
  });
});

describe("a failed union", () => {
  const files = {
    "u.json": { _anyOf: [{ name: "string", port: "integer" }, { socket: "string" }] },
    "sub/a.yaml": "name: a\nport: x\n",
  };

  test("is shown as its closest issues, at their own places", () => {
    const { run } = project(files);
    expect(run("check u.json sub/a.yaml").stdout).toBe("sub/a.yaml:2:7 port: expected integer, got string\n");
    expect(run("check u.json sub/a.yaml --variants").stdout).toMatch(/^sub.a.yaml:1:1 .*\n {2}as \{name, port\}:\n/);
  });

  test("is annotated there, by its path from GITHUB_WORKSPACE", () => {
    const { run, cwd } = project(files);
    const options = { cwd: join(cwd, "sub"), env: { GITHUB_WORKSPACE: cwd } };
    expect(run("check ../u.json a.yaml --format github", options).stdout).toBe(
      "::error file=sub/a.yaml,line=2,col=7::port: expected integer, got string\n",
    );
  });
});

describe("control characters", () => {
  const nasty = "\x1b[2J\x9b\x7f\u202e\r\n::error::x";
  const files = {
    ...base,
    [`d/${nasty}.json`]: { port: nasty, [nasty]: 1 },
    "d/b.json": nasty,
    "d/c.yaml": "a: *\x9b",
    "d/e.json": '"\\\x1b"',
  };

  test.each(["text", "github", "json"])("in data and names never come out raw as %s", (format) => {
    const { stdout, stderr } = project(files).run(["check", "s.json", "d", nasty, "--format", format]);
    expect(stdout).toContain("\\u001b[2J\\u009b");
    expect(stdout + stderr).not.toMatch(CONTROLS);
    expect(stdout + stderr).not.toMatch(/^::error::x/m);
  });

  test.skipIf(!hasTerminal)("nor on a terminal", () => {
    const shown = project(files).onTerminal("check s.json d", "NO_COLOR=1");
    expect(shown).toContain("1 | \\u001b[2J");
    expect(shown).not.toMatch(CONTROLS);
  });
});

describe.skipIf(!hasTerminal)("on a terminal", () => {
  const excerptOf = (text) =>
    project({ "s.json": { _items: "string" }, "a.json": text })
      .onTerminal("check s.json a.json", "NO_COLOR=1")
      .split("\n")
      .slice(1, 3);

  test("the source line has a marker, and colour unless NO_COLOR is set", () => {
    const { onTerminal } = project(base);
    expect(onTerminal("check s.json bad.json", "NO_COLOR=1")).toBe(
      'bad.json:2:11 port: expected integer, got string\n    2 |   "port": "80"\n      |           ^\n1 issue in 1 file\n',
    );
    expect(onTerminal("check s.json bad.json")).toContain("\x1b[31m^");
  });

  test("a line that may hold a secret is not shown", () => {
    const { onTerminal } = project({
      "s.json": { pin: ["email?", { secret: true }], port: "integer?" },
      "own.yaml": "pin: hunter2",
      "beside.json": '{"pin": "hunter2@a.example", "port": "x"}',
      "misspelt.yaml": "pni: hunter2",
      "broken.json": '{"pin": "hunter2',
      "apart.yaml": "pin: hunter2@a.example\nport: x",
    });
    const shown = onTerminal("check s.json own.yaml beside.json misspelt.yaml broken.json apart.yaml", "NO_COLOR=1");
    expect(shown).not.toContain("hunter2");
    expect(shown).toContain("2 | port: x");
    expect(onTerminal("check s.json apart.yaml --no-values", "NO_COLOR=1")).not.toContain("|");
  });

  test("the marker allows for tabs, wide characters and accents", () => {
    expect(excerptOf('\t["漢😀e\u0301", 1]')).toEqual(['    1 |     ["漢😀e\u0301", 1]', `      | ${" ".repeat(14)}^`]);
  });

  test("a long line is cut around the marker", () => {
    const [source, marker] = excerptOf(`["${"a".repeat(100_000)}", 7, "${"b".repeat(100_000)}"]`);
    expect(source).toMatch(/^ {4}1 \| …a+", 7, "b+…$/);
    expect([source.length < 60, source[marker.indexOf("^")]]).toEqual([true, "7"]);
  });

  test("a long run shows its progress, and erases it", () => {
    const slowly = "(for i in 1 2 3 4 5 6 7 8 9 10; do echo '{\"port\":1}'; sleep 0.4; done) | NO_COLOR=1";
    const shown = project(base).onTerminal("check s.json - --as jsonl", slowly);
    expect(shown).toContain("0 issues: <stdin>");
    expect(shown.split("\r\x1b[K").at(-1)).toBe("No issues in 1 file (10 documents)\n");
  });
});

test("a key that several parts miss is one line, and counts once", () => {
  const part = (id) => ({ _fields: { id }, _unknown: "keep" });
  const { run } = project({ "s.json": { _allOf: [part("any"), part("integer")] }, "a.json": {} });
  expect(run("check s.json a.json")).toEqual({
    status: 1,
    stdout: "a.json:1:1 id: required, but missing (expected integer)\n",
    stderr: "1 issue in 1 file\n",
  });
});
