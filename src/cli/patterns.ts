// Patterns of file names. They use forward slashes, and on Windows backslashes too.

import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { isAbsolute, relative, sep } from "node:path";
import { formatOf } from "../node/formats/names.js";

/** Loaded when a pattern is used, so that a plain check starts without it. */
const picomatch = (): typeof import("picomatch") => createRequire(import.meta.url)("picomatch");

const withSlashes = (path: string): string => path.replaceAll(sep, "/");

/** The way from a folder to a path, as patterns spell it. */
export const pathFrom = (folder: string, path: string): string => withSlashes(relative(folder, path));

/** Whether a `*` may stand for anything, or only for the files of a format that we read. */
const namesTheEnding = (glob: string): boolean => !glob.endsWith("*");

/** A pattern for paths from one folder. */
export class Pattern {
  private readonly test: (path: string) => boolean;
  /** The most folders that a match can lie below. */
  readonly depth: number;

  constructor(private readonly glob: string) {
    this.test = picomatch()(glob, { dot: true, nonegate: true, posix: true, windows: false });
    this.depth = glob.includes("**") ? Infinity : glob.split("/").length - 1;
  }

  /** As in .gitignore: a pattern with no slash before its end matches a name at any depth. */
  static anywhere(text: string): Pattern {
    const glob = text.replace(/(?<=.)\/+$/, "");
    if (glob === "." || glob === "/") return new Pattern("**");
    return new Pattern(glob.includes("/") ? glob.replace(/^\.?\//, "") : `**/${glob}`);
  }

  /** Whether the path matches, or a folder that it lies in. */
  covers(path: string): boolean {
    return this.test(path) || (path.includes("/") && this.covers(path.slice(0, path.lastIndexOf("/"))));
  }

  /** Whether the file itself matches, and is data as far as the pattern leaves that open. */
  names(file: string): boolean {
    return this.test(file) && (namesTheEnding(this.glob) || formatOf(file) !== undefined);
  }

  /** Whether the pattern names the file, or a folder with this data file in it. */
  selects(file: string): boolean {
    return this.names(file) || (this.covers(file) && formatOf(file) !== undefined);
  }
}

/** The pattern that an operand is, with the folder that it starts from. A path that exists is no pattern. */
export function patternIn(operand: string): { folder: string; pattern: Pattern } | undefined {
  if (!/[*?[{]|[+@!]\(/.test(operand) || existsSync(operand)) return undefined;
  const names = withSlashes(operand).replace(/\/+$/, "").split("/");
  // Folders such as app/[id] are taken as they are written.
  const first = names.findIndex((_, index) => !existsSync(`${names.slice(0, index + 1).join("/")}/`));
  const folder = first === 0 ? "." : names.slice(0, first).join(sep);
  const isTop = folder === "" || (sep === "\\" && folder.endsWith(":"));
  return { folder: isTop ? folder + sep : folder, pattern: new Pattern(names.slice(first).join("/")) };
}

/** The test of whether `--exclude` leaves a path out. */
export function excluding(texts: readonly string[]): (path: string) => boolean {
  if (texts.length === 0) return () => false;
  const globs = texts.map((text) => (isAbsolute(text) ? `./${pathFrom(".", text)}` : withSlashes(text)));
  const patterns = globs.map(Pattern.anywhere);
  return (path) => {
    const way = pathFrom(".", path);
    // No ** matches "..", though a name is meant outside the current folder as well.
    const ways = [way, way.replace(/^(?:\.\.\/)+/, "")];
    return patterns.some((pattern) => ways.some((one) => pattern.covers(one)));
  };
}
