/**
 * The released results that were wrong, each as `{ release, id, reason, correct }`. `correct` is given the released
 * result and returns the right one. README.md has an example.
 */
export const corrections = [];
