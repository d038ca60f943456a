// Everyday shapes, and varied data for them. All of it goes through JSON.parse, as real input does.
import { translate } from "./peers.js";

const count = ["integer", { min: 0 }];
const name = ["string", { min: 1, max: 80 }];
const address = { street: "string", city: "string", zip: "string", country: "string" };
const line = { sku: "string", quantity: ["integer", { min: 1 }], price: ["number", { min: 0 }] };

export const records = {
  point: { x: "number", y: "number", z: "number" },
  user: { id: count, name, email: "string", active: "boolean", role: { _enum: ["admin", "editor", "viewer"] } },
  "log line": {
    time: "number",
    level: { _enum: ["debug", "info", "warn"] },
    text: "string",
    trace: "string?",
    ms: "number?",
  },
  product: {
    id: "string",
    title: name,
    price: "number",
    stock: count,
    tags: ["array", "string"],
    note: ["string", { nullable: true }],
  },
  "wide row": Object.fromEntries(
    Array.from({ length: 24 }, (_, n) => [`column${n}`, ["string", "number", "boolean"][n % 3]]),
  ),
  profile: { handle: "string", bio: "string?", home: address, counts: { posts: "number", followers: "number" } },
  series: { sensor: "string", unit: "string", readings: ["array", "number"] },
  order: { id: "string", customer: { id: count, name }, shipTo: address, lines: ["array", line], paid: "boolean" },
  "order batch": { cursor: "string?", orders: ["array", { id: "string", total: "number", lines: ["array", line] }] },
};

/** With no bounds and no integers, which Valita would have to check through a function. */
export const plainOrder = {
  id: "string",
  customer: { id: "number", name: "string" },
  shipTo: address,
  lines: ["array", { sku: "string", quantity: "number", price: "number" }],
  paid: "boolean",
};

export const taggedUnion = {
  _anyOf: Array.from({ length: 20 }, (_, n) => ({
    type: { _const: `event${n}` },
    at: "number",
    [`detail${n}`]: n % 2 ? "string" : "number",
  })),
};

export const withDefaults = {
  host: "string",
  port: ["integer", { default: 80 }],
  secure: ["boolean", { default: false }],
  retries: ["integer", { min: 0, default: 3 }],
  label: ["string", { default: "main" }],
};

let state = 1;
function below(limit) {
  state = (state * 48271) % 2147483647;
  return state % limit;
}

const sometimes = (make, instead) => () => (below(2) ? make() : instead);
const pick = (choices) => choices[below(choices.length)];

/** A dialect whose schemas are makers of valid values. */
const makers = {
  string: () => () =>
    below(2 ** 30)
      .toString(36)
      .repeat(1 + below(4)),
  number: () => () => below(100_000) / pick([1, 100]),
  integer: () => () => 1 + below(1000),
  boolean: () => () => below(2) === 1,
  choice: (values) => () => pick(values),
  array: (item) => () => Array.from({ length: 1 + below(8) }, item),
  table: (fields) => () => Object.fromEntries(Object.entries(fields).map(([key, make]) => [key, make()])),
  tagged: (_, members) => () => pick(members)(),
  optional: (make) => sometimes(make),
  nullable: (make) => sometimes(make, null),
  defaulted: (make) => sometimes(make),
};

export function samples(descriptor, change = (same) => same) {
  const make = translate(descriptor, makers);
  return Array.from({ length: 200 }, () => JSON.parse(JSON.stringify(change(make()))));
}

/** Gives up to three fields a value that no workload accepts. */
export function spoil(record) {
  const keys = Object.keys(record);
  for (let fault = 0; fault < 3; fault++) record[pick(keys)] = [null];
  return record;
}
