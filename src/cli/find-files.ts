import { accessSync, constants, type Dirent, fstatSync, readdirSync, type Stats, statSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { listChoices } from "../issues/display.js";
import { formatByExtension, formatOf } from "../node/formats/names.js";
import { causeOf, isSystemError, realPathOf } from "../node/system.js";
import type { Failure } from "./reports/report.js";

const SKIPPED = new Set(["node_modules", ".git"]);

/** The files that the operands stand for, each once. A search passes over the real paths in `schemaFiles`. */
export function findFiles(operands: string[], schemaFiles: Iterable<string> = []): Search {
  const search = new Search(new Set(schemaFiles));
  for (const operand of new Set(operands)) search.add(operand);
  return search;
}

class Search {
  readonly files: string[] = [];
  readonly failures: Failure[] = [];
  private readonly seen = new Set<string>();
  /** The folders that the current operand has led to, and how many data files they hold. */
  private folders = new Set<string>();
  private found = 0;

  constructor(private readonly schemaFiles: Set<string>) {}

  add(operand: string): void {
    if (operand === "-") this.files.push(operand);
    else this.attempt(operand, () => (statSync(operand).isDirectory() ? this.search(operand) : this.addFile(operand)));
  }

  private search(root: string): void {
    const failures = this.failures.length;
    this.found = 0;
    this.folders = new Set();
    // A link to a folder above would lead to everything beside this one.
    for (let path = realPathOf(root); path !== dirname(path); path = dirname(path)) this.folders.add(dirname(path));
    this.visit(root, realPathOf(root));
    if (this.found > 0 || this.failures.length > failures) return;
    const message = `no file found: looked for ${listChoices([...formatByExtension.keys()])}, other than the schema`;
    this.failures.push({ file: root, message });
  }

  private visit(folder: string, realFolder: string): void {
    this.folders.add(realFolder);
    for (const entry of readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1))) {
      if (SKIPPED.has(entry.name)) continue;
      // Not `join`, which would resolve a ".." after a link by its spelling.
      const path = folder === "." ? entry.name : folder + (folder.endsWith(sep) ? "" : sep) + entry.name;
      this.attempt(path, () => {
        const real = entry.isSymbolicLink() ? realPathOf(path) : join(realFolder, entry.name);
        const kind = kindOf(entry, path);
        if (kind?.isDirectory() && !this.folders.has(real)) this.visit(path, real);
        if (!kind?.isFile() || !formatOf(entry.name) || this.schemaFiles.has(real) || isOutput(path)) return;
        this.found++;
        this.addFile(path, real);
      });
    }
  }

  private addFile(path: string, real = realPathOf(path)): void {
    if (this.seen.has(real)) return;
    this.seen.add(real);
    // Known now, it counts for the exit status even if the run stops early.
    accessSync(path, constants.R_OK);
    this.files.push(path);
  }

  private attempt(file: string, work: () => void): void {
    try {
      work();
    } catch (error) {
      if (!isSystemError(error)) throw error;
      this.failures.push({ file, message: `cannot read: ${causeOf(error)}` });
    }
  }
}

/** With `infer . > schema.json`, the shell has already put an empty file in the folder. */
function isOutput(path: string): boolean {
  const output = fstatSync(1, { bigint: true });
  if (!output.isFile()) return false;
  const { dev, ino } = statSync(path, { bigint: true });
  return dev === output.dev && ino === output.ino;
}

/** What an entry is, or leads to. A broken link matters only if it is named like a data file. */
function kindOf(entry: Dirent, path: string): Dirent | Stats | undefined {
  try {
    return entry.isSymbolicLink() ? statSync(path) : entry;
  } catch (error) {
    if (formatOf(entry.name)) throw error;
    return undefined;
  }
}
