/**
 * What an instance says of itself through its class's `valueOf`, or else its `toString`. That is all that can be seen of
 * private fields. `undefined` if it has neither.
 */
export function stateOf(instance: object): unknown {
  for (const method of ["valueOf", "toString"] as const) {
    try {
      const state: unknown = instance[method]();
      const isOfItsClass = Object(state) === state && Object.getPrototypeOf(state) === Object.getPrototypeOf(instance);
      if (!isOfItsClass && state !== Object.prototype.toString.call(instance)) return state;
    } catch {
      // Temporal's `valueOf` throws by design.
    }
  }
  return undefined;
}

/** Whether a table has no class of its own, in this realm or another. */
export function isPlain(table: object): boolean {
  const prototype = Object.getPrototypeOf(table);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}
