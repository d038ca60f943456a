import type { Spot } from "../document.js";
import { Tokens } from "./tokens.js";
import { walkJson } from "./walk.js";

/** One step of the paths that are looked for. Its offsets stay at -1 if the text lacks it. */
class Step {
  keyOffset = -1;
  offset = -1;
  readonly next = new Map<string, Step>();
}

/** Finds any number of spots in one pass over a well-formed JSON or JSONC text. */
export function locateInJson(spots: readonly Spot[], text: string): number[] {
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
  const tokens = new Tokens(text, "jsonc");
  const open: (Step | undefined)[] = [];
  walkJson(tokens, (path, keyOffset) => {
    const depth = path.length;
    const step = depth === 0 ? root : open[depth - 1]?.next.get(String(path[depth - 1]));
    open[depth] = step;
    if (!step) return;
    step.keyOffset = keyOffset;
    step.offset = tokens.start;
  });
  return trails.map((trail, index) => {
    const step = trail.findLast(({ offset }) => offset >= 0) as Step;
    return spots[index].isKey && step === trail.at(-1) ? step.keyOffset : step.offset;
  });
}
