import type { Callable, Constant } from "../descriptor/node.js";
import { copyDeep } from "../values/copy.js";
import { MAX_DEPTH } from "../values/depth.js";
import { isEqual } from "../values/equal.js";
import type { Run } from "./run.js";

type Invoke = (fn: (...args: unknown[]) => unknown, value: unknown) => unknown;

/** Whether a function's result is to be awaited. */
export const isPromise = (result: unknown): result is PromiseLike<unknown> =>
  typeof result === "object" && typeof (result as PromiseLike<unknown> | null)?.then === "function";

const withValue: Invoke = (fn, value) => (value === undefined ? fn() : fn(value));

/** Each try of a union makes its own copy of a table with defaults, so equal values count as the same. */
function isSame(a: unknown, b: unknown): boolean {
  try {
    return isEqual(a, b, MAX_DEPTH);
  } catch {
    return false;
  }
}

/** Calls a descriptor's function on the value at `depth`, or recalls what it gave there before. That may be a promise. */
export function startCall(callable: Callable, value: unknown, run: Run, depth: number, invoke = withValue): unknown {
  const fn = callable.fn as (...args: unknown[]) => unknown;
  const earlier = run.memo?.callsAt(run.path, depth);
  const same = earlier?.find((one) => one.fn === fn && one.invoke === invoke && isSame(one.value, value));
  if (same) return same.result;
  try {
    let result = invoke(fn, value);
    if (isPromise(result)) {
      result = Promise.resolve(result);
      // The walk may end without it, and a rejection that nobody handles would end the process.
      (result as Promise<unknown>).catch(() => {});
    }
    earlier?.push({ fn, invoke, value, result });
    return result;
  } catch (error) {
    // So near the root, an overflow of the stack is the function's doing, not the data's.
    if (depth < 50) run.usersError = error;
    throw error;
  }
}

/** The value that a call came to. A promise is truthy and would count as a pass, so a synchronous run refuses one. */
export function finishCall(result: unknown, run: Run): unknown {
  if (!isPromise(result)) return result;
  if (run.awaited) return run.awaited(result);
  throw new TypeError("validation is synchronous, but a function returned a Promise; use validateAsync");
}

/** The result of a descriptor's function for the value at `depth`. */
export function call(callable: Callable, value: unknown, run: Run, depth: number): unknown {
  return callable.builtIn ? callable.fn(value as never) : finishCall(startCall(callable, value, run, depth), run);
}

/** A fresh value from `_default` or `_catch`. */
export function produce(source: Constant | Callable, input: unknown, run: Run, depth: number): unknown {
  if ("fn" in source) return call(source, input, run, depth);
  return typeof source.value === "object" ? copyDeep(source.value, MAX_DEPTH) : source.value;
}
