import { makeTable, subscribe, view } from "plainshape";
import { median, milliseconds, printTable, race } from "./race.js";

const numbers = Array.from({ length: 1000 }, (_, index) => index);

function record(size, values, make) {
  const initial = Object.fromEntries(Array.from({ length: size }, (_, index) => [`key${index}`, make(index)]));
  return makeTable({ _type: "table", _values: values }, { initial });
}

function pushes(count) {
  const list = makeTable({ items: ["array", "number", { default: [] }] }).items;
  return milliseconds(() => {
    for (let index = 0; index < count; index++) list.push(index);
  });
}

const write = (target, key) => (value) => (target[key] = value);

/** A write to one of `size` rows, in pages of 100, with a listener that takes a new view. */
function watchedWrite(size) {
  const page = numbers.slice(0, 100).map((hp) => ({ hp }));
  const pages = makeTable(["array", ["array", { hp: "number" }]], { initial: Array(size / 100).fill(page) });
  subscribe(pages, () => view(pages));
  return write(pages[0][50], "hp");
}

export function benchTables() {
  const bare = new Proxy(
    { hp: 1, name: "" },
    { set: (target, key, value, receiver) => Reflect.set(target, key, value, receiver) },
  );
  const lean = new Proxy({ hp: 1, name: "" }, { set: (target, key, value) => Reflect.set(target, key, value) });
  const player = { hp: ["number", { min: 0 }], name: "string" };
  const initial = { hp: 1, name: "" };
  const [small, large] = [100, 100_000].map((size) => record(size, "number", Number));
  const [few, many] = [100, 100_000].map((size) => record(size, { hp: "number" }, (hp) => ({ hp })));
  const times = race(
    {
      "bare Proxy, Reflect.set with the receiver": write(bare, "hp"),
      "bare Proxy, Reflect.set without it": write(lean, "hp"),
      "checked field": write(makeTable(player, { initial }), "hp"),
      "checked field, table incomplete": write(makeTable(player), "hp"),
      "checked field under a _refine": write(makeTable(["table", player, { refine() {} }], { initial }), "hp"),
      "entry among 100": write(small, "key50"),
      "entry among 100,000": write(large, "key50"),
      "nested field among 100": write(few.key50, "hp"),
      "nested field among 100,000": write(many.key50, "hp"),
      "with a listener and a view, 100 rows": watchedWrite(100),
      "with a listener and a view, 100,000 rows": watchedWrite(100_000),
    },
    numbers,
  );
  printTable(
    "Table writes",
    Object.entries(times).map(([work, ns]) => ({ work, ns })),
  );
  const rows = [10_000, 100_000].map((count) => ({
    pushes: String(count),
    ms: median(Array.from({ length: 9 }, () => pushes(count))),
  }));
  printTable("Table pushes", rows);
}
