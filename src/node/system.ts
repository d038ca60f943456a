// Paths and errors as the operating system has them.

import { type Dirent, readdirSync, realpathSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { display } from "../issues/display.js";

/** The path that a caller gave as text, as a URL, or as a `file:` URL's text. */
export function toPath(pathOrUrl: string | URL): string {
  // Not `instanceof`, here or below: under Jest, what Node makes belongs to another realm than our classes.
  if (Object.prototype.toString.call(pathOrUrl) === "[object URL]") return fileURLToPath(String(pathOrUrl));
  if (typeof pathOrUrl !== "string") throw new TypeError(`expected a path or a file URL, got ${display(pathOrUrl)}`);
  return pathOrUrl.startsWith("file://") ? fileURLToPath(pathOrUrl) : pathOrUrl;
}

/** What identifies a file, by whichever links it was reached. A pipe has only the name it was given. */
export function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}

/** Whether a path leads to a regular file: reading a pipe or a device might never end. */
export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** What a folder holds, in an order that is the same on every system. */
export function sortedEntries(folder: string): Dirent[] {
  return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** The path of the file at a `file:` URL, if there is one. */
export function fileAt(uri: string): string | undefined {
  // With a host, Windows would go to the network for it.
  if (!/^file:\/\/\/(?![/\\])/.test(uri)) return undefined;
  try {
    const path = fileURLToPath(uri);
    return isFile(path) ? path : undefined;
  } catch {
    return undefined;
  }
}

/** Whether an error came from the operating system. */
export function isSystemError(error: unknown): error is NodeJS.ErrnoException {
  return typeof error === "object" && error !== null && "syscall" in error && "message" in error;
}

/** A system error's cause in plain words, without its code and call. */
export function causeOf({ code, message }: NodeJS.ErrnoException): string {
  return code === "EISDIR" ? "it is a folder" : (/^\w+: ([^,]+),/.exec(message)?.[1] ?? message);
}
