import { display } from "../../issues/display.js";
import type { Path } from "../../issues/issue.js";
import { type Flaw, Stop, syntaxFlaw, type WarningCode } from "./document.js";

/** The most warnings worth showing, for one document and for one run of the command. */
export const MAX_WARNINGS = 100;

const cut = (literal: string): string => (literal.length > 40 ? `${literal.slice(0, 39)}…` : literal);

/** Gathers one document's flaws, and words those that the formats share. It keeps one more than will be shown. */
export class FlawList {
  readonly flaws: Flaw[] = [];
  errors = 0;
  private warnings = 0;

  constructor(private readonly maxIssues: number) {}

  add(flaw: Flaw): void {
    if (this.errors++ <= this.maxIssues) this.flaws.push(flaw);
  }

  /** Gives what `read` does, or adds the flaw that stopped it. */
  attempt<T>(read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof Stop)) throw error;
      this.add(error.flaw);
      return undefined;
    }
  }

  warn(code: WarningCode, message: string, offset: number, path: Path): void {
    if (this.warnings++ <= MAX_WARNINGS) this.flaws.push({ code, path: [...path], message, offset });
  }

  /** `path` ends with the key. */
  duplicate(offset: number, path: Path): void {
    if (this.errors <= this.maxIssues) this.add(syntaxFlaw(`duplicate key ${display(path.at(-1))}`, offset, [...path]));
  }

  /** Warns if `literal` is an integer that `value` only comes near, or a number that overflowed. */
  checkNumber(literal: string, value: number, offset: number, path: Path): void {
    if (Math.abs(value) <= Number.MAX_SAFE_INTEGER || !/\d/.test(literal)) return;
    const fits = Number.isFinite(value);
    const digits = /^([-+]?\d+|0x[\da-f]+|0[ob]\d+)(?:\.0*)?$/i.exec(literal)?.[1];
    if (fits && (digits === undefined || BigInt(digits) === BigInt(value))) return;
    const kind = digits === undefined ? "number" : "integer";
    const read = cut(String(fits ? BigInt(value) : value));
    const message = `the ${kind} ${cut(literal)} is too large to hold exactly, and is read as ${read}`;
    this.warn("inexact_number", message, offset, path);
  }
}
