import { describe, expect, test } from "vitest";
import { checks, throws } from "../../src/guards/index.js";
import { SchemaError, ValidationError } from "../../src/index.js";

function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
}

test.each([
  ["str", "", 12, "(12) is not a string"],
  ["int", 4, 4.5, "(4.5) is not an integer"],
  ["int", -0, "4", '("4") is not an integer'],
  ["float", 4, "4.5", '("4.5") is not a number'],
  ["float", 4.5, Number.NaN, "(NaN) is not a number"],
  ["bool", false, undefined, "(no value) is not a boolean"],
  ["tbl", {}, null, "(null) is not a table"],
  ["tbl", [], new Map(), "(Map) is not a table"],
  ["fun", () => {}, {}, "({}) is not a function"],
  ["thread", (function* () {})(), function* () {}, "(function) is not a thread"],
])("%s", (name, good, bad, cause) => {
  expect(checks[name](good)[0]).toBe(true);
  expect(checks[name](good)[1]).toBe(good);
  expect(throws[name](good)).toBe(good);
  expect(checks[name](bad)).toEqual([false, `Incorrect type: ${cause}`]);
  const error = thrownBy(() => throws[name](bad));
  expect(error).toBeInstanceOf(ValidationError);
  expect(error.message).toBe(`Incorrect type: ${cause}`);
});

test("they can be passed around", () => {
  expect(["a", "b"].map(throws.str)).toEqual(["a", "b"]);
});

test("the stack starts at the caller", () => {
  const [header, frame] = thrownBy(() => throws.str(1)).stack.split("\n");
  expect(header).toBe("ValidationError: Incorrect type: (1) is not a string");
  expect(frame).toContain("assertions.spec.ts");
});

describe("obj", () => {
  const person = { name: "string", age: "number?" };

  test("names every field that is wrong", () => {
    expect(checks.obj({ name: 1, size: 2 }, person)).toEqual([
      false,
      'Incorrect type: name: expected string, got number; size: unknown key "size"',
    ]);
    expect(checks.obj(["hunter2"], person)).toEqual([false, "Incorrect type: (array) is not a table"]);
    expect(checks.obj([], person)).toEqual([false, "Incorrect type: ([]) is not a table"]);
    expect(thrownBy(() => throws.obj({}, person)).issues).toMatchObject([{ code: "required", path: ["name"] }]);
  });

  test("never converts", () => {
    const fields = { port: ["integer", { coerce: true, default: 80 }], host: ["string", { prepare: "trim" }] };
    const value = { host: " a " };
    expect(throws.obj(value, fields)).toBe(value);
    expect(value).toEqual({ host: " a " });
    expect(checks.obj({ host: "a", port: "80" }, fields)[0]).toBe(false);
  });

  test("every key is a field's name", () => {
    expect(checks.obj({ _type: "cat" }, { _type: "string" })[0]).toBe(true);
    expect(checks.obj("cat", { _type: "string" })[0]).toBe(false);
  });

  test("wrong fields throw, from checks too", () => {
    expect(() => checks.obj({}, { a: "strnig" })).toThrow(SchemaError);
    expect(() => checks.obj({})).toThrow("obj takes a map from field name to descriptor, got no value");
  });
});
