import type { Registry } from "../../descriptor/registry.js";
import { validateTable } from "../../validate/calls.js";
import { Kind } from "../../values/kinds.js";
import type { Default, Shape } from "./shape.js";
import { Writer } from "./write.js";

/**
 * Marks the defaults that their own schemas refuse, or that fill each other in without end. Published schemas have
 * many, and each would make valid data fail.
 */
export function markBrokenDefaults(defaults: [Default, Shape][], registry: Registry): void {
  // First as they stand, so that a broken default doesn't take along the one that it would be filled into.
  for (const transform of [false, true]) {
    for (let isSettled = false; !isSettled; ) {
      const left = defaults.filter(([{ isBroken }]) => !isBroken);
      if (left.length === 0) return;
      const all = new Writer().document({ kinds: Kind.Array, tuple: left.map(([, shape]) => shape) });
      const values = left.map(([{ value }]) => value);
      const result = validateTable(values, all, { transform, registry, maxIssues: Number.MAX_SAFE_INTEGER });
      isSettled = result.ok;
      if (!result.ok) for (const { path } of result.issues) left[Number(path[0] ?? 0)][0].isBroken = true;
    }
  }
}
