import type { Callable, Constant } from "../descriptor/node.js";
import { display } from "../issues/display.js";
import { copyDeep } from "../values/copy.js";
import { MAX_DEPTH } from "../values/depth.js";
import { isEqual } from "../values/equal.js";
import type { Run } from "./run.js";

type Invoke = (fn: (...args: unknown[]) => unknown, value: unknown) => unknown;

/** Whether a function's result is to be awaited. */
export const isPromise = (result: unknown): result is PromiseLike<unknown> =>
  typeof result === "object" && typeof (result as PromiseLike<unknown> | null)?.then === "function";

/** A promise is a truthy object, and would count as a pass. */
function refuse(promise: PromiseLike<unknown>): never {
  // The TypeError is the report; a rejection that nobody awaits would also end the process.
  promise.then(undefined, () => {});
  throw new TypeError(`validation is synchronous, but a function returned a ${display(promise)}; use validateAsync`);
}

const withValue: Invoke = (fn, value) => (value === undefined ? fn() : fn(value));

/** Each try of a union makes its own copy of a table with defaults, so equal values count as the same. */
function isSame(a: unknown, b: unknown): boolean {
  try {
    return isEqual(a, b, MAX_DEPTH);
  } catch {
    return false;
  }
}

/** Calls a descriptor's function on the value at `depth`, or recalls what it gave there before. */
export function call(callable: Callable, value: unknown, run: Run, depth: number, invoke = withValue): unknown {
  const fn = callable.fn as (...args: unknown[]) => unknown;
  if (callable.builtIn) return fn(value);
  const earlier = run.memo?.callsAt(run.path, depth);
  const same = earlier?.find((one) => one.fn === fn && one.invoke === invoke && isSame(one.value, value));
  let result = same?.result;
  if (!same) {
    try {
      result = invoke(fn, value);
    } catch (error) {
      // So near the root, an overflow of the stack is the function's doing, not the data's.
      if (depth < 50) run.usersError = error;
      throw error;
    }
    earlier?.push({ fn, invoke, value, result });
  }
  return isPromise(result) ? (run.awaited ?? refuse)(result) : result;
}

/** A fresh value from `_default` or `_catch`. */
export function produce(source: Constant | Callable, input: unknown, run: Run, depth: number): unknown {
  if ("fn" in source) return call(source, input, run, depth);
  return typeof source.value === "object" ? copyDeep(source.value, MAX_DEPTH) : source.value;
}
