// Descriptors whose rules crowd on two keys and a few values, so that most of them see what another one changed.
import type { Random } from "../../support/random.js";

const VALUES = [1, 2, "a", " a", "A", "1", null, true];

export function crowded(random: Random) {
  const value = (depth = 2) => {
    const roll = depth > 0 ? random.below(4) : 0;
    if (roll === 0) return random.pick(VALUES);
    if (roll === 1) return random.some(2, () => value(random.below(depth)));
    return Object.fromEntries(random.some(2, () => [random.pick(["a", "b", "c"]), value(random.below(depth))]));
  };
  const key = () => random.pick([{ _const: "a" }, { _ne: "a" }, "string"]);
  const rules = [
    () => ({ _type: random.pick(["string", "integer", "table", "array", "truthy", ["string", "table"]]) }),
    () => ({ [random.pick(["_const", "_ne", "_default", "_default", "_catch"])]: value(1) }),
    () => ({ [random.pick(["_minLength", "_maxLength", "_minKeys", "_maxKeys", "_minItems", "_maxItems"])]: 1 }),
    () => ({ [random.pick(["_optional", "_optional", "_nullable", "_coerce", "_unique"])]: true }),
    () => ({ [random.pick(["_prepare", "_transform"])]: random.pick(["trim", "lower", "split"]) }),
    () => ({ _unknown: random.pick(["strip", "keep", "reject"]) }),
    () => ({ _keys: key() }),
  ];
  const nested = [
    (inner) => ({ _fields: { [random.pick(["a", "b"])]: inner() } }),
    (inner) => ({ _fields: { a: inner(), b: inner() } }),
    (inner) => ({ _allOf: [{ _fields: { a: inner(), b: inner() }, _compare: [["a", "<", "b"]] }] }),
    (inner) => ({ [random.pick(["_values", "_items", "_contains", "_not", "_pipe"])]: inner() }),
    (inner) => ({ [random.pick(["_allOf", "_allOf", "_anyOf", "_oneOf", "_tuple"])]: [inner(), inner()] }),
    (inner) => ({ _if: inner(), [random.pick(["_then", "_else"])]: inner() }),
    (inner) => ({ _byKey: [[key(), inner()], ...random.some(1, () => [key(), inner()])] }),
    (inner) => ({ _defs: { D: inner() }, _ref: "D" }),
  ];
  const node = (depth) => {
    const parts = random.some(depth > 0 ? 2 : 0, () => random.pick(nested)(() => node(depth - 1)));
    return Object.assign({}, ...random.some(2, () => random.pick(rules)()), ...parts);
  };
  return { schema: node(2 + random.below(2)), sample: value };
}
