import { lstatSync, type Stats, statSync } from "node:fs";
import { namesOf, type Registry } from "../descriptor/registry.js";
import { pathText, pathTypes } from "../descriptor/type-names.js";

type PathType = (typeof pathTypes)[number];

const tests: Record<PathType, (entry: Stats) => boolean> = {
  path: () => true,
  file: (entry) => entry.isFile(),
  dir: (entry) => entry.isDirectory(),
  link: (entry) => entry.isSymbolicLink(),
  fifo: (entry) => entry.isFIFO(),
  socket: (entry) => entry.isSocket(),
  block: (entry) => entry.isBlockDevice(),
  char: (entry) => entry.isCharacterDevice(),
  device: (entry) => entry.isBlockDevice() || entry.isCharacterDevice(),
};

function isPath(type: PathType, value: unknown): boolean {
  if (typeof value !== "string") return false;
  // A link is a path even when its target is gone; the other types ask what it leads to.
  const look = type === "link" || type === "path" ? lstatSync : statSync;
  try {
    const entry = look(value, { throwIfNoEntry: false });
    return entry !== undefined && tests[type](entry);
  } catch {
    // Too long, looping, out of reach or holding a NUL: the data's fault, so a verdict and not an exception.
    return false;
  }
}

/** Adds the types `path file dir link fifo socket block char device`, which look at the file system on every check. */
export function registerPathTypes(registry?: Registry): void {
  const names = namesOf(registry);
  for (const type of pathTypes) names.register(type, (value: unknown) => isPath(type, value), pathText(type));
}
