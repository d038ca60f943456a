import { readdirSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { expect } from "vitest";
import { openBuild, recordings, root } from "./build.js";
import { corrections } from "./corrections.js";

/** The versions that have been recorded. */
export const releases = readdirSync(recordings).filter((name) => !name.startsWith("."));

/** The package as it is built in this checkout. */
export const current = openBuild(root);

/** The corrections that have changed an expectation so far. */
export const applied = new Set();

/** What a release recorded under this id, after the corrections. */
export function corrected(release: string, id: string, recorded) {
  let expected = recorded;
  for (const correction of corrections) {
    const matches = typeof correction.id === "string" ? correction.id === id : id.search(correction.id) >= 0;
    if (correction.release !== release || !matches) continue;
    const before = JSON.stringify(expected);
    expected = correction.correct(structuredClone(expected));
    if (JSON.stringify(expected) !== before) applied.add(correction);
  }
  return expected;
}

/** Fails unless `actual` has all that the release had. An object may gain fields; a list or an output may not. */
export function expectKept(release: string, id: string, actual, recorded) {
  const expected = corrected(release, id, recorded);
  if (isDeepStrictEqual(actual, expected)) return; // Nearly always so, and much faster than the matchers.
  const label = `broken since ${release}: «${id}»`;
  expect.soft({ result: actual }, label).toMatchObject({ result: expected });
  if (expected?.ok === true) expect.soft(actual?.output, label).toStrictEqual(expected.output);
}
