import { expect, test } from "vitest";
import { parseAsync, ValidationError, validateAsync, validateTable } from "../../src/index.js";
import { forSeeds, Random } from "../support/random.js";

const pause = (milliseconds = 1) => new Promise((resolve) => setTimeout(resolve, milliseconds));

test("independent functions run side by side, and a slow one holds up no other", async () => {
  const log = [];
  let release = (_) => {};
  const slow = () => new Promise((resolve) => (release = resolve));
  const step = (name) => async () => void log.push(name);
  const schema = [
    "table",
    { a: { _check: slow }, b: ["array", { _check: step("item") }, { refine: async () => release(true) }] },
    { refine: step("whole") },
  ];
  expect((await validateAsync({ a: 1, b: [1, 2] }, schema)).ok).toBe(true);
  expect(log).toEqual(["item", "item", "whole"]);
});

test.each([
  ["refinements", (fn) => ({ _refine: [(value) => fn(value), (value) => fn(value)] })],
  ["items under _contains", (fn) => ({ _contains: { _check: fn } })],
])("%s start together", async (_, schemaWith) => {
  const log = [];
  await validateAsync(
    [1, 2],
    schemaWith(async () => {
      log.push("start");
      await pause();
      log.push("end");
    }),
  );
  expect(log).toEqual(["start", "start", "end", "end"]);
});

test("a function may edit its argument, and is still called once", async () => {
  let calls = 0;
  async function hash(user) {
    calls++;
    await pause();
    user.hash = `#${user.password}`;
    delete user.password;
    return user;
  }
  for (const role of ["string?", ["string", { default: "user" }]]) {
    const schema = ["table", { password: "string", role }, { transform: hash }];
    expect(await parseAsync({ password: "x" }, schema)).toMatchObject({ hash: "#x" });
  }
  expect(calls).toBe(2);
});

test("a rejection propagates, invalid data rejects parseAsync, and the synchronous calls say what to use", async () => {
  const broken = { _check: async () => Promise.reject(new RangeError("no database")) };
  await expect(validateAsync([1, 2], ["array", broken])).rejects.toThrow("no database");
  await expect(parseAsync(1, { _refine: async (_, report) => report({ message: await "taken" }) })).rejects.toThrow(
    ValidationError,
  );
  await expect(validateAsync(1, "strng")).rejects.toThrow("unknown type");
  expect(() => validateTable(1, broken)).toThrow("use validateAsync");
});

/** A random descriptor whose functions are wrapped by `wrap`. The same seed gives the same one. */
function descriptor(random, wrap, depth = 3) {
  const inner = () => descriptor(random, wrap, depth - 1);
  const number = (value) => (typeof value === "number" ? value : 0);
  const leaves = [
    () => "number",
    () => wrap((value) => number(value) % 2 === 0),
    () => ({ _check: wrap((value) => value !== 3 || "three") }),
    () => ({ _prepare: wrap((value) => number(value) + 1), _le: 3 }),
    () => ({ _type: "number", _default: wrap(() => 2), _transform: wrap((value) => value * 2) }),
  ];
  const branches = [
    () => ({ a: inner(), b: inner() }),
    () => ["array", inner()],
    () => ({ _anyOf: [inner(), inner()] }),
    () => ({ _oneOf: [inner(), inner()] }),
    () => ({ _allOf: [inner(), inner()] }),
    () => ({ _if: inner(), _then: inner(), _else: inner() }),
    () => ({ _not: inner() }),
    () => ({ _contains: inner() }),
    () => ({ _fields: { a: inner() }, _byKey: [[wrap((key) => key === "a"), inner()]], _unknown: "keep" }),
    () => ({ _allOf: [inner()], _catch: wrap(() => 0) }),
    () => ({ _allOf: [inner()], _refine: wrap((value, report) => value === 2 && report({ message: "two" })) }),
  ];
  return random.pick(depth === 0 || random.chance(0.15) ? leaves : branches)();
}

function data(random, depth = 3) {
  if (depth === 0 || random.chance(0.4)) return random.below(5);
  const inner = () => data(random, depth - 1);
  return random.chance(0.5) ? [inner(), inner()] : { a: inner(), ...(random.chance(0.8) && { b: inner() }) };
}

test("awaiting the functions gives the result that calling them does", async () => {
  const seeds = [];
  forSeeds(600, (random) => seeds.push(random.below(2 ** 31)));
  const later = (fn) => async (value, report) => fn(await value, report);
  let valid = 0;
  for (const seed of seeds) {
    const value = data(new Random(seed + 1));
    const expected = validateTable(
      value,
      descriptor(new Random(seed), (fn) => fn),
    );
    expect(await validateAsync(value, descriptor(new Random(seed), later)), `seed ${seed}`).toEqual(expected);
    valid += Number(expected.ok);
  }
  expect(valid / seeds.length).toBeGreaterThan(0.2);
});
