// Random edits go to a table and to a plain copy of it; ordinary validation of the copy says what the table must do.
import { expect, test } from "vitest";
import { reactive } from "vue";
import { ValidationError } from "../../src/issues/errors.js";
import { makeTable, snapshot, subscribe, update, view } from "../../src/table/index.js";
import { validateTable } from "../../src/validate/calls.js";
import { junk, shapes } from "../support/arbitraries.js";
import { forSeeds } from "../support/random.js";

const { pop, shift, splice, unshift } = Array.prototype;
const isContainer = (value) => typeof value === "object" && value !== null && !(value instanceof Date);
const at = (root, path) => path.reduce((value, key) => value[key], root);
const clone = (value) => structuredClone(value);
const set = (target, key, value) =>
  Object.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });

/** JSON with sorted keys: a restored default may land at another place in the order. */
const canonical = (value) =>
  JSON.stringify(value, (_, part) => {
    if (Array.isArray(part)) return Array.from(part, (item) => (item === undefined ? "(missing)" : item));
    return isContainer(part) ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1))) : part;
  });

function places(value, path = []) {
  if (!isContainer(value)) return [];
  return [path, ...Object.keys(value).flatMap((key) => places(value[key], [...path, key]))];
}

/** An edit as a function of the root. Its values come from the same place in another sample, so that many fit. */
function randomEdit(random, model, { schema, sample }) {
  const path = random.pick(places(model));
  const target = at(model, path);
  const { length } = target;
  const other = sample();
  const twin = path.reduce(
    (value, key) => (isContainer(value) && Object.hasOwn(value, key) ? value[key] : undefined),
    other,
  );
  const keys = [...Object.keys(target), ...(isContainer(twin) ? Object.keys(twin) : []), "z"];
  const key = random.pick(keys);
  const pool = [...Object.values(target), ...(isContainer(twin) ? Object.values(twin) : []), junk(random)];
  const value = clone(
    isContainer(twin) && Object.hasOwn(twin, key) && random.chance(0.7) ? twin[key] : random.pick(pool),
  );
  const [i, j] = [random.below(5) - 1, random.below(4)];
  const from = random.pick(keys);
  // Inside an update the table has defaults that the copy gets only at the end.
  const hasFrom = Object.hasOwn(target, from);
  const isWatchedDate = path.length === 0 && key !== "c" && target[key] instanceof Date;
  const own = (node, name) => (Object.hasOwn(node, name) ? node[name] : undefined);
  const edit = Array.isArray(target)
    ? random.pick([
        (xs) => xs.push(clone(value)),
        (xs) => xs.push(clone(value), clone(pool[0])),
        (xs) => xs.unshift(clone(value)),
        (xs) => xs.pop(),
        (xs) => xs.shift(),
        (xs) => xs.splice(i, j, clone(value)),
        (xs) => xs.splice(i),
        (xs) => xs.reverse(),
        (xs) => xs.sort((a, b) => canonical(a).localeCompare(canonical(b))),
        (xs) => xs.fill(clone(value), i, j),
        (xs) => xs.copyWithin(j, i),
        (xs) => Reflect.set(xs, j, clone(value)),
        (xs) => Reflect.set(xs, "length", j),
        (xs) => j < length && delete xs[j],
        (xs) => splice.call(xs, i, j),
        (xs) => splice.call(xs, i, j, clone(value)),
        (xs) => unshift.call(xs, clone(value)),
        // Where the last item may be missing, these are two edits unless they are in an update.
        (xs, asOne) => asOne(() => shift.call(xs)),
        (xs, asOne) => asOne(() => pop.call(xs)),
      ])
    : random.pick([
        (node) => set(node, key, clone(value)),
        (node) => (key === "__proto__" ? set(node, key, clone(value)) : Reflect.set(node, key, clone(value))),
        (node) => set(node, key, hasFrom ? own(node, from) : undefined),
        (node) => delete node[key],
        (node) => (isWatchedDate ? node[key].setUTCDate(j) : delete node[key]),
      ]);
  const gapped = clone(model);
  if (Array.isArray(target)) delete at(gapped, path)[target.length - 1];
  function apply(root) {
    const isTwoEdits = () => root !== model && validateTable(gapped, schema).ok;
    edit(at(root, path), (run) => (isTwoEdits() ? update(root, run) : run()));
  }
  return Object.assign(apply, { toString: () => `at ${path}, i=${i}, j=${j}, key=${key}: ${edit}` });
}

/** As a table does, the model keeps no two places on one object. */
function unshare(value) {
  if (!isContainer(value)) return clone(value);
  if (Array.isArray(value)) return Array.from(value, unshare);
  return Object.fromEntries(
    Object.entries(value).flatMap(([key, child]) => (child === undefined ? [] : [[key, unshare(child)]])),
  );
}

/** A table whose two fields are compared, beside a random one. */
function compared(random, inner) {
  const [type, values] = random.pick([
    ["integer", [1, 2, 3]],
    [["Date", { min: "1970-01-01" }], [0, 1, 2].map((day) => new Date(day * 86_400_000))],
  ]);
  const b = random.pick([type, { _anyOf: [type], _optional: true }, { _anyOf: [type], _default: values[1] }]);
  const compare = [["a", random.pick(["<", "<=", "==", "!=", ">=", ">"]), "b"]];
  return {
    schema: ["table", { a: type, b, c: inner.schema }, { compare }],
    sample: () => ({ a: random.pick(values), b: random.pick(values), c: inner.sample() }),
  };
}

/** Applies reported changes to `holder.root`, and tells whether each found its `before` there. */
function replay(holder, changes) {
  return changes.every(({ path, before, after }) => {
    const keys = ["root", ...path];
    const [key, parent] = [keys.pop(), at(holder, keys)];
    const found = Object.hasOwn(parent, key) ? parent[key] : undefined;
    if (after === undefined) delete parent[key];
    else set(parent, key, after);
    return canonical(found) === canonical(before);
  });
}

const isDeeplyFrozen = (value) =>
  typeof value !== "object" || (Object.isFrozen(value) && Object.values(value ?? {}).every(isDeeplyFrozen));

/** Follows a table through `subscribe` and `view`. Gives a function that names what the last edit got wrong. */
function watch(table) {
  const holder = { root: snapshot(table) };
  const calls = [];
  let [lastView, lastText] = [view(table), canonical(table)];
  subscribe(table, (changes) => calls.push(changes));
  return () => {
    const [before, text, heard] = [lastView, canonical(table), calls.splice(0)];
    const hasChanged = text !== lastText;
    if (canonical(before) !== lastText) return "an old view changed";
    [lastView, lastText] = [view(table), text];
    if (heard.length !== Number(hasChanged)) return `${heard.length} calls`;
    if (!replay(holder, heard.flat()) || canonical(holder.root) !== text) return `replay of ${JSON.stringify(heard)}`;
    if (canonical(lastView) !== text || !isDeeplyFrozen(lastView)) return "a wrong view";
    return (lastView !== before) === hasChanged ? undefined : "the view's identity";
  };
}

const wrappers = [(table) => table, (table) => table, reactive, (table) => new Proxy(table, {})];

test("an edit is accepted exactly when the edited copy is valid, and watchers learn just what changed", () => {
  const counts = { accepted: 0, refused: 0 };
  forSeeds(120, (random) => {
    const { container } = shapes(random, { functions: true, rewrites: false });
    const shape = random.chance(0.15) ? compared(random, container(1)) : container(3);
    const { schema, sample } = shape;
    const initial = Array.from({ length: 8 }, sample).find(
      (data) => isContainer(data) && validateTable(data, schema).ok,
    );
    if (!initial) return;
    const table = makeTable(schema, { initial });
    expect(canonical(table)).toBe(canonical(validateTable(initial, schema).value));
    const wrapped = random.pick(wrappers)(table);
    // A table that nobody watches takes a shortcut, which must be tried too.
    const watchersFault = random.chance(0.6) ? watch(wrapped) : () => undefined;
    for (let round = 0; round < 20; round++) {
      const before = JSON.stringify(table);
      let model = snapshot(table);
      // An output that is no valid input, as when a default breaks `_maxKeys`, has no plain counterpart to edit.
      const standing = validateTable(model, schema);
      if (!standing.ok || standing.value !== model) return;
      const edits = Array.from({ length: random.pick([1, 1, 1, 3]) }, () => {
        const edit = randomEdit(random, model, shape);
        edit(model);
        model = unshare(model);
        return edit;
      });
      const expected = validateTable(model, schema);
      let refusal: unknown;
      try {
        if (edits.length === 1 && random.chance(0.7)) edits[0](wrapped);
        else update(wrapped, (draft) => void edits.map((edit) => edit(draft)));
      } catch (error) {
        if (!(error instanceof ValidationError)) throw error;
        refusal = error;
      }
      const isAsExpected = refusal ? JSON.stringify(table) === before : canonical(table) === canonical(expected.value);
      const fault = expected.ok === !!refusal ? (refusal ?? "accepted") : isAsExpected ? watchersFault() : "wrong data";
      const story = [
        fault,
        ...(fault ? [schema, JSON.parse(before), model, table] : []).map((one) => JSON.stringify(one)),
      ];
      if (fault) expect.fail([...story, ...edits].join("\n"));
      counts[refusal ? "refused" : "accepted"]++;
    }
  });
  expect(Math.min(counts.accepted, counts.refused)).toBeGreaterThan(300);
});
