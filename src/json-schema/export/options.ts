import { display, listChoices } from "../../issues/display.js";
import { type Options, settingsOf } from "../../validate/options.js";
import type { ExportSettings } from "./translation.js";

/** `registry`, `unknown` and `transform` are those of the validation that the schema is to agree with. */
export interface ToJsonSchemaOptions extends Pick<Options, "registry" | "unknown" | "transform"> {
  /** Default: `"draft-2020-12"`. */
  target?: "draft-2020-12" | "draft-07" | "openapi-3.0" | undefined;
  /** Whether to describe the values that pass (the default), or what validation makes of them. */
  io?: "input" | "output" | undefined;
  /** The document's `$id`. */
  id?: string | undefined;
  title?: string | undefined;
  /**
   * For what JSON Schema can't say. `"ignore"` leaves it out, so that the result accepts more. `"plain"` does too, but
   * describes a value that is converted by the rules that it then meets. Default: `"throw"`, or `"plain"` with `strict`.
   */
  unrepresentable?: "throw" | "ignore" | "plain" | undefined;
  /** Marks each field that a mixin brought with `x-origin`. */
  origins?: boolean | undefined;
  /** Puts the definitions under `#/components/schemas/`. Default: true for `"openapi-3.0"` alone. */
  components?: boolean | undefined;
  /** Writes the form for a model's structured output. `"basic"` tells bounds and patterns in the description. */
  strict?: boolean | "basic" | undefined;
}

export const TOO_DEEP = "the descriptor is nested too deep to export";

/** An option that is one of a few values. The first is the default. */
export function choose<const T>(name: string, given: unknown, choices: T[]): T {
  if (given === undefined) return choices[0];
  if (choices.includes(given as T)) return given as T;
  throw new TypeError(`${name} must be ${listChoices(choices.map(display))}; got ${display(given)}`);
}

/** The options checked and filled in. `text` is no option of an export, but comes along with a validation's. */
export function exportSettingsOf(options: ToJsonSchemaOptions & Pick<Options, "text">): ExportSettings {
  for (const name of ["id", "title"] as const) {
    const text = options[name];
    if (text !== undefined && typeof text !== "string")
      throw new TypeError(`${name} must be text; got ${display(text)}`);
  }
  const target = choose("target", options.target, ["draft-2020-12", "draft-07", "openapi-3.0"]);
  const io = choose("io", options.io, ["input", "output"]);
  const isStrict = choose("strict", options.strict, [false, true, "basic"]) !== false;
  const isOpenApi = target === "openapi-3.0";
  const inComponents = choose("components", options.components, [isOpenApi, !isOpenApi]);
  const mode = choose("unrepresentable", options.unrepresentable ?? (isStrict ? "plain" : undefined), [
    "throw",
    "ignore",
    "plain",
  ]);
  const isText = options.text === true && io === "input";
  if (isText && mode === "throw") {
    throw new TypeError(`JSON Schema can't express what passes with text: true; set unrepresentable to "plain"`);
  }
  if (isStrict && io === "output") throw new TypeError('strict describes what a model sends, so io must be "input"');
  if (isOpenApi && options.id !== undefined) throw new TypeError('id must be absent, as OpenAPI 3.0 has no "$id"');
  return {
    // The strict form is made from the newest draft, and keeps only what all the targets have.
    target: isStrict ? "draft-2020-12" : target,
    io,
    namedSide: io,
    home: inComponents ? ["components", "schemas"] : [target === "draft-2020-12" ? "$defs" : "definitions"],
    origins: choose("origins", options.origins, [false, true]),
    unrepresentable: isText ? "plain" : mode,
    validation: settingsOf({ unknown: options.unknown, transform: options.transform }),
  };
}
