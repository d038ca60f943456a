import { parseArgs } from "node:util";
import { display } from "../issues/display.js";
import { type Arguments, type Command, notAChoice, type Option, UsageError } from "./command.js";

export const HELP: Option = { short: "h", help: "show this help" };

/** Splits a command line, and gives the first thing wrong with it, which `--help` and `--format` outrank. */
export function parseArguments(words: string[], command: Command): Arguments & { error: UsageError | undefined } {
  const known = new Map(Object.entries({ ...command.options, help: HELP }));
  const options = Object.fromEntries(
    Array.from(known, ([name, { takes, short }]) => [
      name,
      { type: takes ? ("string" as const) : ("boolean" as const), ...(short && { short }) },
    ]),
  );
  // Not strict, since Node's own messages suggest no spelling and print the word raw.
  const { tokens, positionals } = parseArgs({ args: words, options, strict: false, tokens: true });
  const values = new Map<string, string[]>();
  let error: UsageError | undefined;
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const option = known.get(token.name);
    const names = Array.from(known.keys(), (name) => `--${name}`);
    const wrong = option
      ? checkValue(token.rawName, option, token.value)
      : notAChoice("unknown option", token.rawName, names);
    if (wrong) error ??= wrong;
    else values.set(token.name, [...(values.get(token.name) ?? []), token.value ?? ""]);
  }
  return { operands: positionals, values, error: error ?? checkOperands(positionals, command.operands) };
}

function checkValue(name: string, { takes }: Option, value: string | undefined): UsageError | undefined {
  if (!takes) return value === undefined ? undefined : new UsageError(`${name} takes no value`);
  if (!value || value.startsWith("--")) return new UsageError(`${name} needs a value: ${[takes].flat().join(", ")}`);
  return typeof takes === "string" || takes.includes(value) ? undefined : notAChoice(`unknown ${name}`, value, takes);
}

function checkOperands(given: string[], wanted: string[]): UsageError | undefined {
  if (wanted[0].startsWith("[")) return undefined;
  if (given.length < wanted.length) return new UsageError(`missing ${wanted[given.length].replace("…", "")}`);
  if (given.length === wanted.length || wanted[wanted.length - 1].endsWith("…")) return undefined;
  return new UsageError(`unexpected argument ${display(given[wanted.length])}`);
}
