// The loops skip work for values that are sure to pass. A value on its own takes no such shortcut, so it is the judge.
import { expect, test } from "vitest";
import { conform, isValid, validateTable } from "../../src/index.js";
import { junk, shapes } from "../support/arbitraries.js";
import { forSeeds } from "../support/random.js";

const NUMBERS = [-Number.MAX_VALUE, -1, -0, 0, Number.MIN_VALUE, 0.5, 1, 1 + 2 ** -52, 2, 2 ** 53, Number.MAX_VALUE];
const VALUES = [...NUMBERS, Infinity, -Infinity, Number.NaN, 1n, "", "a", "🐙", "ab", "🐙🐙", "abc", true, false, null];

test("a scalar has the same verdict alone, in a field, in a record, in an array and as a default", () => {
  forSeeds(400, (random) => {
    const rules = random.some(2, () =>
      random.chance(0.6)
        ? [random.pick(["_ge", "_gt", "_le", "_lt"]), random.pick([...NUMBERS, 2n ** 53n + 1n, "ab"])]
        : [random.pick(["_minLength", "_maxLength"]), random.below(4)],
    );
    const _type = random.pick(["number", "integer", "string", "true", "truthy", "any", ["boolean", "integer", "hex"]]);
    if (random.chance(0.4)) rules.push(["_enum", random.some(9, () => random.pick(VALUES))]);
    if (random.chance(0.2)) rules.push([random.pick(["_const", "_ne"]), random.pick(VALUES)]);
    const schema = {
      _type,
      _infinite: random.chance(0.2),
      _nullable: random.chance(0.3),
      ...Object.fromEntries(rules),
    };
    const holders = [{ a: schema }, { _values: schema }, ["array", schema]];
    // Twice, since a plan's shortcuts exist once a value has reached it.
    for (const a of [...VALUES, ...VALUES]) {
      const verdicts = [isValid({ a }, holders[0]), isValid({ a }, holders[1]), isValid([a], holders[2])];
      if (verdicts.includes(!isValid(a, schema))) expect.fail(`${a} under ${rules} and ${_type}: ${verdicts}`);
    }
    const _default = random.pick(VALUES);
    const defaulted = { a: { ...schema, _default } };
    expect([isValid({}, defaulted), isValid({}, defaulted)]).toEqual(Array(2).fill(isValid(_default, schema)));
  });
});

test.each([
  ["a namespace", Math, false],
  ["an iterator", [1].values(), false],
  ["an array with a field's name", Object.assign([], { a: 1, constructor: Object }), false],
  ["a date with a field's name", Object.assign(new Date(), { a: 1 }), false],
  ["an empty table", {}, true],
  ["a table that starts with an unknown key", { z: 1, a: 1 }, true],
  ["a table that inherits a field", Object.create({ a: "text" }), true],
  ["the console", console, false],
  ["an iterator with a field's name", Object.assign([1].values(), { a: 1 }), false],
  ["an error made to look plain", Object.setPrototypeOf(Object.assign(new Error(), { a: 1 }), Object.prototype), false],
  ["a literal with a tag of its own", { a: 1, [Symbol.toStringTag]: "Mine" }, true],
])("the short loop for records takes %s for what it is", (_, value, isTable) => {
  const schema = ["array", { a: "number?" }];
  const { issues = [] } = validateTable([value, { a: 1 }, value], schema, { unknown: "keep" });
  expect(issues.map(({ code, path }) => `${code} ${path}`)).toEqual(
    isTable ? [] : ["invalid_type 0", "invalid_type 2"],
  );
  expect(isValid(value, "table")).toBe(isTable);
});

test("a closed table reads each entry once, whatever its first key", () => {
  let reads = 0;
  const data = Object.defineProperties(
    {},
    { z: { enumerable: true, get: () => ++reads }, a: { enumerable: true, value: 1 } },
  );
  const schema = { a: "number" };
  expect([isValid(data, schema), isValid(data, schema), reads]).toEqual([false, false, 2]);
});

test("parts give the same result whether or not their fields are folded into one loop", () => {
  forSeeds(200, (random) => {
    const { table } = shapes(random);
    const parts = [table(2, ["a"]), table(2, random.pick([["b"], ["a", "c"]]))];
    const [first, second] = parts.map(({ schema }) => schema);
    const folded = { _defs: { first }, _ref: "first", _allOf: [second], _fields: {} };
    const apart = { _allOf: [{ _allOf: [first] }, { _allOf: [second] }], _fields: {} };
    for (const data of [junk(random), { ...parts[0].sample(), ...parts[1].sample() }]) {
      expect(conform(data, folded)).toEqual(conform(data, apart));
    }
  });
});

test("a table with many required fields names the one that is missing", () => {
  for (const size of [30, 31, 150]) {
    const names = Array.from({ length: size }, (_, index) => `f${index}`);
    const schema = Object.fromEntries(names.map((name) => [name, ["number", { catch: name }]]));
    const data = Object.fromEntries(names.slice(0, -1).map((name) => [name, 0]));
    expect(conform(data, schema)).toEqual({ ...data, [names.at(-1)]: names.at(-1) });
  }
});

test("the loop for records and the loop for any table agree", () => {
  const fields = { 7: "integer?", a: "string", b: ["integer", { default: 1 }] };
  const many = Object.fromEntries(Array.from({ length: 150 }, (_, index) => [`key${index}`, index]));
  for (const unknown of ["keep", "reject", "strip"]) {
    const schema = ["table", fields, { unknown }];
    for (const data of [
      { a: "" },
      { a: 1, c: 1 },
      { c: undefined, b: 2 },
      { 7: "", 8: 1, a: "" },
      { ...many, a: "" },
    ]) {
      // An object with no prototype never takes the short loop.
      const result = validateTable(Object.assign(Object.create(null), data), schema);
      expect(validateTable(data, schema)).toEqual(result);
      expect(validateTable(Object.assign(Object.create({ b: "inherited" }), data), schema)).toEqual(result);
    }
  }
});
