import { describe, expect, test, vi } from "vitest";
import { ValidationError } from "../../src/issues/errors.js";
import { makeTable, subscribe, update, view } from "../../src/table/index.js";
import { refused } from "./refused.js";

const schema = {
  n: ["integer", { default: 0, coerce: true }],
  note: "string?",
  pos: ["table", { x: ["number", { default: 0 }] }, { default: {} }],
  rows: ["array", { id: "integer" }, { default: [{ id: 1 }, { id: 2 }] }],
  any: "any?",
};

function logOf(table) {
  const log = [];
  subscribe(table, (changes) => log.push(changes));
  return log;
}

describe("subscribe", () => {
  test("reports each edit once, with what was stored", () => {
    const t = makeTable(schema);
    const log = logOf(t);
    t.n = "4";
    t.rows.push({ id: 3 });
    update(t, (d) => {
      d.note = "a";
      d.note = "b";
      d.pos.x = 1;
      delete d.n;
    });
    delete t.note;
    t.rows.splice(0, 2);
    expect(log).toEqual([
      [{ path: ["n"], before: 0, after: 4 }],
      [{ path: ["rows", 2], before: undefined, after: { id: 3 } }],
      [
        { path: ["note"], before: undefined, after: "b" },
        { path: ["pos", "x"], before: 0, after: 1 },
        { path: ["n"], before: 4, after: 0 },
      ],
      [{ path: ["note"], before: "b", after: undefined }],
      [{ path: ["rows"], before: [{ id: 1 }, { id: 2 }, { id: 3 }], after: [{ id: 3 }] }],
    ]);
  });

  test("is silent for a refused edit, for one that changes nothing, and once it has ended", () => {
    const t = makeTable(schema);
    const listener = vi.fn();
    const [end, endOther] = [subscribe(t, listener), subscribe(t, listener)];
    refused(t, () => (t.n = "x"));
    t.n = 0;
    t.pos = {};
    t.rows.sort((a, b) => a.id - b.id);
    update(t, (d) => d.rows.push(d.rows.pop()));
    expect(listener).not.toHaveBeenCalled();
    end();
    end();
    t.n = 1;
    endOther();
    t.n = 2;
    expect(listener).toHaveBeenCalledTimes(1);
    expect(() => subscribe(t)).toThrow("needs a function");
  });

  test("a nested table hears of its own changes, with paths that start there", () => {
    const t = makeTable(schema);
    const log = logOf(t.rows[1]);
    t.rows[0].id = 5;
    t.rows.shift();
    t.rows[0].id = 6;
    expect(log).toEqual([[{ path: ["id"], before: 2, after: 6 }]]);
  });

  test("a listener may edit, and every listener hears of the edits in order", () => {
    const t = makeTable(schema);
    subscribe(t, () => (t.n = Math.min(t.n, 10)));
    const log = logOf(t);
    t.n = 50;
    expect(log.flat().map(({ after }) => after)).toEqual([50, 10]);
  });

  test("a listener's error is reported, and neither undoes the edit nor silences the others", () => {
    const report = vi.spyOn(console, "error").mockImplementation(() => {});
    const t = makeTable(schema);
    subscribe(t, () => (t.note = 1));
    const log = logOf(t);
    t.n = 1;
    expect([t.n, log.length]).toEqual([1, 1]);
    expect(report.mock.calls).toEqual([[expect.any(String), expect.any(ValidationError)]]);

    const endless = makeTable(schema);
    subscribe(endless, () => endless.n++);
    endless.n++;
    expect(report.mock.lastCall[1].message).toContain("1000 times");
    report.mockRestore();
  });
});

describe("view", () => {
  test("is the same until something changes, and shares the rest", () => {
    const t = makeTable(schema);
    const first = view(t);
    refused(t, () => update(t, (d) => (d.pos.x = String(view(t).n))));
    t.pos = { x: 0 };
    expect(view(t)).toBe(first);
    t.rows[0].id = 7;
    const second = view(t);
    expect([first.rows[0].id, second.rows[0].id]).toEqual([1, 7]);
    expect(second.pos).toBe(first.pos);
    expect(second.rows[1]).toBe(first.rows[1]);
    t.rows.reverse();
    expect(view(t).rows[0]).toBe(first.rows[1]);
    expect(view(t.rows)).toBe(view(t).rows);
  });

  test("is frozen throughout, and freezes nothing of the table's", () => {
    const [date, inner] = [new Date(5), { a: 1 }];
    const t = makeTable(schema, { initial: { any: { date, map: new Map([["k", inner]]), set: new Set() } } });
    const { any, rows } = view(t);
    for (const edit of [
      () => rows.pop(),
      () => (rows[0].id = 3),
      () => any.date.setTime(0),
      () => any.map.clear(),
      () => (any.map.get("k").a = 2),
      () => any.set.add(1),
    ]) {
      expect(edit).toThrow(TypeError);
    }
    expect([date, inner].some(Object.isFrozen)).toBe(false);
    t.any.more = 1;
    expect(view(t).any.date).toBe(any.date);
    expect(structuredClone(any)).toEqual({ date, map: new Map([["k", inner]]), set: new Set() });
  });

  test("reads nothing that did not change", () => {
    const map = new Map();
    const read = vi.spyOn(map, Symbol.iterator);
    const t = makeTable(schema, { initial: { any: [map, 1] } });
    view(t);
    expect(read).toHaveBeenCalled();
    read.mockClear();
    t.any[1] = 2;
    expect(view(t).any[1]).toBe(2);
    expect(read).not.toHaveBeenCalled();
  });

  test("an old one can be written back", () => {
    const t = makeTable(schema);
    const old = view(t);
    t.rows.pop();
    update(t, (d) => Object.assign(d, old));
    t.rows[1].id = 3;
    expect([t.rows, old.rows[1]]).toEqual([[{ id: 1 }, { id: 3 }], { id: 2 }]);
  });
});

test("what a listener does to its list of changes doesn't reach the next", () => {
  const t = makeTable({ a: "number?" });
  const heard = [];
  subscribe(t, (changes) => changes.pop().path.pop());
  subscribe(t, (changes) => heard.push(...changes));
  t.a = 1;
  expect(heard).toEqual([{ path: ["a"], before: undefined, after: 1 }]);
});
