import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { makeTable, snapshot, update } from "../../src/table/index.js";
import { refused } from "./refused.js";

const point = { x: "number", y: "number" };
const world = () =>
  makeTable(
    { pos: point, xs: ["array", "number", { unique: true }], pts: ["array", point], any: "any?" },
    {
      initial: {
        pos: { x: 0, y: 0 },
        xs: [2, 3, 1],
        pts: [
          { x: 2, y: 0 },
          { x: 1, y: 0 },
        ],
      },
    },
  );

describe("arrays", () => {
  test("a method with one bad argument leaves none behind", () => {
    const t = world();
    refused(t, () => t.xs.push(4, "x"), "xs[4]: expected number");
    refused(t, () => t.xs.unshift(4, "x"), "xs[1]");
    refused(t, () => t.xs.splice(0, 2, 4, "x"), "xs[1]");
    refused(t, () => t.xs.fill(7), "repeats");
    refused(t, () => t.xs.copyWithin(0, 1), "repeats");
  });

  test("a unique array is judged by its end state, and methods return what native ones do", () => {
    const { xs } = world();
    expect(xs.sort()).toBe(xs);
    expect(xs).toEqual([1, 2, 3]);
    expect(xs.reverse()).toEqual([3, 2, 1]);
    expect([xs.shift(), xs.unshift(5, 6), xs.pop(), xs.push(9), xs.splice(-2, 1)]).toEqual([3, 4, 1, 4, [2]]);
    expect(xs).toEqual([5, 6, 9]);
  });

  test("nothing leaves holes", () => {
    const t = world();
    refused(t, () => (t.xs.length = 9), "xs[3]: required");
    refused(t, () => (t.xs[7] = 1), "xs[3]: required");
    refused(t, () => delete t.xs[0], "xs[0]: required");
    refused(t, () => (t.xs.length = 2 ** 32 - 1), "missing");
    refused(t, () => (t.xs.extra = 1), "nothing but its items");
    refused(t, () => (t.xs[-1] = 1));
    expect(() => (t.xs.length = -1)).toThrow(RangeError);
    t.xs.length = 1;
    t.xs[1] = 5;
    expect(t.xs).toEqual([2, 5]);
  });

  test("an error shows an item's current index", () => {
    const t = world();
    const [item] = t.pts;
    t.pts.reverse();
    refused(t, () => (item.x = "bad"), "pts[1].x");
    t.pts.unshift({ x: 5, y: 5 }, { x: 6, y: 6 });
    refused(t, () => (item.x = "bad"), "pts[3].x");
    t.pts.splice(0, 3);
    refused(t, () => (item.x = "bad"), "pts[0].x");
    expect(t.pts[0]).toBe(item);
  });

  test("tuple positions are checked again after a move", () => {
    const pair = makeTable({ _type: "array", _tuple: ["string"], _items: "number" }, { initial: ["a", 1] });
    refused(pair, () => pair.reverse());
    refused(pair, () => pair.shift());
    pair.push(2);
    expect(pair).toEqual(["a", 1, 2]);
  });

  test("long argument lists and long arrays don't overflow the stack", () => {
    const xs = makeTable(["array", "number"], { initial: Array.from({ length: 150_000 }, (_, index) => index) });
    xs.reverse().fill(1, 1);
    expect([xs.length, xs[0], xs[1]]).toEqual([150_000, 149_999, 1]);
  });
});

describe("no way round the check", () => {
  test("a written value is copied", () => {
    const t = world();
    const pos = { x: 1, y: 1 };
    t.pos = pos;
    t.pts.push(pos);
    t.pts.fill(pos, 0, 2);
    pos.x = "bad";
    t.pts[0].x = 7;
    expect([t.pos.x, ...t.pts.map(({ x }) => x)]).toEqual([1, 7, 1, 1]);
  });

  test.each([
    ["a property descriptor", (t) => Object.getOwnPropertyDescriptor(t, "pos").value],
    ["an iterator", (t) => t.pts.values().next().value],
    ["Object.values", (t) => Object.values(t)[0]],
    ["spread", (t) => ({ ...t }).pos],
    ["find", (t) => t.pts.find(() => true)],
    ["slice", (t) => t.pts.slice()[0]],
    ["concat", (t) => [].concat(t.pts)[0]],
    ["sort's result", (t) => t.pts.sort(() => 0)[0]],
    ["valueOf", (t) => t.pos.valueOf()],
  ])("a value reached through %s is guarded", (_, reach) => {
    const t = world();
    refused(t, () => (reach(t).x = "bad"), "expected number");
  });

  test("a sort comparator and a refinement are given guarded values", () => {
    const t = world();
    refused(t, () => t.pts.sort((a) => (a.x = "bad")), "expected number");
    expect(() => t.xs.sort(() => t.xs.pop())).toThrow("while it was being sorted");
    const seen = [];
    const refined = makeTable(["table", point, { refine: (value) => void seen.push(value) }], {
      initial: { x: 1, y: 1 },
    });
    refused(refined, () => (seen[0].x = "bad"));
  });

  test("a getter is read once, so it can't show the check one value and store another", () => {
    const t = world();
    let reads = 0;
    t.pos = {
      y: 0,
      get x() {
        return reads++ ? "bad" : 1;
      },
    };
    expect(t.pos.x).toBe(1);
  });

  test("what a default factory or a transform returns is copied too", () => {
    const shared = { x: 1, y: 1 };
    const t = makeTable({ a: ["table", point, { default: () => shared }], b: ["any?", { transform: () => shared }] });
    t.b = 0;
    shared.x = "bad";
    expect([t.a.x, t.b.x]).toEqual([1, 1]);
  });

  test("a borrowed push and Object.assign are checked too", () => {
    const t = world();
    refused(t, () => Array.prototype.push.call(t.xs, "x"));
    refused(t, () => Object.assign(t.pos, { x: "bad" }));
    refused(t, () => Reflect.set({}, "x", "bad", t.pos));
  });

  test("accessors, prototype changes and freezing are refused", () => {
    const t = world();
    refused(t, () => Object.defineProperty(t.pos, "x", { get: () => 1 }), "pos.x: accessors");
    refused(t, () => t.pos.__defineSetter__("x", () => {}));
    refused(t, () => Object.defineProperty(t.pos, "x", { enumerable: false }));
    refused(t, () => Object.defineProperty(t.pos, "x", { value: "bad" }));
    refused(t, () => Object.setPrototypeOf(t.pos, null));
    refused(t, () => Reflect.set(t.pos, "__proto__", {}), "unknown key");
    refused(t, () => Object.freeze(t));
    refused(t, () => (t.pos[Symbol.toStringTag] = "Date"));
    Object.defineProperty(t.pos, "x", { value: 4 });
    t.pos.y = 5;
    expect(t.pos).toEqual({ x: 4, y: 5 });
  });

  test("a refinement can't edit the table that it is judging", () => {
    const schema = ["table", { n: "number" }, { refine: (value) => value.n !== 2 || (value.n = "bad") }];
    const t = makeTable(schema, { initial: { n: 1 } });
    expect(() => (t.n = 2)).toThrow("while it is being checked");
    t.n = 3;
    expect(t.n).toBe(3);
  });

  test("a cyclic value is refused", () => {
    const t = world();
    const loop = {};
    loop.self = loop;
    refused(t, () => (t.any = loop), "any: nested more than 1000 levels");
  });
});

describe("it behaves as plain data", () => {
  test("reading", async () => {
    const t = world();
    const plain = snapshot(t);
    expect(t.pos).toBe(t.pos);
    expect(t.nothing).toBeUndefined();
    expect(await t).toBe(t);
    expect(inspect(t, { depth: 5 })).toBe(inspect(plain, { depth: 5 }));
    expect(Object.keys(t)).toEqual(["pos", "xs", "pts"]);
    expect(Array.isArray(t.xs) && t.pts.includes(t.pts[1])).toBe(true);
    expect(structuredClone(plain)).toEqual(JSON.parse(JSON.stringify(t)));
  });

  test("a frozen value can be edited once stored", () => {
    const t = world();
    t.pts = Object.freeze([Object.freeze({ x: 1, y: 1 })]);
    t.pts[0].x = 2;
    t.pts.push({ x: 3, y: 3 });
    expect(t.pts.map(({ x }) => x)).toEqual([2, 3]);
  });

  test("a Date under another type is stored as it is, and a snapshot has its own", () => {
    const t = world();
    const date = new Date(5);
    t.any = date;
    expect(t.any).toBe(date);
    expect(t.any.getTime()).toBe(5);
    snapshot(t).any.setTime(6);
    expect(date.getTime()).toBe(5);
  });

  test("a removed child no longer affects its old parent", () => {
    const t = world();
    const [pos, last] = [t.pos, t.pts.pop()];
    t.pos = { x: 9, y: 9 };
    pos.x = last.x = "free";
    expect([t.pos.x, t.pts.length]).toEqual([9, 1]);
    refused(t, () => t.pts.push(last), "pts[1].x");
  });

  test("__proto__ is a key like any other", () => {
    const t = makeTable({ _type: "table", _values: "any" });
    Reflect.set(t, "__proto__", { n: 1 });
    expect(JSON.stringify(snapshot(t))).toBe('{"__proto__":{"n":1}}');
    expect(t.n).toBeUndefined();
  });
});

describe("update", () => {
  const ordered = (value, report) => value.lo > value.hi && report({ message: "is above hi", path: ["lo"] });
  const range = () =>
    makeTable(["table", { lo: "number", hi: "number" }, { refine: ordered }], {
      path: "range",
      initial: { lo: 1, hi: 2 },
    });

  test("moves tied fields together", () => {
    const t = range();
    refused(t, () => (t.lo = 5), "range.lo: is above hi");
    update(t, (draft) => {
      draft.lo = 5;
      draft.hi = 6;
    });
    expect(t).toEqual({ lo: 5, hi: 6 });
    refused(t, () => update(t, (draft) => Object.assign(draft, { lo: 7, hi: "8" })));
  });

  test("is undone when the callback throws, edits to removed children included", () => {
    const t = world();
    const [before, last] = [JSON.stringify(t), t.pts[1]];
    const edit = (draft) => {
      draft.pts.pop().x = "bad";
      delete draft.pos;
      draft.xs.sort();
      throw new Error("mine");
    };
    expect(() => update(t, edit)).toThrow("mine");
    expect(JSON.stringify(t)).toBe(before);
    refused(t, () => (last.x = "bad"), "pts[1].x");
  });

  test("an inner update that throws is undone alone", () => {
    const t = range();
    update(t, (draft) => {
      draft.hi = 9;
      const inner = () => update(t, () => (draft.lo = "bad").missing());
      expect(inner).toThrow(TypeError);
    });
    expect(t).toEqual({ lo: 1, hi: 9 });
  });

  test("refuses an async callback and anything that is no table", () => {
    const t = range();
    expect(() => update(t, async (draft) => (draft.hi = 9))).toThrow("synchronous");
    expect(t.hi).toBe(2);
    expect(() => update({}, () => {})).toThrow("needs a table from makeTable");
    expect(() => snapshot([])).toThrow("needs a table from makeTable");
  });
});

describe("defaults inside update", () => {
  const tags = ["array", "string", { default: [] }];
  const list = (item) => makeTable({ l: ["array", item, { default: [] }] });

  test("are there as soon as a table is written, complete or not", () => {
    const t = list({ name: "string", tags, db: ["table", { ports: tags }, { default: {} }] });
    update(t, (d) => {
      d.l.push({});
      d.l[0].tags.push("a");
      d.l[0].db.ports.push("80");
      d.l[0].name = "x";
    });
    expect(t.l).toEqual([{ name: "x", tags: ["a"], db: { ports: ["80"] } }]);
    update(t, (d) => {
      delete d.l[0].tags;
      d.l[0].tags.push("b");
    });
    expect(t.l[0].tags).toEqual(["b"]);
    refused(t, () => update(t, (d) => d.l[d.l.push({ name: "y" }) - 1].tags.push(1)), "l[1].tags[0]");
  });

  test.each([
    ["a tagged union", { _anyOf: [{ k: { _const: "a" } }, { k: { _const: "b" }, tags }] }],
    ["an untagged union", { _anyOf: [{ n: "number" }, { k: "string", tags }] }],
    ["a condition", { _fields: { k: "string" }, _if: { k: { _const: "b" } }, _then: { tags } }],
    ["a part", { _allOf: [{ k: "string" }, { tags }] }],
    ["a reference", { _defs: { item: { k: "string", tags } }, _ref: "item" }],
  ])("also under %s", (_, item) => {
    const t = list(item);
    update(t, (d) => {
      d.l.push({ k: "b" });
      d.l[0].tags.push("a");
    });
    expect(t.l).toEqual([{ k: "b", tags: ["a"] }]);
  });

  test("are made once and transformed once", () => {
    let count = 0;
    const t = list({
      id: ["integer", { default: () => ++count }],
      n: ["number", { default: 1, transform: (n) => n * 2 }],
    });
    let id: unknown;
    update(t, (d) => {
      d.l.push({});
      id = d.l[0].id;
    });
    expect([id, t.l]).toEqual([1, [{ id: 1, n: 2 }]]);
  });

  test("follow the variant, and are hidden from rules that see the input", () => {
    const variant = (k, name) => ({ k: { _const: k }, [name]: tags });
    const t = list({ _anyOf: [variant("a", "as"), variant("b", "bs")] });
    update(t, (d) => {
      d.l.push({ k: "a" });
      d.l[0].k = "b";
      d.l[0].bs.push("x");
    });
    expect(t.l).toEqual([{ k: "b", bs: ["x"] }]);
    const seen = [];
    const checked = list(["table", { tags }, { check: (item) => void seen.push({ ...item }) }]);
    update(checked, (d) => d.l.push({}));
    expect([seen, checked.l]).toEqual([[{}], [{ tags: [] }]]);
  });

  test("a default that holds itself is refused", () => {
    const t = list({ _defs: { n: { next: { _ref: "n", _default: {} } } }, _ref: "n" });
    refused(t, () => update(t, (d) => d.l.push({})), "nested");
  });
});
