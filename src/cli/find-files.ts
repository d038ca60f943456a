import { accessSync, constants, type Dirent, fstatSync, type Stats, statSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { listChoices } from "../issues/display.js";
import { extensionOf, folderExtensions } from "../node/formats/names.js";
import { causeOf, isSystemError, realPathOf, sortedEntries } from "../node/system.js";
import type { Arguments, Option } from "./command.js";
import { excluding, type Pattern, patternIn } from "./patterns.js";
import type { Failure } from "./reports/report.js";
import { count } from "./reports/summary.js";

export const EXCLUDE: Option = { takes: "PATTERN", help: "files and folders to leave out; may be repeated" };

/** The folders that no search enters. */
export const SKIPPED: ReadonlySet<string> = new Set(["node_modules", ".git"]);

/** The files that the operands stand for, each once. A search passes over the real paths in `schemaFiles`. */
export function findFiles(operands: string[], args: Arguments, schemaFiles: Iterable<string> = []): Search {
  const search = new Search(new Set(schemaFiles), excluding(args.values.get("exclude") ?? []));
  for (const operand of new Set(operands)) search.add(operand);
  if (search.files.length + search.failures.length === 0) {
    search.failures.push({ file: operands[0], message: "no file found: --exclude leaves none" });
  }
  return search;
}

class Search {
  readonly files: string[] = [];
  readonly failures: Failure[] = [];
  private readonly seen = new Set<string>();
  /** The real paths of the TOML files in searched folders. */
  private readonly toml = new Set<string>();
  /** The folders that the current operand has led to, and how many data files they hold. */
  private folders = new Set<string>();
  private found = 0;

  constructor(
    private readonly schemaFiles: Set<string>,
    private readonly isExcluded: (path: string) => boolean,
  ) {}

  /** What the closing count should add. */
  get remarks(): string[] {
    const left = [...this.toml].filter((real) => !this.seen.has(real)).length;
    return left > 0 ? [`passed over ${count(left, "TOML file")}, which a pattern such as "**/*.toml" would name`] : [];
  }

  add(operand: string): void {
    if (operand === "-") {
      this.files.push(operand);
      return;
    }
    const { folder = operand, pattern } = patternIn(operand) ?? {};
    attempt(operand, this.failures, () => {
      const isFolder = statSync(folder).isDirectory();
      if (this.isExcluded(folder)) return;
      if (isFolder) this.search(operand, folder, pattern);
      else this.addFile(operand);
    });
  }

  private search(operand: string, root: string, pattern: Pattern | undefined): void {
    const failures = this.failures.length;
    this.found = 0;
    this.folders = new Set();
    // A link to a folder above would lead to everything beside this one.
    for (let path = realPathOf(root); path !== dirname(path); path = dirname(path)) this.folders.add(dirname(path));
    this.visit(root, realPathOf(root), pattern, []);
    if (this.found > 0 || this.failures.length > failures) return;
    const message = pattern
      ? "no file matches the pattern"
      : `no file found: looked for ${listChoices(folderExtensions)}, other than the schema`;
    this.failures.push({ file: operand, message: [message, ...this.remarks].join("; ") });
  }

  /** `trail` leads here from the folder that the pattern starts in. */
  private visit(folder: string, realFolder: string, pattern: Pattern | undefined, trail: string[]): void {
    // A folder that the pattern matches is searched like one that was named.
    const isWhole = !pattern || (trail.length > 0 && pattern.covers(trail.join("/")));
    if (!isWhole && trail.length > pattern.depth) return;
    this.folders.add(realFolder);
    for (const entry of sortedEntries(folder)) {
      // Not `join`, which would resolve a ".." after a link by its spelling.
      const path = folder === "." ? entry.name : folder + (folder.endsWith(sep) ? "" : sep) + entry.name;
      if (SKIPPED.has(entry.name) || this.isExcluded(path)) continue;
      const way = [...trail, entry.name];
      const extension = extensionOf(entry.name);
      const isData = (isWhole && folderExtensions.includes(extension)) || pattern?.names(way.join("/")) === true;
      attempt(path, this.failures, () => {
        const real = entry.isSymbolicLink() ? realPathOf(path) : join(realFolder, entry.name);
        const kind = kindOf(entry, path, isData);
        if (kind?.isDirectory() && !this.folders.has(real)) this.visit(path, real, pattern, way);
        if (!kind?.isFile() || this.schemaFiles.has(real)) return;
        if (isWhole && extension === ".toml") this.toml.add(real);
        if (!isData || isOutput(path)) return;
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
}

/** Does some work on a file or folder, and adds to `failures` if that can't be read. */
export function attempt(file: string, failures: Failure[], work: () => void): void {
  try {
    work();
  } catch (error) {
    if (!isSystemError(error)) throw error;
    failures.push({ file, message: `cannot read: ${causeOf(error)}` });
  }
}

/** With `infer . > schema.json`, the shell has already put an empty file in the folder. */
export function isOutput(path: string): boolean {
  const output = fstatSync(1, { bigint: true });
  if (!output.isFile()) return false;
  const { dev, ino } = statSync(path, { bigint: true });
  return dev === output.dev && ino === output.ino;
}

/** What an entry is, or leads to. A broken link matters only if it is named like a data file. */
function kindOf(entry: Dirent, path: string, isData: boolean): Dirent | Stats | undefined {
  try {
    return entry.isSymbolicLink() ? statSync(path) : entry;
  } catch (error) {
    if (isData) throw error;
    return undefined;
  }
}
