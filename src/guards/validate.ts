import { namesOf, type Registry, registry } from "../descriptor/registry.js";
import { bareName, pathText, pathTypes, typeKinds } from "../descriptor/type-names.js";
import { display, escapeControls } from "../issues/display.js";
import { fillMessage } from "../issues/template.js";
import { isValid } from "../validate/calls.js";
import { kindName } from "../values/kinds.js";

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
  | ("table" | "object" | "array" | "function" | "callable" | "thread" | "userdata")
  | ("true" | "false" | "truthy" | "falsy")
  | (typeof pathTypes)[number];

/** Every name that the shared registry knows as a type. */
function knownNames(): ReadonlyMap<string, unknown>[] {
  const { formats, predicates, definitions } = namesOf();
  return [typeKinds, formats, predicates, definitions];
}

/** Path types count even before they are registered, so that using one throws the error that says how. */
function isKnown(name: string): boolean {
  return knownNames().some((names) => names.has(name)) || pathTypes.includes(name as never);
}

/** The name that a property stands for: the one spelled the same, or else one that differs in case alone. */
function nameFor(property: string): string | undefined {
  if (isKnown(property)) return property;
  const lower = property.toLowerCase();
  if (isKnown(lower)) return lower;
  return knownNames()
    .flatMap((names) => [...names.keys()])
    .find((name) => name.toLowerCase() === lower);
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
      return (value?: unknown, message?: string) => check(value, name, message);
    },
  });
}

/** One-line checks: `validate(value, "number")`, or `validate.number(value)` with the name in any case. */
export const validate = /* @__PURE__ */ createValidate() as Core & Record<TypeName, Check> & Record<string, Check>;
