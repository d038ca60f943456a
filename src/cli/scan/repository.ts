import { existsSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve } from "node:path";
import { formatOf } from "../../node/formats/names.js";
import { SchemaFiles } from "../../node/schemas/schema-file.js";
import { isFile, sortedEntries } from "../../node/system.js";
import { attempt, isOutput, SKIPPED } from "../find-files.js";
import { type Pattern, pathFrom, patternIn } from "../patterns.js";
import type { Failure } from "../reports/report.js";
import { Ignored } from "./gitignore.js";
import { type Rule, SETTINGS, Settings } from "./settings.js";

/** A data file, and what plainshape.json says about it. */
export interface Entry {
  path: string;
  settings: Settings | undefined;
  rule: Rule | undefined;
}

/** What holds inside one folder. */
interface Scope {
  ignored: Ignored;
  settings: Settings | undefined;
}

/** Finds the data files of a repository. Like Git, it doesn't follow links to folders. */
export class Repository {
  /** By absolute path. */
  readonly entries = new Map<string, Entry>();
  readonly failures: Failure[] = [];
  /** The settings whose whole folder was searched. */
  readonly searched = new Set<Settings>();
  private readonly scopes = new Map<string, Scope>();
  private readonly settingsFiles = new SchemaFiles(() => {});
  /** How many files the operands have led to, some of them twice. */
  private found = 0;

  constructor(private readonly isExcluded: (path: string) => boolean) {}

  /** Adds a file, a folder or a pattern. What is named counts even if Git ignores it. */
  add(operand: string): void {
    const { folder = operand, pattern } = patternIn(operand) ?? {};
    attempt(operand, this.failures, () => {
      const isFolder = statSync(folder).isDirectory();
      const scope = this.scopeOf(isFolder ? folder : dirname(operand));
      if (this.isExcluded(folder) || scope.settings?.excludes(folder)) return;
      if (!isFolder) return this.addFile(operand, scope, true);
      const before = this.found + this.failures.length;
      this.visit(folder, folder, pattern);
      if (this.found + this.failures.length > before) return;
      const message = pattern ? "no file matches the pattern" : "no file found: looked for JSON, YAML and TOML";
      this.failures.push({ file: operand, message });
    });
  }

  private visit(folder: string, top: string, pattern: Pattern | undefined): void {
    const scope = this.scopeOf(folder);
    const { ignored, settings } = scope;
    if (settings && !pattern && resolve(settings.file.name) === resolve(folder, SETTINGS)) this.searched.add(settings);
    for (const entry of sortedEntries(folder)) {
      const path = join(folder, entry.name);
      const isFolder = entry.isDirectory();
      if (SKIPPED.has(entry.name) || ignored.has(isFolder ? `${entry.name}/` : entry.name)) continue;
      if (this.isExcluded(path) || settings?.excludes(path)) continue;
      attempt(path, this.failures, () => {
        if (isFolder) this.visit(path, top, pattern);
        else if (!pattern || pattern.selects(pathFrom(top, path))) this.addFile(path, scope, false);
      });
    }
  }

  private addFile(path: string, { settings }: Scope, isNamed: boolean): void {
    const isSettings = basename(path) === SETTINGS;
    const rule = isSettings ? undefined : settings?.ruleFor(path);
    if (!rule && !formatOf(path)) return;
    // A broken link is a failure only where a schema waits for it.
    if (!isNamed && !(rule ? statSync(path).isFile() : isFile(path))) return;
    this.found++;
    if (!isSettings && !isOutput(path) && !this.entries.has(resolve(path))) {
      this.entries.set(resolve(path), { path, settings, rule });
    }
  }

  /** Settings and ignore rules are inherited from the folders above, up to the top of a Git repository. */
  private scopeOf(folder: string): Scope {
    const absolute = resolve(folder);
    let scope = this.scopes.get(absolute);
    if (scope) return scope;
    const isTop = absolute === dirname(absolute) || existsSync(join(absolute, ".git"));
    const outer = isTop ? undefined : this.scopeOf(join(folder, ".."));
    const name = join(isAbsolute(folder) ? folder : relative(".", folder), SETTINGS);
    scope = {
      ignored: (outer?.ignored.inside(basename(absolute)) ?? new Ignored()).with(absolute),
      settings:
        isFile(name) && !outer?.settings?.excludes(name)
          ? new Settings(this.settingsFiles.open(name), outer?.settings)
          : outer?.settings,
    };
    this.scopes.set(absolute, scope);
    return scope;
  }
}
