// @vitest-environment happy-dom
import _ from "lodash";
import { act, createElement, memo, useSyncExternalStore } from "react";
import { createRoot } from "react-dom/client";
import { describe, expect, test, vi } from "vitest";
import { computed, createApp, h, nextTick, reactive, readonly, watchEffect } from "vue";
import { makeTable, snapshot, subscribe, update, view } from "../../src/table/index.js";
import { refused } from "./refused.js";

const { pop, shift, splice, unshift } = Array.prototype;
const numbers = (rules = {}) => makeTable({ l: ["array", "number", rules] }, { initial: { l: [3, 1, 2] } });

function callsOn(table) {
  const listener = vi.fn();
  subscribe(table, listener);
  return listener;
}

// The tests of effects come first: once a `push` or `splice` has thrown through Vue, it runs no effect again.
describe("Vue", () => {
  test("a synchronous effect doesn't break a removal", () => {
    const state = reactive(numbers({ unique: true }));
    let text = "";
    const stop = watchEffect(() => (text = state.l.join()), { flush: "sync" });
    _.pull(state.l, 3);
    expect(text).toBe("1,2");
    state.l.splice(0, 1);
    expect(text).toBe("2");
    stop();
  });

  test("effects go on after an edit that is refused inside update", () => {
    const state = reactive(numbers());
    let text = "";
    const stop = watchEffect(() => (text = state.l.join()), { flush: "sync" });
    refused(state, () => update(state, (draft) => draft.l.push("x")));
    state.l.push(4);
    expect(text).toBe("3,1,2,4");
    stop();
  });

  test("a read-only wrapper stays so", () => {
    const t = numbers();
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    readonly(t).l.push(4);
    warn.mockRestore();
    expect(t.l).toEqual([3, 1, 2]);
  });

  test("the calls take a wrapped table, and a component follows it", async () => {
    const t = numbers();
    const state = reactive(t);
    const listener = callsOn(state.l);
    const element = document.createElement("div");
    const app = createApp({ render: () => state.l.map((n) => h("i", n)) });
    app.mount(element);
    update(state, (draft) => {
      draft.l.splice(0, 1);
      draft.l.push(9);
    });
    await nextTick();
    expect([element.textContent, listener.mock.calls.length]).toEqual(["129", 1]);
    expect(structuredClone(snapshot(state))).toEqual({ l: [1, 2, 9] });
    expect(view(state)).toBe(view(t));
    expect(() => snapshot(Object.create(t))).toThrow("needs a table");
    app.unmount();
  });

  test("a refused method changes nothing, and an accepted one is seen", () => {
    const t = numbers({ unique: true });
    const state = reactive(t);
    const text = computed(() => state.l.join());
    refused(t, () => state.l.push(4, "x"), "l[4]");
    refused(t, () => state.l.fill(0), "repeats");
    refused(t, () => unshift.call(state.l, "x"), "l[0]");
    expect(text.value).toBe("3,1,2");
    state.l.sort();
    expect(text.value).toBe("1,2,3");
  });
});

describe.each([
  ["directly", (t) => t.l],
  ["through Vue", (t) => reactive(t).l],
  ["through an empty proxy", (t) => new Proxy(t.l, {})],
])("a removal made %s", (_name, listOf) => {
  const removals = [
    ["splice", (l) => l.splice(0, 1), [1, 2]],
    ["pop", (l) => l.pop(), [3, 1]],
    ["shift", (l) => l.shift(), [1, 2]],
    ["lodash's pull", (l) => _.pull(l, 3), [1, 2]],
    ["lodash's remove", (l) => _.remove(l, (n) => n === 1), [3, 2]],
    ["lodash's pullAt", (l) => _.pullAt(l, 2), [3, 1]],
    ["a borrowed splice", (l) => splice.call(l, 0, 1), [1, 2]],
    ["a borrowed splice of the end", (l) => splice.call(l, 1), [3]],
    ["a borrowed splice that inserts", (l) => splice.call(l, 0, 2, 7), [7, 2]],
    ["a borrowed shift", (l) => shift.call(l), [1, 2]],
    ["a borrowed pop", (l) => pop.call(l), [3, 1]],
  ];

  test.each(removals)("with %s is one edit", (_how, remove, left) => {
    const t = numbers({ unique: true });
    const listener = callsOn(t);
    expect(remove(listOf(t))).toEqual(remove([3, 1, 2]));
    expect(listener.mock.calls).toEqual([[[{ path: ["l"], before: [3, 1, 2], after: left }]]]);
    const full = numbers({ min: 3 });
    refused(full, () => remove(listOf(full)), "at least 3 items");
  });

  test("leaves the other items attached, and transforms none again", () => {
    const doubled = ["number", { transform: (n) => n * 2 }];
    const t = makeTable({ l: ["array", { _anyOf: [doubled, { n: doubled }] }] }, { initial: { l: [1, 2, { n: 3 }] } });
    const last = t.l[2];
    splice.call(listOf(t), 0, 1);
    listOf(t).unshift(4);
    unshift.call(listOf(t), 8);
    listOf(t).reverse();
    expect(t.l).toEqual([{ n: 6 }, 4, 8, 16]);
    expect(t.l[0]).toBe(last);
  });
});

test("writes that merely look like a method's are judged one by one", () => {
  const t = numbers({ unique: true });
  const { l } = t;
  refused(t, () => (l[0] = l[1]), "repeats");
  refused(t, () => 1 in l && (l[0] = l[1]), "repeats");
  refused(t, () => l.map((n, at) => at === 1 && (l[0] = n)), "repeats");
  refused(t, () => (l[0] = l.slice()[2]), "repeats");
  refused(t, () => (l[3] = [].concat(l)[2]), "repeats");
  refused(t, () => delete l[l.length - 1], "required");
  refused(t, () => [...l] && delete l[2], "required");
});

describe.each(["forEach", "at", "slice", "map"])("after %s is looked up but not called", (name) => {
  const doubled = ["number", { transform: (n) => n * 2 }];
  const calls = [[splice, 0, 1], [splice, 2, 1], [splice, 0, 2, 0], [splice, 1, 0, 0], [shift], [unshift, 0]];

  test.each(calls)("a borrowed %o %s %s moves items as they are", (method, ...args) => {
    for (const wrap of [(l) => l, (l) => new Proxy(l, {})]) {
      const l = makeTable(["array", doubled], { initial: [1, 2, 3, 4] });
      const plain = [...l];
      expect(l[name] && method.apply(wrap(l), args)).toEqual(method.apply(plain, args));
      expect(snapshot(l)).toEqual(plain);
    }
  });

  test("a refused removal leaves the items", () => {
    const t = numbers({ min: 3 });
    refused(t, () => t.l[name] && _.pullAt(t.l, 0), "at least 3 items");
  });
});

describe("a write that is taken for a borrowed method's", () => {
  const lookAlike = (l) => {
    l[0] = Array.prototype.slice.call(l)[2];
  };

  test("is made before the table is read, copied or edited", () => {
    const [t, other] = [numbers(), numbers()];
    lookAlike(t.l);
    other.l = t.l;
    expect(other.l).toEqual([2, 1, 2]);
    const fresh = numbers();
    lookAlike(fresh.l);
    expect(view(fresh).l).toEqual([2, 1, 2]);
  });

  test("is in the next view if a wrapped map made it", () => {
    const t = numbers();
    const l = new Proxy(t.l, {});
    l.map((n, at) => at > 0 && (l[at - 1] = n));
    expect(view(t).l).toEqual([1, 2, 2]);
  });

  test("is heard of though nothing follows, and is input like any other", async () => {
    const l = makeTable(["array", ["number", { transform: (n) => n * 2 }]], { initial: [1, 2, 3] });
    const listener = callsOn(l);
    lookAlike(l);
    await null;
    expect(listener.mock.calls).toEqual([[[{ path: [0], before: 2, after: 12 }]]]);
  });

  test.each([(t) => t, reactive])("is judged and undone with its update", async (wrap) => {
    const t = numbers({ unique: true });
    refused(t, () => update(wrap(t), ({ l }) => lookAlike(l)), "repeats");
    const loose = numbers();
    expect(() => update(wrap(loose), ({ l }) => lookAlike(l) ?? l.missing())).toThrow(TypeError);
    await null;
    expect(loose.l).toEqual([3, 1, 2]);
  });

  test("doesn't put off the refusal of the next", () => {
    const { l } = reactive(numbers());
    lookAlike(l);
    expect(() => (l[1] = "x")).toThrow("expected number");
    expect(l).toEqual([2, 1, 2]);
  });

  test("is reported if it is refused, and costs no second item", () => {
    const report = vi.fn();
    vi.stubGlobal("reportError", report);
    const { l } = numbers();
    if (l[l.length - 1] === 2) delete l[2];
    l.length--;
    vi.unstubAllGlobals();
    expect([l, report.mock.calls[0][0].message]).toEqual([[3, 1], expect.stringContaining("required")]);
  });
});

test("React renders what changed, and nothing for a refused edit", async () => {
  vi.stubGlobal("IS_REACT_ACT_ENVIRONMENT", true);
  const t = makeTable({ todos: ["array", { text: "string" }] }, { initial: { todos: [{ text: "a" }, { text: "b" }] } });
  const rendered = [];
  const Row = memo(({ todo }) => rendered.push(todo.text) && createElement("li", null, todo.text));
  function List() {
    const { todos } = useSyncExternalStore(
      (listener) => subscribe(t, listener),
      () => view(t),
    );
    return todos.map((todo) => createElement(Row, { key: todo.text, todo }));
  }
  const element = document.createElement("ul");
  const root = createRoot(element);
  await act(() => root.render(createElement(List)));
  await act(async () => (t.todos[1].text = "c"));
  await act(async () => refused(t, () => (t.todos[0].text = 1)));
  await act(async () => t.todos.unshift({ text: "d" }));
  await act(async () => (t.todos = t.todos.filter(({ text }) => text !== "a")));
  expect([element.textContent, rendered]).toEqual(["dc", ["a", "b", "c", "d"]]);
  await act(() => root.unmount());
});
