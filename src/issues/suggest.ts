import { display } from "./display.js";

/** Whether at most `edits` insertions, removals, replacements or swaps turn `a` from `i` into `b` from `j`. */
export function isWithin(a: string, i: number, b: string, j: number, edits: number): boolean {
  while (i < a.length && a[i] === b[j]) {
    i++;
    j++;
  }
  if (Math.abs(a.length - i - (b.length - j)) > edits) return false;
  if (i >= a.length || j >= b.length) return true;
  const left = edits - 1;
  return (
    left >= 0 &&
    (isWithin(a, i + 1, b, j + 1, left) ||
      isWithin(a, i + 1, b, j, left) ||
      isWithin(a, i, b, j + 1, left) ||
      (a[i] === b[j + 1] && a[i + 1] === b[j] && isWithin(a, i + 2, b, j + 2, left)))
  );
}

/** The candidate that `word` most likely misspells. */
export function nearMiss(word: string, candidates: Iterable<unknown>): string | undefined {
  if (word.length > 80) return undefined;
  const lower = word.toLowerCase();
  // In a short word, a couple of edits reach too many unrelated ones.
  let edits = word.length > 5 ? 2 : word.length > 2 ? 1 : 0;
  let best: string | undefined;
  for (const candidate of candidates) {
    if (typeof candidate !== "string" || candidate === word) continue;
    while (edits >= 0 && isWithin(lower, 0, candidate.toLowerCase(), 0, edits)) {
      best = candidate;
      edits--;
    }
  }
  return best;
}

/** The end of a message that suggests a near miss; empty when there is none. */
export function didYouMean(word: unknown, candidates: Iterable<unknown>): string {
  const match = typeof word === "string" ? nearMiss(word, candidates) : undefined;
  return match === undefined ? "" : `; did you mean ${display(match)}?`;
}
