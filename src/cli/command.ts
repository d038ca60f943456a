import { display, listChoices } from "../issues/display.js";
import { didYouMean } from "../issues/suggest.js";
import type { Output } from "./output.js";

/** The exit status. A higher one wins. */
export const enum Status {
  Valid = 0,
  Invalid = 1,
  Unchecked = 2,
}

/** Ends the command with its message and the status 2. */
export class Refusal extends Error {}

/** A refusal that `--help` would have prevented. */
export class UsageError extends Refusal {}

export interface Option {
  /** What the help calls its value, or the values that it may have. A flag has none. */
  takes?: string | readonly string[];
  short?: string;
  help: string;
}

/** A command line, checked against its command's options. */
export interface Arguments {
  operands: string[];
  /** The values of each option that was given, in order. A flag's is empty text. */
  values: Map<string, string[]>;
}

export interface Command {
  /** As the help shows them. A last one that ends in … may be repeated, and a lone one in brackets left out. */
  operands: string[];
  summary: string;
  options: Record<string, Option>;
  run(args: Arguments, output: Output): Promise<Status>;
}

/** The last value of an option, which its `takes` has already vouched for. */
export function optionValue<T extends string = string>({ values }: Arguments, name: string): T | undefined {
  return values.get(name)?.at(-1) as T | undefined;
}

/** The refusal of a word that is none of `choices`. */
export function notAChoice(what: string, word: string, choices: readonly string[]): UsageError {
  return new UsageError(`${what} ${display(word)}${didYouMean(word, choices) || `; expected ${listChoices(choices)}`}`);
}
