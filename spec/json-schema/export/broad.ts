// Random descriptors, and values that often pass them. Both draw on a few names and constants, so that rules meet.
import fc from "fast-check";
import { read } from "../../../src/descriptor/read.js";
import type { Random } from "../../support/random.js";

const KEYS = ["a", "b", "c", "x-1", "1", "12"];
const TEXTS = [
  "",
  "a",
  "ab",
  " a ",
  "B",
  "abc",
  "a.c",
  "  ",
  "12",
  "yes",
  "1.5",
  "😀",
  "ff",
  "2024-02-29",
  "10:00:00",
  "10:00",
  "a,b",
  " no",
];
const SCALARS = [null, true, false, 0, 1, 2, 3, -1, 1.5, 12, ...TEXTS];
const CONSTANTS = [null, true, false, 0, 1, 2, 1.5, "", "a", "ab", "12", [], [1], {}, { a: 1 }];
const TYPES = ["string", "number", "integer", "boolean", "null", "table", "array"];
const RARE_TYPES = ["any", "never", "nil", "true", "false", "truthy", "falsy", "hex", "date", "time", "base64", "Date"];

const of = fc.constantFrom;
const count = fc.nat(3);
const constant = of(...CONSTANTS);
const typeName = fc.oneof({ weight: 3, arbitrary: of(...TYPES) }, { weight: 1, arbitrary: of(...RARE_TYPES) });
const list = (item, minLength = 1) => fc.array(item, { minLength, maxLength: 3 });
const record = (model) => fc.record(model, { noNullPrototype: true });
const merged = (...parts) => fc.tuple(...parts).map((all) => Object.assign({}, ...all));

/** Up to `most` of the model's keywords. */
const few = (model, most) =>
  fc
    .array(fc.oneof(...Object.entries(model).map(([key, value]) => record({ [key]: value }))), { maxLength: most })
    .map((all) => Object.assign({}, ...all));

const numberRules = { _ge: count, _gt: count, _le: count, _lt: count, _multipleOf: of(2, 0.5) };
const textRules = {
  _minLength: count,
  _maxLength: count,
  _pattern: of("^a", "b|c", "^.$", "^x-", "\\d"),
  _startsWith: of("a", "a."),
  _endsWith: of("c", "1"),
  _includes: of(".", "b"),
  _format: of("hex", "date"),
};
const literals = { _const: constant, _enum: list(constant, 0), _ne: constant };
const key = fc.oneof(
  merged(of({}, { _type: "string" }), few({ ...textRules, _enum: list(of(...KEYS)), _ne: of(...KEYS) }, 2)),
  of("string", "hex", "integer", { _enum: [1, 2] }, ["integer", { min: 2, max: 20 }], { _not: { _pattern: "^a" } }),
  of({ _anyOf: [{ _const: "a" }, { _startsWith: "x" }] }, { _allOf: [{ _minLength: 2 }, { _pattern: "1" }] }),
);

/** Descriptors as JSON, over nearly all keywords. */
export function descriptors() {
  const presence = { _optional: of(true), _nullable: of(true), _name: of("N"), _doc: of("About it") };
  const changes = {
    _default: constant,
    _coerce: of(true),
    _prepare: of("trim", "lower", "split"),
    _catch: constant,
    _transform: of("upper", "split"),
  };
  const extras = fc.oneof(few(presence, 1), few(presence, 1), few({ ...presence, ...changes }, 2));
  const policy = of("keep", "reject", "strip");
  const reference = record({ _ref: of("A", "B") });
  const { any, table } = fc.letrec((tie) => {
    const any = tie("any");
    const fields = fc.dictionary(of(...KEYS.slice(0, 4)), any, { maxKeys: 3, noNullPrototype: true });
    const part = fc.oneof({ depthIdentifier: "d", maxDepth: 3 }, reference, tie("table"), tie("table"), any);
    const logic = fc.oneof(
      few({ _allOf: list(part), _anyOf: list(part), _oneOf: list(part), _not: part, _pipe: part, _ref: of("A") }, 2),
      record({ _allOf: list(part, 2) }),
      merged(record({ _if: part }), fc.oneof(record({ _then: part }), record({ _then: part, _else: part }))),
    );
    const tableRules = {
      _unknown: policy,
      _values: any,
      _keys: key,
      _byKey: list(fc.tuple(key, any)),
      _minKeys: count,
      _maxKeys: count,
      _mixins: list(record({ _fields: fields })),
    };
    const arrayRules = { _items: any, _tuple: list(any, 0), _unique: of(true), _minItems: count, _maxItems: count };
    const leaf = fc.oneof(
      typeName,
      typeName.map((name) => `${name}?`),
      merged(record({ _type: fc.oneof(typeName, list(typeName)) }), extras),
      merged(record({ _type: of("number", "integer") }), few(numberRules, 2), extras),
      merged(of({ _type: "string" }), few(textRules, 2), extras),
      merged(few({ ...literals, ...textRules, ...numberRules }, 2), extras),
      of(["integer", { default: 1 }], ["string", { default: "a" }]),
      reference,
    );
    const typed = (name) => of({ _type: name }, { _type: name }, {});
    const counted = of({}, { _minContains: 0, _maxContains: 0 }, { _minContains: 2 }, { _maxContains: 1 });
    return {
      table: fc.oneof(fields, merged(typed("table"), record({ _fields: fields }), few(tableRules, 2), extras)),
      any: fc.oneof(
        { depthIdentifier: "d", maxDepth: 3 },
        leaf,
        leaf,
        tie("table"),
        merged(typed("array"), few(arrayRules, 3), extras),
        merged(typed("array"), record({ _contains: any }), counted, few({ _unique: of(true), _items: any }, 1)),
        merged(logic, extras),
        merged(record({ _fields: fields }), few(tableRules, 1), logic),
        merged(reference, few({ ...literals, ...numberRules, _type: typeName }, 1), extras),
      ),
    };
  });
  return record({ _defs: record({ A: table, B: any }), _anyOf: fc.tuple(any) }).filter((descriptor) => {
    try {
      return Boolean(read(descriptor));
    } catch (error) {
      if (/references loop/.test(error.message)) return false;
      throw error;
    }
  });
}

/** Makes JSON values shaped after a descriptor, with chance mistakes. */
export function valuesFor(descriptor, random: Random) {
  const below = (limit) => random.below(limit);
  const pick = (choices) => random.pick(choices);
  const isTable = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

  function shaped(node, depth) {
    if (!node || depth > 6 || below(12) === 0) return pick(below(3) ? SCALARS : CONSTANTS);
    if (node.const) return node.const.value;
    if (node.enum?.length) return pick(node.enum);
    const chosen = [node.anyOf, node.oneOf, [node.then, node.else]].map((members) => members && pick(members));
    const parts = [node.ref, node.pipe, ...(node.allOf ?? []), ...chosen, below(2) && node.if].filter(Boolean);
    const values = parts.map((part) => shaped(part, depth + 1));
    const type = pick(node.type ?? [""]);
    if (node.fields || type === "table") {
      const table = {};
      for (const [name, field] of node.fields ?? []) if (below(5)) table[name] = shaped(field.node, depth + 1);
      const rest = node.values ?? (node.byKey && pick(node.byKey)[1]);
      if (below(rest ? 2 : 6) === 0) table[pick(KEYS)] ??= shaped(rest, depth + 1);
      values.push(table);
    } else if (node.tuple || node.items || node.contains || type === "array") {
      const length = node.tuple && below(2) ? node.tuple.length : below(4);
      return Array.from({ length }, (_, index) =>
        shaped(node.tuple?.[index] ?? node.items ?? node.contains, depth + 1),
      );
    }
    if (values.length > 0) return values.every(isTable) ? Object.assign({}, ...values) : pick(values);
    const alike = SCALARS.filter((value) => typeof value === { integer: "number" }[type] || typeof value === type);
    return pick(alike.length > 0 ? alike : SCALARS);
  }

  return () => shaped(read(descriptor), 0);
}
