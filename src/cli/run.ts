import { readFileSync } from "node:fs";
import { types } from "node:util";
import { escapeControls } from "../issues/display.js";
import { SchemaError } from "../issues/errors.js";
import { SchemaFileError } from "../node/schemas/schema-file.js";
import { causeOf } from "../node/system.js";
import { parseArguments } from "./arguments.js";
import { type Command, notAChoice, optionValue, Refusal, Status, UsageError } from "./command.js";
import { commandHelp, generalHelp } from "./help.js";
import { Output } from "./output.js";
import { annotation } from "./reports/github.js";
import { jsonRefusal } from "./reports/json.js";

type Commands = ReadonlyMap<string, Command>;

/** Runs a command line, and ends the process with its status. */
export async function run(words: string[], commands: Commands): Promise<void> {
  // Stands if a plugin waits for ever, and Node ends for want of work.
  process.exitCode = Status.Unchecked;
  // A timer or a socket that a plugin left open must not keep the command alive.
  process.exit(await execute(words, commands));
}

/** Runs a command line, and gives its status once all output is written. */
export async function execute(words: string[], commands: Commands): Promise<Status> {
  const output = new Output();
  const status = await dispatch(words, commands, output);
  await output.flush();
  if (!output.failure || output.failure.code === "EPIPE") return status;
  await output.complain(`cannot write the output: ${causeOf(output.failure)}`);
  return Status.Unchecked;
}

async function dispatch([name, ...words]: string[], commands: Commands, output: Output): Promise<Status> {
  if (name === "help" && words.length > 0) return dispatch([words[0], "--help"], commands, output);
  if (name === undefined) {
    await output.note(generalHelp(commands).trimEnd());
    return Status.Unchecked;
  }
  if (["--help", "-h", "help"].includes(name)) return print(generalHelp(commands), output);
  if (["--version", "-v"].includes(name)) return print(`${version()}\n`, output);
  const command = commands.get(name);
  const args = command && parseArguments(words, command);
  try {
    if (!command || !args) throw notAChoice("unknown command", name, [...commands.keys()]);
    if (args.values.has("help")) return print(commandHelp(name, command), output);
    if (args.error) throw args.error;
    return await command.run(args, output);
  } catch (error) {
    const isOurs = error instanceof Refusal || error instanceof SchemaError;
    const message = isOurs ? error.message : String(error);
    const format = args && optionValue(args, "format");
    const place = error instanceof SchemaFileError ? { file: error.file, line: error.line, column: error.column } : {};
    if (format === "json") output.write(jsonRefusal({ ...place, message }));
    if (format === "github") output.write(annotation("error", [escapeControls(message)], place));
    await output.complain(message);
    if (error instanceof UsageError) await output.note(`See plainshape ${command ? `${name} ` : ""}--help`);
    if (!isOurs && types.isNativeError(error)) await output.note(framesOf(error));
    return Status.Unchecked;
  }
}

function framesOf({ stack = "" }: Error): string {
  return (stack.match(/^ +at .*/gm) ?? []).map(escapeControls).join("\n");
}

function print(text: string, output: Output): Status {
  output.write(text);
  return Status.Valid;
}

function version(): string {
  return JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8")).version;
}
