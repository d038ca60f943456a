import { describe, expect, test } from "vitest";
import {
  checkValue,
  createRegistry,
  formatIssues,
  fromJsonSchema,
  isValid,
  parse,
  validateTable,
} from "../../../src/index.js";

const text = (format) => ({ type: "string", format });

test("format is a note unless formats is on", () => {
  expect(fromJsonSchema(text("date-time"))).toBe("string");
  expect(fromJsonSchema(text("date-time"), { formats: true })).toBe("datetime");
  expect(fromJsonSchema(text("colour"), { formats: true })).toBe("string");
});

describe("a registered predicate", () => {
  const registry = createRegistry();
  registry.register("semver", (value) => /^\d+\.\d+\.\d+$/.test(value));
  registry.register("date-time", (value) => value === "now");
  const verdicts = (document, values) => {
    const descriptor = fromJsonSchema(document, { formats: true, registry });
    return values.map((value) => isValid(value, descriptor, { registry }));
  };

  test("is a format, which only strings have", () => {
    expect(verdicts(text("semver"), ["1.2.3", "1.2", ["1.2.3"]])).toEqual([true, false, false]);
    expect(verdicts({ format: "semver" }, ["1.2", 5])).toEqual([false, true]);
  });

  test("replaces a standard format", () => {
    expect(verdicts(text("date-time"), ["now", "2024-01-02T03:04:05Z"])).toEqual([true, false]);
  });

  test("judges defaults too", () => {
    const properties = { a: { ...text("semver"), default: "1.0.0" }, b: { ...text("semver"), default: "1" } };
    const descriptor = fromJsonSchema({ properties }, { formats: true, defaults: true, registry });
    expect(parse({}, descriptor, { registry })).toEqual({ a: "1.0.0" });
  });
});

describe("a oneOf whose members differ by format", () => {
  const address = { oneOf: [text("ipv4"), { $ref: "#/$defs/v6" }], $defs: { v6: text("ipv6") } };
  const holding = (format) => ({ type: "object", properties: { at: text(format) } });

  test.each([
    [address, "192.0.2.1"],
    [{ type: "string", oneOf: [{ format: "date" }, { const: "never" }] }, "never"],
    [{ oneOf: [holding("date"), holding("time")] }, { at: "2024-01-02" }],
  ])("%j says that formats are off", (document, value) => {
    expect(checkValue(value, fromJsonSchema(document))).toContain("formats are off");
    expect(checkValue(value, fromJsonSchema(document, { formats: true }))).toBeUndefined();
  });

  test("yields to the messages option, also once it has been stored", () => {
    const stored = JSON.parse(JSON.stringify(fromJsonSchema(address)));
    expect(checkValue("192.0.2.1", stored, { messages: { invalid_union: "mehrdeutig" } })).toBe("mehrdeutig");
    expect(checkValue("192.0.2.1", stored, { messages: { type: "falsch" } })).toContain("formats are off");
  });

  test("says nothing of formats when no member matches", () => {
    const document = { oneOf: [holding("date"), holding("time")] };
    const report = formatIssues(validateTable({ at: 5 }, fromJsonSchema(document)).issues);
    expect(report).not.toContain("format");
    expect(report).toContain("expected string, got number");
  });

  test.each([
    [{ oneOf: [text("date"), text("date")] }, "a"],
    [{ oneOf: [text("colour"), text("flavour")] }, "a"],
    [{ oneOf: [holding("date"), { required: ["b"] }] }, { b: 1 }],
  ])("%j doesn't, since formats would not help", (document, value) => {
    expect(checkValue(value, fromJsonSchema(document))).toContain("must match exactly one variant");
  });
});
