import { describe, expect, test, vi } from "vitest";
import { createRegistry } from "../../src/descriptor/registry.js";
import { SchemaError, ValidationError } from "../../src/issues/errors.js";
import { makeTable, snapshot, update, view } from "../../src/table/index.js";
import { refused } from "./refused.js";

describe("starting out", () => {
  const schema = { host: "string", port: ["integer", { default: 80 }] };

  test("initial is checked and laid over the defaults", () => {
    expect(makeTable(schema)).toEqual({ port: 80 });
    expect(makeTable(schema, { initial: { port: 1 } })).toEqual({ port: 1 });
    expect(makeTable(["array", "number"])).toEqual([]);
    expect(makeTable(["table", schema, { default: { host: "h" } }], { initial: { port: 1 } })).toEqual({
      host: "h",
      port: 1,
    });
    expect(() => makeTable(schema, { path: "db", initial: { port: "1" } })).toThrow("db.port: expected integer");
    expect(() => makeTable(schema, { initial: null })).toThrow(ValidationError);
    expect(() => makeTable(schema, { host: "h" })).toThrow('under "initial"');
    expect(() => makeTable("number")).toThrow(SchemaError);
  });

  test("a null path is no path", () => {
    expect(() => (makeTable(schema, null).port = "1")).toThrow(/^port: expected/);
  });

  test("names come from the registry given", () => {
    const registry = createRegistry();
    registry.define("db", schema);
    expect(makeTable("db", { registry })).toEqual({ port: 80 });
  });

  test("a required field stays once set, a default comes back, and a written value must be complete", () => {
    const t = makeTable({ ...schema, peer: ["table", schema, { required: false }] });
    delete t.host;
    t.host = "h";
    t.port = 1;
    expect(() => delete t.host).toThrow("host: required");
    expect(() => (t.host = undefined)).toThrow("host: required");
    expect(() => (t.peer = {})).toThrow("peer.host: required");
    delete t.port;
    expect(t).toEqual({ host: "h", port: 80 });
  });

  test("_check and _refine wait for the last required field, also one in a defaulted table", () => {
    const [check, refine] = [vi.fn((value) => value.db.host !== "bad"), vi.fn()];
    const t = makeTable(["table", { a: "number", db: ["table", schema, { default: {} }] }, { check, refine }]);
    t.a = 1;
    t.db.port = 2;
    expect(check).not.toHaveBeenCalled();
    expect(refine).not.toHaveBeenCalled();
    expect(() => (t.db.host = "bad")).toThrow(ValidationError);
    t.db.host = "h";
    expect(refine).toHaveBeenCalledTimes(1);
  });

  test("a union can be filled in field by field", () => {
    const circle = { k: { _const: "circle" }, r: "number", unit: ["string", { default: "cm" }] };
    const t = makeTable({ _oneOf: [circle, { k: { _const: "box" }, w: "number" }] });
    expect(t).toEqual({});
    expect(() => (t.r = "bad")).toThrow(ValidationError);
    expect(() => (t.k = "blob")).toThrow("k: expected");
    t.k = "circle";
    expect(() => (t.w = 1)).toThrow(ValidationError);
    t.r = 1;
    expect(t).toEqual({ k: "circle", r: 1, unit: "cm" });
    expect(() => (t.k = "box")).toThrow(ValidationError);
  });

  test("a field that was never set does not satisfy a condition", () => {
    const t = makeTable({
      _type: "table",
      _fields: { tls: "boolean", port: "number" },
      _if: { tls: "true" },
      _then: { port: { _const: 443 } },
    });
    t.port = 80;
    expect(() => (t.tls = true)).toThrow("port: expected 443");
  });
});

describe("outputs", () => {
  const double = ["number", { transform: (n) => n * 2 }];

  test("are stored, and not transformed again by later edits", () => {
    const t = makeTable(["table", { n: double, xs: ["array", double], m: "number?" }, { refine() {} }], {
      initial: { n: 1, xs: [1] },
    });
    t.m = 1;
    t.xs.push(2, 3);
    t.xs.reverse().copyWithin(2, 1);
    update(t, (draft) => {
      draft.xs.push(0.5);
      draft.xs.sort();
    });
    expect(t).toEqual({ n: 2, m: 1, xs: [1, 4, 4, 6] });
  });

  test("of another type don't upset a union, and don't let a value through that never was one", () => {
    const parsed = { when: ["date", { transform: (text) => new Date(text) }], a: "number?" };
    const t = makeTable({ _anyOf: [parsed, { when: "number", b: "number?" }] }, { initial: { when: "2020-01-01" } });
    t.a = 1;
    expect(t.when).toEqual(new Date("2020-01-01"));
    update(t, (draft) => Object.assign(draft, { when: 5, a: undefined }));
    expect(() => (t.a = 1)).toThrow(ValidationError);
  });

  test("stay known after many writes", () => {
    const t = makeTable({ _type: "array", _tuple: ["any"], _items: double }, { initial: [0, 1, 0] });
    for (let n = 0; n < 3000; n++) t[2] = n;
    t.splice(0, 1, "x");
    expect(t).toEqual(["x", 2, 5998]);
  });

  test("keep their value when a stored table is written elsewhere", () => {
    const t = makeTable({ list: ["array", { n: double }] }, { initial: { list: [{ n: 1 }] } });
    t.list = [...t.list, { n: 5 }];
    expect(t.list).toEqual([{ n: 2 }, { n: 10 }]);
  });

  test("coerce, prepare, strip and catch apply to what is written", () => {
    const fields = {
      n: ["integer?", { coerce: true }],
      s: ["string?", { prepare: "trim" }],
      c: ["number", { catch: null }],
    };
    const t = makeTable(["table", fields, { unknown: "strip" }]);
    Object.assign(t, { c: "bad", n: "4", s: " a ", z: 1 });
    expect(t).toEqual({ c: null, n: 4, s: "a" });
  });

  test("a table's _catch doesn't swallow a bad edit inside it", () => {
    const t = makeTable({ pos: ["table", { x: "number" }, { catch: { x: 0 } }] }, { initial: { pos: { x: 5 } } });
    expect(() => (t.pos.x = "bad")).toThrow(ValidationError);
    t.pos = "bad";
    expect(t.pos).toEqual({ x: 0 });
  });

  test("edits inside a transformed value are judged by its _pipe, or else by the input's rules", () => {
    const split = { _type: "string", _transform: (text) => text.split(",") };
    const sorted = ["array", "number", { transform: (xs) => xs.sort() }];
    const t = makeTable(
      { piped: { ...split, _pipe: ["array", "string"] }, bare: split, sorted },
      { initial: { piped: "a,b", bare: "a", sorted: [2, 1] } },
    );
    t.piped.push("c");
    t.sorted.push(0);
    expect(() => t.piped.push(1)).toThrow("piped[3]");
    expect(() => t.bare.push("b")).toThrow(ValidationError);
    expect(t).toEqual({ piped: ["a", "b", "c"], bare: ["a"], sorted: [1, 2, 0] });
  });

  test("the root's own transform runs once, when it is complete", () => {
    const t = makeTable(["table", { n: "number" }, { transform: ({ n }) => ({ n: n + 1 }) }]);
    t.n = 1;
    expect(t.n).toBe(2);
  });
});

describe("ancestors", () => {
  test("keep their rules after a nested edit", () => {
    const t = makeTable(
      { pts: ["array", { x: "number" }, { unique: true, min: 2 }], tags: { _type: "table", _maxKeys: 1 } },
      { initial: { pts: [{ x: 1 }, { x: 2 }], tags: { a: 1 } } },
    );
    expect(() => (t.pts[1].x = 1)).toThrow("pts[1]: {x: 1} repeats");
    expect(() => t.pts.pop()).toThrow("at least 2 items");
    expect(() => (t.tags.b = 1)).toThrow("at most 1 key");
  });

  test("a change of variant brings that variant's defaults, and children keep their identity", () => {
    const variant = (k, extra) => ({ k: { _const: k }, sub: { n: "number", ...extra } });
    const t = makeTable(
      { _anyOf: [variant("a"), variant("b", { y: ["number", { default: 2 }] })] },
      { initial: { k: "a", sub: { n: 1 } } },
    );
    const { sub } = t;
    t.k = "b";
    expect(t.sub).toBe(sub);
    expect(sub).toEqual({ n: 1, y: 2 });
    expect(() => (t.k = "a")).toThrow("sub.y: unknown key");
  });

  test.each([
    ["a record", (entry) => ({ _type: "table", _values: entry, _maxKeys: 999 })],
    ["a union of records", (entry) => ({ _anyOf: [{ _values: entry }, { _values: "string" }] })],
    ["a conditional record", (entry) => ({ _if: "table", _then: { _values: entry } })],
  ])("an edit in %s checks no other entry", (_, wrap) => {
    const check = vi.fn();
    const initial = Object.fromEntries(Array.from({ length: 50 }, (_, n) => [`k${n}`, { n }]));
    const t = makeTable(wrap({ n: ["number", { check }] }), { initial });
    check.mockClear();
    t.k7.n = -1;
    t.added = { n: -2 };
    delete t.k8;
    expect(check.mock.calls).toEqual([[-1], [-2]]);
  });
});

describe("rewriting rules together", () => {
  const twice = (n) => n * 2;
  const toDate = (text) => new Date(text);
  const day = () => ["date", { transform: toDate }];

  test("a _pipe doesn't stand in for the rules of a table that has no transform itself", () => {
    const t = makeTable(
      { _fields: { d: day(), port: "integer" }, _pipe: "table" },
      { initial: { d: "2020-01-01", port: 1 } },
    );
    expect(() => (t.port = "x")).toThrow(ValidationError);
    t.d = "2021-01-01";
    expect(t.d).toEqual(new Date("2021-01-01"));
  });

  test("_contains takes no item for an output stored elsewhere", () => {
    const big = ["number", { min: 10, transform: (n) => n - 100 }];
    const t = makeTable({ a: big, xs: ["array", "number", { contains: big }] }, { initial: { a: 50, xs: [20] } });
    expect(() => (t.xs = [-50])).toThrow("matching item");
  });

  test("a change of variant transforms nothing again", () => {
    const variant = (k) => ({ k: { _const: k }, n: ["number", { transform: (n) => n * 2 }], d: day() });
    const t = makeTable({ _anyOf: [variant("a"), variant("b")] }, { initial: { k: "a", n: 1, d: "2020-01-01" } });
    for (const k of "bab") t.k = k;
    expect(t).toEqual({ k: "b", n: 2, d: new Date("2020-01-01") });
  });

  test("nor does moving a child, or writing a Date back", () => {
    const list = () => ["array", { n: ["number", { transform: twice }], s: "string?" }];
    const initial = { todo: [{ n: 1 }], done: [], days: ["2020-01-01"] };
    const t = makeTable({ todo: list(), done: list(), days: ["array", day()] }, { initial });
    const task = t.todo.pop();
    task.s = "moved";
    t.done.push(task);
    t.days = t.days.filter(Boolean);
    expect(t).toEqual({ todo: [], done: [{ n: 2, s: "moved" }], days: [new Date("2020-01-01")] });
  });

  test("_check is given initial as it came", () => {
    const schema = { _fields: { a: ["number", { transform: twice }] }, _check: ({ a }) => a < 3 };
    expect(makeTable(schema, { initial: { a: 2 } })).toEqual({ a: 4 });
    expect(() => makeTable(schema, { initial: { a: 3 } })).toThrow(ValidationError);
  });

  test("a defaulted table waits with its own rules and unions", () => {
    const refine = vi.fn();
    const t = makeTable({ c: { _anyOf: [{ x: "number" }, { y: "number" }], _default: {}, _refine: refine } });
    expect(refine).not.toHaveBeenCalled();
    t.c.y = 1;
    expect(refine).toHaveBeenCalledTimes(1);
    expect(() => (t.c.x = 1)).toThrow(ValidationError);
  });
});

describe("each rule holds", () => {
  test("_compare, once both fields are there and valid", () => {
    const t = makeTable(["table", { lo: "number", hi: "number", s: "string" }, { compare: [["lo", "<=", "hi"]] }]);
    t.lo = 5;
    refused(t, () => (t.hi = 1), "lo: ");
    t.hi = 5;
    refused(t, () => (t.lo = 6), "lo: ");
    refused(t, () => (t.hi = "x"), /^hi: expected number, got string$/);
    update(t, (d) => Object.assign(d, { lo: 8, hi: 9 }));
    expect(t).toEqual({ lo: 8, hi: 9 });
  });

  test("_values on a list", () => {
    const t = makeTable({ _type: "array", _values: "number" }, { initial: [1] });
    refused(t, () => t.push("x"), "[1]: expected number");
    refused(t, () => (t[0] = "x"), "[0]: expected number");
  });

  test("a refinement that takes one parameter", () => {
    const t = makeTable(["table", { a: "number", b: "number" }, { refine: (v) => v.a === v.b || "must match" }]);
    t.a = 1;
    refused(t, () => (t.b = 2), "must match");
    t.b = 1;
    refused(t, () => (t.a = 2), "must match");
  });

  test("coercion after _prepare, and the default when that gives nothing", () => {
    const blank = (text) => (text === "" ? undefined : text);
    const t = makeTable({
      n: ["integer?", { prepare: "trim", coerce: true }],
      s: ["string", { prepare: blank, default: "none" }],
      gone: ["string?", { prepare: blank }],
    });
    Object.assign(t, { n: " 4 ", s: "a", gone: "a" });
    Object.assign(t, { s: "", gone: "" });
    expect(Object.entries(t).sort()).toEqual([
      ["n", 4],
      ["s", "none"],
    ]);
  });

  test("an instance with private state keeps it, unless a rule reads its entries", () => {
    class Money {
      #cents;
      unit = "EUR";
      constructor(cents) {
        this.#cents = cents;
      }
      valueOf() {
        return this.#cents;
      }
    }
    const t = makeTable({
      all: ["array", "table", { unique: true, default: [] }],
      one: ["table?", { unit: "string" }],
    });
    t.all.push(new Money(1), new Money(2));
    refused(t, () => t.all.push(new Money(2)), "repeats");
    const before = view(t);
    t.all[0] = new Money(3);
    expect([t, snapshot(t), view(t), before].map(({ all }) => +all[0])).toEqual([3, 3, 3, 1]);
    t.one = new Money(1);
    refused(t, () => (t.one.unit = 1), "one.unit");
  });
});

describe("errors", () => {
  function errorOf(edit) {
    try {
      edit();
    } catch (error) {
      return `${error.message} ${JSON.stringify(error.issues)}`;
    }
    return expect.fail("accepted");
  }

  test("take their words from messages", () => {
    const messages = {
      too_big: "höchstens {{expected}}",
      type: ({ expected }) => `kein ${expected}`,
      too_deep: "zu tief",
    };
    const t = makeTable({ n: ["integer", { max: 9 }], any: "any" }, { path: "t", messages });
    refused(t, () => (t.n = 10), /^t.n: höchstens 9$/);
    refused(t, () => (t.n = "x"), /^t.n: kein integer$/);
    const loop = [];
    loop.push(loop);
    refused(t, () => (t.any = loop), /^t.any: zu tief$/);
  });

  test("show no value under values: false, and never a secret", () => {
    const word = { _type: "string", _pattern: "^ok" };
    const quiet = makeTable({ word }, { values: false });
    const t = makeTable(
      { word, key: { ...word, _secret: true }, by: { _type: "table", _secret: true } },
      { initial: { by: { hunter2: {} } } },
    );
    expect(errorOf(() => (t.word = "hunter2"))).toContain("hunter2");
    for (const edit of [
      () => (quiet.word = "hunter2"),
      () => makeTable({ word }, { values: false, initial: "hunter2" }),
      () => (t.key = "hunter2"),
      () => Object.freeze(t.by.hunter2),
    ]) {
      expect(errorOf(edit)).not.toContain("hunter2");
    }
    expect(() => makeTable({ word }, { values: "no" })).toThrow("values must be true or false");
  });

  test("show the closest member of a union", () => {
    const t = makeTable({ to: { _anyOf: [{ host: "string", port: "integer" }, { socket: "string" }] } });
    refused(t, () => (t.to = { host: "h", port: "80" }), /^to.port: expected integer, got string$/);
    t.to = { host: "h", port: 80 };
    refused(t, () => (t.to.port = "80"), /^to.port: expected integer, got string$/);
  });
});
