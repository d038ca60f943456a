import { expect, test } from "vitest";
import { checkValue, parse, validateAsync, validateTable } from "../../src/index.js";

const text = { text: true };
const query = (search, schema) => parse(new URLSearchParams(search), schema, text);

test.each([
  ["n=%2080%20", { n: "integer" }, { n: 80 }],
  ["s=%2080%20", { s: "string" }, { s: " 80 " }],
  ["a=&b=&c=&c=", { a: "string?", b: ["integer", { default: 1 }], c: ["array?", "string"] }, { b: 1 }],
  [
    "a=%20&b=%20",
    { a: ["string?", { prepare: "trim", min: 2 }], b: ["string", { prepare: "trim", default: "" }] },
    { a: undefined, b: "" },
  ],
  [
    "k=x",
    { _fields: { note: ["string", { default: "" }] }, _oneOf: [{ k: { _const: "x" } }, { k: { _const: "y" } }] },
    { k: "x", note: "" },
  ],
  [
    "",
    { a: ["table", { x: "string" }, { default: { x: "" } }], b: ["array", "string", { default: [""] }] },
    { a: { x: "" }, b: [""] },
  ],
  ["a=yes", { a: ["boolean", { prepare: (value) => value === "yes" }] }, { a: true }],
  ["a=5", { a: { _anyOf: ["integer", ["string", { min: 3 }]] } }, { a: 5 }],
  [
    "n=%20&d=%202025-01-01%20&s=%20",
    { n: ["integer", { default: 3 }], d: "date", s: "string" },
    { n: 3, d: "2025-01-01", s: " " },
  ],
  ["a=1,2&a=3", { a: ["array", "integer", { prepare: "split" }] }, { a: [1, 2, 3] }],
  ["on=on", { on: "boolean", off: ["boolean", { default: false }] }, { on: true, off: false }],
  ["a=1&b=1&b=&b=2", { a: ["array", "integer"], b: ["array", "integer"] }, { a: [1], b: [1, 2] }],
  ["p=&p=2", { p: { _tuple: ["integer?", "integer"] } }, { p: [undefined, 2] }],
  [
    "a=1,%202,&b=x",
    { a: ["array", "integer", { prepare: "split" }], b: ["array", "string", { prepare: "split" }] },
    { a: [1, 2], b: ["x"] },
  ],
  ["a=50&b=all", { _values: { _enum: [50, "all"] } }, { a: 50, b: "all" }],
  [
    "a=5&b=5%25",
    { _values: { _oneOf: ["integer", ["array", "integer"], ["string", { pattern: "%$" }]] } },
    { a: 5, b: "5%" },
  ],
  ["a=5", { a: { _anyOf: ["integer", "string"] } }, { a: "5" }],
  [
    "v=2&n=3",
    {
      _oneOf: [
        { v: { _const: 1 }, s: "string" },
        { v: { _const: 2 }, n: "integer" },
      ],
    },
    { v: 2, n: 3 },
  ],
  ["t=09:30&at=2025-03-01T09:30", { t: "time", at: "datetime-local" }, { t: "09:30:00", at: "2025-03-01T09:30:00" }],
  ["d=2025-03-01", { d: "Date" }, { d: new Date("2025-03-01") }],
  ["a=x", { a: { _type: "string", _not: "array" } }, { a: "x" }],
  ["__proto__=x", { _values: "string" }, JSON.parse('{"__proto__": "x"}')],
])("%s", (search, schema, output) => {
  expect(query(search, schema)).toStrictEqual(output);
});

test("a blank is missing, a repeat is refused where one value is wanted, and nothing but text is converted", () => {
  const { issues } = validateTable(
    new URLSearchParams("a=&b=1&b=2&c=x&d=1"),
    { a: "string", b: "integer", c: "integer" },
    text,
  );
  expect(issues.map(({ code, path }) => `${path} ${code}`)).toEqual([
    "b invalid_type",
    "c invalid_type",
    "d unrecognized_keys",
    "a required",
  ]);
  expect(checkValue({ s: 5 }, { s: "string" }, text)).toBe("s: expected string, got number");
  expect(parse("", ["integer", { default: 3 }], text)).toBe(3);
  expect(() => parse("1", "integer", { text: true, transform: false })).toThrow(TypeError);
});

test("a table of text is cleaned at any depth, and a cycle ends as it does without the option", () => {
  const data = Object.assign(Object.create(null), { a: { b: "", c: ["", "1"] } });
  expect(parse(data, { a: { b: "string?", c: ["array", "integer"] } }, text)).toStrictEqual({ a: { c: [1] } });
  expect(data.a).toEqual({ b: "", c: ["", "1"] });
  data.a = data;
  expect(validateTable(data, { _defs: { t: { a: { _ref: "t" } } }, _ref: "t" }, text).issues).toMatchObject([
    { code: "too_deep" },
  ]);
});

test("FormData lets files through, and a file input with nothing chosen is missing", async () => {
  const form = new FormData();
  const photo = new File(["x"], "a.png");
  for (const [name, value] of [
    ["photo", photo],
    ["more", photo],
    ["none", new File([], "")],
    ["age", "7"],
  ])
    form.append(name, value);
  const isFile = (value) => value instanceof File;
  const schema = {
    photo: "userdata",
    more: ["array", isFile],
    none: "userdata?",
    age: ["integer", { check: async (age) => age === 7 }],
  };
  expect(await validateAsync(form, schema, text)).toEqual({ ok: true, value: { photo, more: [photo], age: 7 } });
});

test("headers and the environment lose the names that are meant for others, unless the call says otherwise", () => {
  const headers = new Headers({ "x-limit": "5", accept: "*/*" });
  expect(parse({ headers }, { headers: { "X-Limit": "integer" } }, text)).toStrictEqual({ headers: { "X-Limit": 5 } });
  expect(checkValue(headers, { "x-limit": "integer" }, { text: true, unknown: "reject" })).toContain("unknown key");
  process.env.SPEC_PORT = "80";
  expect(parse(process.env, { SPEC_PORT: "integer" }, text)).toStrictEqual({ SPEC_PORT: 80 });
  expect(process.env.SPEC_PORT).toBe("80");
  expect(checkValue({ other: "1" }, { a: "string?" }, text)).toContain("unknown key");
});

test.each([
  [{ _anyOf: ["integer", { _const: "all" }], _coerce: true }, ["5", "all"], [5, "all"]],
  [{ _enum: [true, "auto", 10, "7"], _coerce: true }, ["1", "10", 7, "auto"], [true, 10, "7", "auto"]],
  [["boolean", { coerce: true, prepare: "trim" }], [" yes "], [true]],
  [
    ["number", { coerce: true }],
    ["1e23", "0.1", "-0", "9007199254740992"],
    [1e23, 0.1, -0, 2 ** 53],
  ],
  [{ _type: ["number", "bigint"], _coerce: true }, ["9007199254740993"], [9007199254740993n]],
  [
    ["integer", { coerce: true, default: "8", prepare: (value) => value || undefined }],
    ["", "2"],
    [8, 2],
  ],
])("coerce: %j", (schema, inputs, outputs) => {
  expect(inputs.map((input) => parse(input, schema))).toEqual(outputs);
});

test.each(["9007199254740993", "9.007199254740993e15", "1.00000000000000000001", "1e-999", "1e999"])(
  "%s is never rounded to an integer",
  (input) => {
    expect(checkValue(input, ["integer", { coerce: true }])).toContain("expected integer");
  },
);
