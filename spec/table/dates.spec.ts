import { expect, test, vi } from "vitest";
import { makeTable, snapshot, subscribe, update, view } from "../../src/table/index.js";
import { refused } from "./refused.js";

const day = (n) => new Date(Date.UTC(2030, 0, n));
const stay = ["table", { from: ["Date", { min: "2030-01-01" }], to: "Date" }, { compare: [["from", "<", "to"]] }];
const booking = () => makeTable(stay, { initial: { from: day(1), to: day(9) } });

test("a Date is copied in, and stays a real Date", () => {
  const t = booking();
  const given = day(2);
  t.from = given;
  given.setFullYear(1999);
  expect(t.from).toStrictEqual(day(2));
  expect(structuredClone(t.from)).toStrictEqual(day(2));
  refused(t, () => (t.from = given), "from: expected");
  refused(t, () => (t.from = day(3).toJSON()), "from: expected Date");
});

test("its setters are edits", () => {
  const t = booking();
  const [{ from }, before, listener] = [t, view(t), vi.fn()];
  subscribe(t, listener);
  refused(t, () => from.setFullYear(1999), "from: expected");
  refused(t, () => from.setUTCDate(20), "from: ");
  refused(t, () => from.setTime(NaN), "from: expected Date");
  refused(t, () => update(t, (d) => d.to.setUTCDate(30) && (d.from = 1)));
  expect(from.setUTCDate(3)).toBe(+day(3));
  expect(t.from).toBe(from);
  expect(listener.mock.calls).toEqual([[[{ path: ["from"], before: day(1), after: day(3) }]]]);
  expect([before.from, view(t).from]).toEqual([day(1), day(3)]);
  expect(view(t).to).toBe(before.to);
  snapshot(t).from.setTime(0);
  expect(t.from).toEqual(day(3));
});

test("one that is stored twice is two, and one that is removed is free", () => {
  const t = makeTable(
    { a: { days: ["array", ["Date", { min: "2030-01-01" }]] }, b: "any?" },
    { initial: { a: { days: [day(1)] } } },
  );
  t.a.days.push(t.a.days[0]);
  t.b = t.a;
  t.a = t.b;
  t.a.days[1].setUTCDate(2);
  t.a.days.reverse();
  refused(t, () => t.a.days[1].setTime(0), "a.days[1]");
  t.a.days.pop().setTime(0);
  expect(t).toEqual({ a: { days: [day(2)] }, b: { days: [day(1), day(1)] } });
});

test("a transform may change the Date that it is given, and its output is known again", () => {
  const next = ["Date", { transform: (date) => (date.setUTCDate(date.getUTCDate() + 1) ? date : null) }];
  const piped = { _type: "date", _transform: (text) => new Date(text), _pipe: "Date" };
  const t = makeTable(
    { a: "Date", b: next, l: ["array", piped] },
    { initial: { a: day(1), b: day(5), l: ["2030-01-07"] } },
  );
  t.b = t.a;
  t.l = [...t.l, "2030-01-08"];
  expect(t).toEqual({ a: day(1), b: day(2), l: [day(7), day(8)] });
});

test("a table opens again from its own JSON", () => {
  const schema = {
    stay,
    maybe: { _anyOf: ["null", "Date"] },
    caught: ["Date", { catch: () => day(31) }],
    log: [
      "array",
      {
        _anyOf: [
          { k: { _const: "at" }, v: "Date" },
          { k: { _const: "text" }, v: "string" },
        ],
      },
    ],
    byName: { _type: "table", _values: { _ref: "when" } },
    either: { _type: ["Date", "string"] },
  };
  const root = { _defs: { when: "Date" }, _fields: schema };
  const text = day(4).toJSON();
  const log = [
    { k: "at", v: day(4) },
    { k: "text", v: text },
  ];
  const initial = { stay: booking(), maybe: day(2), caught: day(3), log, byName: { a: day(5) }, either: text };
  const saved = JSON.parse(JSON.stringify(makeTable(root, { initial })));
  const again = makeTable(root, { initial: saved });
  expect(again).toEqual(initial);
  expect(saved.maybe).toBe(day(2).toJSON());
  refused(again, () => again.stay.to.setTime(0));
  expect(() => makeTable(stay, { initial: { to: "2030-02-30T00:00:00.000Z" } })).toThrow("to: expected Date");
});

test("with coerce, ISO text can be written", () => {
  const t = makeTable({ when: ["Date", { coerce: true, max: "2030-06-01" }] });
  t.when = "2030-01-02";
  expect(t.when).toEqual(day(2));
  refused(t, () => t.when.setUTCMonth(11));
});
