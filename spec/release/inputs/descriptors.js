// Descriptors to store beside the fixtures of spec/cases. Most use words that a later release may want for itself.

const OPTIONS = ["secret", "compare", "title", "deprecated", "readOnly", "writeOnly", "split", "unevaluatedKeys"];
const TYPE_NAMES = ["Date", "File", "duration", "regex", "uri-reference"];

/** An underscore and a word that is no keyword make a field's name, whatever descriptor stands under it. */
const underscoredFields = OPTIONS.map((word) => `_${word}`).flatMap((key) => [
  { name: `field ${key}`, schema: { [key]: "string" }, data: [{ [key]: "a" }, { [key]: 1 }, {}, "a"] },
  { name: `field ${key} of a list`, schema: { [key]: ["array", "string"] }, data: [{ [key]: ["a"] }, { [key]: [1] }] },
  {
    name: `field ${key} beside others, and nested`,
    schema: { id: "integer", [key]: "boolean?", in: { [key]: { a: "true" } } },
    data: [
      { id: 1, [key]: true, in: { [key]: { a: true } } },
      { id: 1, [key]: 1, in: {} },
    ],
  },
]);

/** The second item of an array's or a table's tuple is a field map, not options. */
const fieldsInTuples = OPTIONS.flatMap((key) => [
  { name: `items with a field ${key}`, schema: ["array", { [key]: "string" }], data: [[{ [key]: "a" }], [{}, "a"]] },
  { name: `table with a field ${key}`, schema: ["table", { [key]: "string" }], data: [{ [key]: "a" }, {}] },
]);

const mine = [{ a: "mine" }, { a: "P1D" }];

/** The user's own name wins over one that is built in later. */
const ownNames = TYPE_NAMES.flatMap((name) => [
  {
    name: `local ${name}`,
    schema: { _defs: { [name]: { _const: "mine" } }, _fields: { a: { _ref: name } } },
    data: mine,
  },
  {
    name: `defined ${name}`,
    names: { define: { [name]: { _const: "mine" } } },
    schema: { a: name, b: `${name}?`, c: { _ref: name, _optional: true }, d: ["array?", [name, { nullable: true }]] },
    data: [
      { a: "mine", b: "mine", c: "mine", d: ["mine", null] },
      { a: "P1D", b: "P1D", c: "P1D", d: ["P1D"] },
    ],
  },
  {
    name: `registered ${name}`,
    names: { predicates: [name] },
    schema: { a: name, b: { _type: [name, "null"] }, c: { _format: name }, d: { _check: name } },
    data: [
      { a: "mine", b: "mine", c: "mine", d: "mine" },
      { a: "P1D", b: "P1D", c: "P1D", d: "P1D" },
    ],
  },
]);

/** Text in each format that a user's own name may replace. */
const FORMATS = {
  duration: "P1DT12H",
  regex: "^a+$",
  "uri-reference": "../a?b",
  "uri-template": "/a/{b}",
  iri: "https://a.test/ü",
  "iri-reference": "../ü",
  "idn-email": "ü@a.test",
  "idn-hostname": "ü.test",
  "json-pointer": "/a/0",
  "relative-json-pointer": "1/a",
};

const local = ["table", { id: "integer", file: "string" }, { name: "local" }];
const remote = ["table", { id: "integer", url: "url" }, { name: "remote" }];

/** Each has a `schema`, the `data` to try, and maybe the `options` of the call and the `names` of its registry. */
export const descriptors = [
  ...underscoredFields,
  ...fieldsInTuples,
  ...ownNames,
  {
    name: "fields that are all underscored",
    schema: Object.fromEntries(OPTIONS.map((word) => [`_${word}`, "string?"])),
    data: [{}, { _secret: "a", _title: 1, other: 1 }, 1],
  },
  {
    name: "items with fields secret, compare and title, then options",
    schema: ["array?", { secret: "boolean", compare: ["array", "string"], title: "string?" }, { min: 1 }],
    data: [undefined, [], [{ secret: true, compare: ["a"] }], [{ title: 1 }]],
  },
  {
    name: "registered transforms and defaults",
    names: { transforms: ["split", "json", "Date", "trim"], defaults: ["now", "uuid"] },
    schema: {
      a: { _prepare: ["split", "trim"] },
      b: { _transform: ["json", "Date"] },
      c: { _defaultFrom: "now" },
      d: { _defaultFrom: "uuid" },
    },
    data: [{ a: "1,2", b: "3" }],
  },
  {
    name: "named variants",
    schema: { source: { _anyOf: [local, remote] } },
    data: [{ source: { id: 1, url: "x" } }, { source: {} }, { source: 1 }, { source: { id: 1, file: "a" } }],
  },
  {
    name: "a union inside a union",
    schema: {
      _oneOf: [
        { from: { _anyOf: [local, remote] }, n: "number" },
        { to: "string", n: "number" },
      ],
    },
    data: [{ from: { id: 1 }, n: 1 }, { to: "a", n: 1 }, { n: "1" }],
  },
  ...Object.entries(FORMATS).map(([name, text]) => ({ name: `format ${name}`, schema: name, data: [text, "( {", 1] })),
  {
    name: "a coerced Date with a bound",
    schema: ["Date", { coerce: true, min: "2030-01-01" }],
    data: ["2030-05-01", "2029-12-31T23:59:59Z", "2030-02-30"],
  },
  {
    name: "compared fields",
    schema: ["table", { from: "date", to: "date?" }, { compare: [["to", ">", "from", "mine"]] }],
    data: [{ from: "2025-03-05", to: "2025-03-06" }, { from: "2025-03-05", to: "2025-03-05" }, { from: "2025-03-05" }],
  },
  { name: "a secret", schema: { _fields: { pin: "integer" }, _secret: true }, data: [{ pin: 1 }, { pin: 1, key: 1 }] },
  { name: "split", schema: ["array", "hostname", { prepare: "split" }], data: ["a.test, b.test", "a.test,?", ["a"]] },
  {
    name: "notes",
    schema: ["string", { doc: { title: "T", deprecated: true, readOnly: true, writeOnly: true } }],
    data: ["a", 1],
  },
  {
    name: "data that came as text",
    schema: { n: ["integer", { default: 1 }], on: "boolean", tag: ["array?", "string"] },
    options: { text: true },
    data: [
      { n: " 2 ", on: "on", tag: "a" },
      { n: "", on: "no" },
      { n: "x", on: "" },
    ],
  },
  { name: "maxIssues", schema: ["array", "string"], options: { maxIssues: 2 }, data: [[1, 2, 3]] },
];

/** The descriptor files of examples/, with documents to mutate. */
export const examples = [
  {
    file: "examples/start/service.schema.json",
    documents: [{ name: "a", level: "warn", owners: [{ email: "a@b.test", phone: "1" }] }],
  },
  {
    file: "examples/live-settings/settings.schema.json",
    names: { refinements: ["ordered"] },
    documents: [{}, { workers: { min: 9 } }, { theme: "dark", volume: 1, mirrors: ["https://a.test"] }],
  },
  {
    file: "examples/helm-chart-lock/schema.json",
    documents: [
      { generated: "2024-01-02T03:04:05Z", digest: "", dependencies: [{ name: "a", version: "1", repository: "r" }] },
    ],
  },
  {
    file: "examples/package-json/schema.json",
    documents: [{ name: "a", version: "1.0.0", author: { name: "b" }, bin: "c", exports: { ".": ["./d", null] } }],
  },
];
