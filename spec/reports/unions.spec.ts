import { describe, expect, test } from "vitest";
import {
  checkValue,
  flattenIssues,
  formatIssues,
  makeTable,
  parse,
  parseAsync,
  validateAsync,
  validateTable,
} from "../../src/index.js";

const textOf = (data, schema, options?) => formatIssues(validateTable(data, schema, options).issues);
const anyOf = (...members) => ({ _anyOf: members });
const open = (fields) => ({ _fields: fields, _unknown: "keep" });
const is = (value) => ({ _const: value });
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

const KINDS = ["Pod", "Service", "Deployment"];
const resource = {
  _oneOf: times(9, (n) => ({ api: is(`v${n % 3}`), kind: is(KINDS[Math.floor(n / 3)]), size: "integer" })),
};
const step = anyOf({ run: "string", shell: "string?" }, { uses: "string" });
const job = anyOf({ steps: ["array", step] }, { uses: "string" });
const slip = { steps: [{ run: "a", shel: "sh" }] };
const LINE = 'steps[0].shel: unknown key "shel"; did you mean "shell"?';

test.each([
  [
    "a near miss of a constant",
    resource,
    { api: "v1", kind: "Servce", size: 1 },
    'kind: expected "Service", got "Servce"',
  ],
  [
    "a constant further in",
    anyOf({ meta: { kind: is("b") }, size: "string" }, { meta: { kind: is("a") }, size: "integer" }),
    { meta: { kind: "a" }, size: "x" },
    "size: expected integer, got string",
  ],
  [
    "a key that one member declares, though it is near another's",
    anyOf({ include: "integer" }, { exclude: "integer" }),
    { exclude: "x" },
    "exclude: expected integer, got string",
  ],
  [
    "a misspelt key of an open table",
    anyOf(open({ file: "string" }), open({ folder: "string" })),
    { foldr: "a" },
    'folder: required, but missing (expected string); is "foldr" a misspelling?',
  ],
  [
    "how many items fit",
    anyOf(["array", "string"], ["array", "number"]),
    [1, 2, "x"],
    "[2]: expected number, got string",
  ],
  [
    "a member that doesn't contradict itself",
    anyOf({ _allOf: [{ t: is("a"), n: "integer" }, { t: is("b") }] }, { t: is("a"), n: "integer" }),
    { t: "a", n: null },
    "n: expected integer, got null",
  ],
])("the member is told by %s", (_, schema, data, text) => {
  expect(textOf(data, schema)).toBe(text);
});

test.each([
  [resource, { api: "v1", kind: "Foo", size: 1 }, 'kind: expected "Pod", "Service" or "Deployment", got "Foo"'],
  [resource, { kind: "Pod", size: 1 }, 'api: required, but missing (expected "v0", "v1" or "v2")'],
  [resource, 5, "expected table, got 5"],
  [step, {}, 'expected the key "run" or "uses"'],
  [step, { run: "a", uses: "b" }, `the keys "uses" and "run" don't go together`],
  [anyOf({ a: is("auto") }, { a: "number" }), { a: "x" }, 'a: expected "auto" or number, got "x"'],
  [anyOf(["array", "string"], ["array", "number"]), [1, "x"], "expected string at [0] or number at [1]"],
  [anyOf(["number", { max: 0 }], ["number", { min: 9 }]), 5, "expected at most 0 or at least 9, got 5"],
  [
    anyOf("boolean", ...times(8, (n) => ["string", { pattern: `^prefix-${n}-[a-z]+$` }])),
    "q",
    `expected a match for the schema's patterns or boolean, got "q"`,
  ],
  [anyOf("table", "null", ["string", { pattern: "^a" }]), "q", 'expected a match for /^a/ or table, got "q"'],
  [{ _oneOf: ["any", "any"] }, 1, "must match exactly one variant, but matches #1 and #2"],
  [{ _allOf: [anyOf({ a: "string" }, { b: "string" }), { a: "string?" }] }, { a: 1 }, "a: expected string, got number"],
])("where none stands out, one line: %#", (schema, data, text) => {
  expect(textOf(data, schema)).toBe(text);
});

describe("closest", () => {
  test("stands beside the union's own code, path and variants", () => {
    expect(validateTable(slip, job).issues).toMatchObject([
      {
        code: "invalid_union",
        path: [],
        closest: [{ code: "unrecognized_keys", path: ["steps", 0, "shel"] }],
        variants: [{ issues: [{ code: "invalid_union", path: ["steps", 0] }] }, { name: "{uses}" }],
        common: {},
      },
    ]);
  });

  test("is what people read", async () => {
    expect(Object.keys(flattenIssues(validateTable(slip, job).issues))).toEqual(["steps.0.shel"]);
    expect(checkValue(slip, job)).toBe(LINE);
    expect(() => parse(slip, job)).toThrow(expect.objectContaining({ message: LINE }));
    expect(() => makeTable(job, { initial: slip })).toThrow(LINE);
    expect(formatIssues((await validateAsync(slip, { ...job, _refine: async () => {} })).issues)).toBe(LINE);
  });

  test("gives way to all the variants on request", async () => {
    expect(formatIssues(validateTable(slip, job).issues, { variants: true })).toContain("\n  as {uses}:\n");
    expect(() => parse(slip, job, { variants: true })).toThrow("as {uses}:");
    await expect(parseAsync(slip, job, { variants: true })).rejects.toThrow("as {uses}:");
  });

  test("has more than the five issues that a variant shows, up to maxIssues", () => {
    const data = { steps: times(8, () => ({ run: 1 })) };
    const [issue] = validateTable(data, job).issues;
    expect([issue.closest.length, issue.variants[0].issues.length]).toEqual([8, 5]);
    expect(validateTable(data, job, { maxIssues: 3 }).issues[0].closest).toHaveLength(3);
  });

  test("reaches through 300 unions, one inside the other", () => {
    const self = { _ref: "node" };
    const node = anyOf({ next: self, a: "string" }, { next: self, b: "string" }, "null");
    const data = times(300, () => 0).reduce((next) => ({ next, b: "" }), { next: null, b: 1 });
    expect(textOf(data, { _defs: { node }, ...self })).toBe(`${"next.".repeat(300)}b: expected string, got number`);
  });

  test("keeps the mixin that the union came from", () => {
    const schema = { _defs: { base: { job } }, _mixins: [{ _ref: "base" }] };
    expect(textOf({ job: slip }, schema)).toBe(`job.${LINE} (from base)`);
  });

  test("yields to the union's own message, at any depth", () => {
    const worded = { ...step, _message: "give run or uses" };
    expect(textOf({ run: 1 }, worded)).toBe("give run or uses");
    expect(textOf({ a: { run: 1 } }, anyOf({ a: worded }, { b: "null" }))).toBe("a: give run or uses");
  });
});

describe("the search for the member", () => {
  test("runs no function beyond those that the variants need", () => {
    let calls = 0;
    const refused = () => ++calls < 0;
    validateTable(times(50, Number), anyOf(["array", refused], ["array", "string"]));
    expect(calls).toBe(5);
  });

  test("looks at a bounded part of data that is wrong throughout", () => {
    let reads = 0;
    const rows = (item) => anyOf(["array", item], ["array", "null"]);
    const row = new Proxy(times(200, Number), { get: (target, key) => ++reads && target[key] });
    const data = times(200, () => times(200, () => row));
    expect(validateTable(data, rows(rows(rows("string")))).issues).toHaveLength(1);
    expect(reads).toBeLessThan(100_000);
  });
});

test("a key that several parts miss is asked for once, with its type", () => {
  const schema = { _allOf: [open({ id: "any" }), open({ id: "integer" }), open({ id: "number" })] };
  expect(textOf({}, schema)).toBe("id: required, but missing (expected integer)");
});

describe("constants that point at different members", () => {
  const member = (apiVersion, kind) => ({ apiVersion: is(apiVersion), kind: is(kind) });
  const core = [member("v1", "Pod"), member("v1", "Service"), member("v1", "Secret")];
  const apps = [member("apps/v1", "Deployment"), member("apps/v2", "Deployment")];

  test("the one that fewer members have decides", () => {
    expect(textOf({ apiVersion: "v1", kind: "Deployment" }, anyOf(...core, ...apps))).toBe(
      'apiVersion: expected "apps/v1" or "apps/v2", got "v1"',
    );
  });

  test("if neither is rarer, each place is named once", () => {
    expect(textOf({ apiVersion: "v1", kind: "Deployment" }, anyOf(...core.slice(1), ...apps))).toBe(
      'expected "Service" or "Secret" at kind or "apps/v1" or "apps/v2" at apiVersion',
    );
  });
});
