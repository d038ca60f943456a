import { isLaterFormat, yieldsToUser } from "../descriptor/formats.js";
import { namesOf, type Registry, registry } from "../descriptor/registry.js";
import { bareName, pathText, pathTypes, typeKinds } from "../descriptor/type-names.js";
import { display, escapeControls } from "../issues/display.js";
import { fillMessage } from "../issues/template.js";
import { isValid } from "../validate/calls.js";
import { kindName, tagOf } from "../values/kinds.js";

/** `[true]`, or `[false, text]`. */
export type Verdict = [ok: true, text?: undefined] | [ok: false, text: string];

type Check = (value?: unknown, message?: string) => Verdict;

interface Core {
  /** Checks a value against a type or a registered name, spelled exactly. `message` is a template. */
  (value?: unknown, name?: string, message?: string): Verdict;
  /** Adds a predicate to the shared registry, so that descriptors can use it too. */
  readonly register: Registry["register"];
  /** Templates by name, in place of the default texts. */
  readonly messages: Record<string, string | undefined>;
}

type TypeName =
  | ("string" | "number" | "integer" | "boolean" | "bigint" | "symbol" | "null" | "nil" | "any" | "never")
  | ("table" | "object" | "array" | "function" | "callable" | "thread" | "userdata" | "Date")
  | ("true" | "false" | "truthy" | "falsy")
  | (typeof pathTypes)[number];

/** Every name that the shared registry knows as a type, but for the built-in ones that yield to a user's. */
function firmNames(): string[] {
  const { formats, predicates, definitions } = namesOf();
  const firmFormats = [...formats.keys()].filter((name) => !isLaterFormat(name));
  return [...typeKinds.keys(), ...firmFormats, ...predicates.keys(), ...definitions.keys()];
}

/** Path types count even before they are registered, so that using one throws the error that says how. */
function isFirm(name: string): boolean {
  const names = namesOf();
  const isFormat = names.formats.has(name) && !isLaterFormat(name);
  return typeKinds.has(name) || isFormat || names.has(name) || pathTypes.includes(name as never);
}

const isKnown = (name: string): boolean => isFirm(name) || yieldsToUser(name);

/** The name that a property stands for: the one spelled the same, or else one that differs in case alone. */
function nameFor(property: string): string | undefined {
  if (isFirm(property)) return property;
  const lower = property.toLowerCase();
  if (isFirm(lower)) return lower;
  return firmNames().find((name) => name.toLowerCase() === lower) ?? (isLaterFormat(lower) ? lower : undefined);
}

const messages: Core["messages"] = /* @__PURE__ */ Object.create(null);

function messageKeys(name: string): string[] {
  return Object.keys(messages).filter((key) => key === name || nameFor(key) === name);
}

const VALUE_CHECKS = ["true", "false", "truthy", "falsy", "callable", "integer"];

/** The template of a name that has none of its own. */
function typeText(name: string): string {
  return VALUE_CHECKS.includes(name)
    ? "{{expected}} value expected, got {{value}}"
    : "{{expected}} expected, got {{got}}";
}

function textFor(name: string): string {
  const key = messageKeys(name).findLast((one) => messages[one] !== undefined);
  return (key === undefined ? namesOf().predicates.get(name)?.template : messages[key]) ?? typeText(name);
}

function check(value?: unknown, name = "truthy", message?: string): Verdict {
  if (typeof name !== "string") throw new TypeError(`a type's name must be text, got ${display(name)}`);
  const type = bareName(name);
  if (isKnown(type) && isValid(value, name)) return [true];
  // A user's own "file" may have nothing to do with paths.
  const wantsText = typeof value !== "string" && namesOf().predicates.get(type)?.template === pathText(type);
  const expected = wantsText ? "string" : type;
  const text = message ?? textFor(expected);
  if (typeof text !== "string") throw new TypeError(`a message must be text, got ${display(text)}`);
  return [
    false,
    fillMessage(text, { expected: escapeControls(expected), got: kindName(value), value: display(value) }),
  ];
}

const register: Registry["register"] = (name, predicate, template) => {
  registry.register(name, predicate, template);
  if (template !== undefined) for (const key of messageKeys(name)) delete messages[key];
};

function createValidate(): unknown {
  const core: Core = Object.assign((...args: Parameters<Core>) => check(...args), { register, messages });
  // Names can be registered at any time and asked for in any case, so no fixed set of properties would do.
  return new Proxy(Object.defineProperty(core, "messages", { writable: false }), {
    get(target, property) {
      const isOwn = typeof property === "symbol" || property === "register" || property === "messages";
      const name = isOwn ? undefined : nameFor(property);
      if (name === undefined) return Reflect.get(target, property);
      // As case doesn't count, `validate.Date` is both the format and the type.
      const isTwofold = property === "Date" && name === "date";
      return (value?: unknown, message?: string) =>
        check(value, isTwofold && tagOf(value) === "Date" ? "Date" : name, message);
    },
  });
}

/** One-line checks: `validate(value, "number")`, or `validate.number(value)` with the name in any case. */
export const validate = /* @__PURE__ */ createValidate() as Core & Record<TypeName, Check> & Record<string, Check>;
