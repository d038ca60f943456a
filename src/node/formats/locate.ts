import type { Path } from "../../issues/issue.js";
import type { Spot } from "./document.js";

/**
 * Told of each value in a text, after the table or array that holds it. `keyOffset` is its key's, or its own where it
 * has none. `isPassing` marks a table that is only named on the way to another, as `a` is in TOML's `[a.b]`.
 */
export type Visit = (path: Path, keyOffset: number, offset: number, isPassing?: boolean) => void;

/** One step of the paths that are looked for. Its offsets stay at -1 if the text lacks it. */
class Step {
  keyOffset = -1;
  offset = -1;
  readonly next = new Map<string, Step>();
}

/** Finds any number of spots in one walk over a well-formed text. */
export function locate(spots: readonly Spot[], walk: (visit: Visit) => void): number[] {
  const root = new Step();
  const trails = spots.map(({ path }) => {
    const trail = [root];
    for (const key of path) {
      const { next } = trail[trail.length - 1];
      const step = next.get(String(key)) ?? new Step();
      next.set(String(key), step);
      trail.push(step);
    }
    return trail;
  });
  const open: (Step | undefined)[] = [];
  walk((path, keyOffset, offset, isPassing) => {
    const depth = path.length;
    const step = depth === 0 ? root : open[depth - 1]?.next.get(String(path[depth - 1]));
    open[depth] = step;
    if (!step || (isPassing && step.offset >= 0)) return;
    step.keyOffset = keyOffset;
    step.offset = offset;
  });
  return trails.map((trail, index) => {
    const step = trail.findLast(({ offset }) => offset >= 0) as Step;
    return spots[index].isKey && step === trail.at(-1) ? step.keyOffset : step.offset;
  });
}
