import { expect, test } from "vitest";
import {
  assertValue,
  checkValue,
  conform,
  flattenIssues,
  formatIssues,
  parse,
  ValidationError,
  validateTable,
} from "../../src/index.js";

const user = { id: "number", tags: ["array", "string", { default: [] }] };

function thrown(call) {
  try {
    call();
  } catch (error) {
    return error;
  }
  expect.unreachable();
}

test("each call gives its own form of the outcome", () => {
  const bad = { id: "1", tags: [2] };
  expect(validateTable({ id: 1 }, user)).toEqual({ ok: true, value: { id: 1, tags: [] } });
  expect(validateTable(bad, user).issues[0]).toEqual({
    code: "invalid_type",
    path: ["id"],
    message: "expected number, got string",
    expected: "number",
    got: "string",
  });
  expect(conform(bad, user)).toBeUndefined();
  expect(checkValue(bad, user)).toBe("id: expected number, got string");
  const error = thrown(() => parse(bad, user));
  expect(error).toBeInstanceOf(ValidationError);
  expect(error.message).toBe("id: expected number, got string\ntags[0]: expected string, got number");
  expect(flattenIssues(error.issues)).toEqual({
    id: ["expected number, got string"],
    "tags.0": ["expected string, got number"],
  });
});

test("assertValue names the value and blames the caller", () => {
  const inner = (level) => assertValue("user", { id: "1" }, user, level);
  const outer = (level) => inner(level);
  const topFrame = (level) => thrown(() => outer(level)).stack.split("\n")[1];
  expect(thrown(outer).message).toBe("user.id: expected number, got string");
  expect(topFrame(undefined)).toContain("at inner");
  expect(topFrame(2)).toContain("at outer");
  expect(topFrame(0)).toContain("assertValue");
});

test.each([{ unknown: "drop" }, { maxIssues: 0 }, { maxDepth: "5" }, { transform: 0 }, { registry: {} }])(
  "the option %j is refused",
  (options) => {
    expect(() => validateTable(1, "any", options)).toThrow(Object.keys(options)[0]);
  },
);

test("a union is explained as a tree", () => {
  const source = {
    _anyOf: [["table", { id: "number", file: "string" }, { name: "local" }], { id: "number", url: "url" }, "string"],
  };
  const { issues } = validateTable({ source: { id: 1, url: "x" } }, { source });
  expect(formatIssues(issues, { variants: true }).split("\n")).toEqual([
    "source: expected local, {id, url} or string, got table",
    "  as local:",
    '    source.url: unknown key "url"',
    "    source.file: required, but missing (expected string)",
    "  as {id, url}:",
    '    source.url: expected a valid url (https://example.com/path), got "x"',
  ]);
  expect(validateTable({}, { _anyOf: source._anyOf.slice(0, 2) }).issues[0].common).toEqual({ id: "number" });
});

test("an issue names the mixin that its field came from", () => {
  const { issues } = validateTable({}, { _defs: { network: { host: "hostname" } }, _mixins: [{ _ref: "network" }] });
  expect(formatIssues(issues)).toBe("host: required, but missing (expected hostname) (from network)");
});

test("data in a message is escaped and cut, and an issue holds no reference", () => {
  const choice = { a: 1 };
  const schema = { _values: { _enum: [choice] } };
  const { issues } = validateTable({ "\u001b[2J": `\u009b\u202e\n${"x".repeat(500)}` }, schema);
  expect(formatIssues(issues)).toMatch(/^\["\\u001b\[2J"\]: expected \{a: 1\}, got "\\u009b\\u202e\\nx{64}…$/);
  issues[0].expected[0].a = 2;
  expect(validateTable({ k: choice }, schema).ok).toBe(true);
  expect(Object.keys(flattenIssues([{ path: ["__proto__"], message: "" }]))).toEqual(["__proto__"]);
});

test("a function in the data is never called for a message", () => {
  const data = () => expect.unreachable();
  expect(checkValue(data, ["string", { message: "{{value}} {{got}}" }])).toBe("function function");
});
