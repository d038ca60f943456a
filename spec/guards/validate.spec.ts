import { tmpdir } from "node:os";
import { afterEach, describe, expect, test, vi } from "vitest";
import { validate } from "../../src/guards/index.js";
import { checkValue, registry, SchemaError } from "../../src/index.js";
import { registerPathTypes } from "../../src/node/path-types.js";

afterEach(() => {
  for (const name of Object.keys(validate.messages)) delete validate.messages[name];
});

test.each([
  ["string", "", 1, "string expected, got number"],
  ["number", 1.5, "1", "number expected, got string"],
  ["number", 0, Number.NaN, "number expected, got NaN"],
  ["boolean", false, undefined, "boolean expected, got no value"],
  ["bigint", 1n, 1, "bigint expected, got number"],
  ["symbol", Symbol.iterator, "s", "symbol expected, got string"],
  ["null", null, undefined, "null expected, got no value"],
  ["nil", undefined, 0, "nil expected, got number"],
  ["nil", null, false, "nil expected, got boolean"],
  ["table", {}, [], "table expected, got array"],
  ["object", {}, null, "object expected, got null"],
  ["array", [], {}, "array expected, got table"],
  ["function", () => {}, {}, "function expected, got table"],
  ["thread", (function* () {})(), () => {}, "thread expected, got function"],
  ["userdata", new Map(), {}, "userdata expected, got table"],
  ["any", null, undefined, "any expected, got no value"],
  ["email", "a@example.com", "a", "email expected, got string"],
  ["true", true, 1, "true value expected, got 1"],
  ["false", false, "false", 'false value expected, got "false"'],
  ["truthy", "0", 0, "truthy value expected, got 0"],
  ["falsy", "", [], "falsy value expected, got []"],
  ["callable", class {}, { a: 1 }, "callable value expected, got {a: 1}"],
  ["integer", -3, 1.5, "integer value expected, got 1.5"],
])("%s", (name, good, bad, text) => {
  expect(validate(good, name)).toEqual([true]);
  expect(validate[name](good)).toEqual([true]);
  expect(validate(bad, name)).toEqual([false, text]);
  expect(validate[name.toUpperCase()](bad)).toEqual([false, text]);
});

test("the default check is truthy", () => {
  expect(validate(1)).toEqual([true]);
  expect(validate()).toEqual([false, "truthy value expected, got no value"]);
  expect(validate("", undefined, "empty")).toEqual([false, "empty"]);
});

test("an argument is spelled exactly, and may end in a question mark", () => {
  expect(validate(1, "NuMbEr")).toEqual([false, "NuMbEr expected, got number"]);
  expect(validate(1, "constructor")).toEqual([false, "constructor expected, got number"]);
  expect(validate(undefined, "number?")).toEqual([true]);
  expect(validate("1", "number?")).toEqual([false, "number expected, got string"]);
});

test("an unknown property is absent, and it is still a function like any other", async () => {
  expect(validate.nubmer).toBeUndefined();
  expect(await validate).toBe(validate);
  expect(validate.call(undefined, 1, "number")).toEqual([true]);
});

test("a name or a message that is no text is the caller's mistake", () => {
  expect(() => validate(1, { _type: "number" })).toThrow("a type's name must be text");
  expect(() => validate.string(1, {})).toThrow("a message must be text");
});

test("a function being validated is never called, and a value is not scanned for names", () => {
  const fn = vi.fn();
  expect(validate.integer(fn)).toEqual([false, "integer value expected, got function"]);
  expect(fn).not.toHaveBeenCalled();
  expect(validate.integer("{{got}}\n")).toEqual([false, 'integer value expected, got "{{got}}\\n"']);
});

describe("registered names", () => {
  test("are shared with descriptors, both ways", () => {
    validate.register("odd", (value) => value % 2 === 1, "{{value}} is not {{expected}}");
    expect(validate.ODD(3)).toEqual([true]);
    expect(validate(2, "odd")).toEqual([false, "2 is not odd"]);
    expect(checkValue({ n: 2 }, { n: "odd" })).toBe("n: 2 is not odd");
    registry.define("Port", ["integer", { min: 1 }]);
    expect(validate.port(80)).toEqual([true]);
    expect(validate.Port(0)).toEqual([false, "Port expected, got number"]);
  });

  test("the exact spelling wins over another case", () => {
    validate.register("id", (value) => value === 1);
    validate.register("ID", (value) => value === 2);
    expect([validate.id(1)[0], validate.ID(2)[0], validate.Id(1)[0]]).toEqual([true, true, true]);
  });

  test.each(["name", "length", "constructor", "__proto__"])("%s is an ordinary name", (name) => {
    validate.register(name, (value) => value === name);
    expect(validate[name](name)).toEqual([true]);
    expect(validate[name](1)).toEqual([false, `${name} expected, got number`]);
  });

  test("registering again replaces the predicate and its text", () => {
    validate.register("small", (value) => value < 10);
    const { small } = validate;
    validate.messages.small = "old";
    validate.register("small", (value) => value < 3, "new");
    expect(small(5)).toEqual([false, "new"]);
  });

  test("a built-in type can't be replaced", () => {
    expect(() => validate.register("number", () => true)).toThrow(SchemaError);
  });
});

test("the call's message wins, then validate.messages, then the default", () => {
  validate.messages.number = "need {{expected}}, not {{got}} {{value}}";
  expect(validate.Number("x")).toEqual([false, 'need number, not string "x"']);
  expect(validate.number("x", "")).toEqual([false, ""]);
  expect(validate(1, "NUMBER")).toEqual([false, "NUMBER expected, got number"]);
  validate.messages.number = undefined;
  expect(validate.number("x")).toEqual([false, "number expected, got string"]);
  validate.messages.Nil = "leave it out";
  expect(validate.nil(1)).toEqual([false, "leave it out"]);
});

test("path types", () => {
  expect(() => validate.dir(tmpdir())).toThrow("registerPathTypes");
  expect(() => validate(tmpdir(), "dir")).toThrow("registerPathTypes");
  validate.register("file", (value) => value instanceof Blob);
  expect(validate.file(1)).toEqual([false, "file expected, got number"]);

  registerPathTypes();
  expect(validate.Dir(tmpdir())).toEqual([true]);
  expect(validate.file(".")).toEqual([false, '"." is not a valid file path']);
  expect(validate.path("no/such")).toEqual([false, '"no/such" is not a valid path']);
  expect(validate.file(1)).toEqual([false, "string expected, got number"]);
  validate.messages.file = "no file";
  validate.messages.string = "no text";
  expect([validate.file(".")[1], validate.file()[1]]).toEqual(["no file", "no text"]);
});

describe("the names that came after format version 1", () => {
  test("Date is a type, and as a property it is the format too", () => {
    const values = [new Date(0), new Date(Number.NaN), "2025-01-01", 0];
    expect(values.map((value) => validate(value, "Date")[0])).toEqual([true, false, false, false]);
    expect(values.map((value) => validate.Date(value)[0])).toEqual([true, false, true, false]);
  });

  test("yield to a user's, in any case", () => {
    expect(validate.duration("P1D")).toEqual([true]);
    validate.register("Duration", (value) => value === 5);
    expect([validate.duration(5)[0], validate.duration("P1D")[0]]).toEqual([true, false]);
  });
});
