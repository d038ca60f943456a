/** Every value has exactly one kind; a set of kinds is a bit mask. A const enum, so that the build inlines the bits. */
export const enum Kind {
  None = 0,
  Missing = 1 << 0,
  Null = 1 << 1,
  True = 1 << 2,
  False = 1 << 3,
  Integer = 1 << 4,
  Fraction = 1 << 5,
  Infinite = 1 << 6,
  NotANumber = 1 << 7,
  String = 1 << 8,
  BigInt = 1 << 9,
  Symbol = 1 << 10,
  Function = 1 << 11,
  Array = 1 << 12,
  Table = 1 << 13,
  Thread = 1 << 14,
  Userdata = 1 << 15,
  All = (1 << 16) - 1,
  Present = All & ~Missing,
  Boolean = True | False,
  Number = Integer | Fraction,
  Numeric = Number | Infinite | NotANumber | BigInt,
  Container = Array | Table,
  Json = Null | Boolean | Number | String | Container,
  Object = Container | Thread | Userdata,
}

export type Table = Record<string, unknown>;

export function kindOf(value: unknown): Kind {
  if (typeof value !== "object") return primitiveKind(value);
  if (value === null) return Kind.Null;
  if (Array.isArray(value)) return Kind.Array;
  return Object.prototype.toString.call(value) === "[object Object]" ? Kind.Table : taggedKind(value);
}

function primitiveKind(value: unknown): Kind {
  // Named, so that V8 doesn't merge these tests with those in `SureValues`, which would slow the loops that have both.
  const type = typeof value;
  if (type === "string") return Kind.String;
  if (type === "number") return numberKind(value as number);
  if (type === "boolean") return value ? Kind.True : Kind.False;
  if (type === "undefined") return Kind.Missing;
  if (type === "function") return Kind.Function;
  return type === "bigint" ? Kind.BigInt : Kind.Symbol;
}

function numberKind(value: number): Kind {
  if (Number.isInteger(value)) return Kind.Integer;
  if (Number.isFinite(value)) return Kind.Fraction;
  return Number.isNaN(value) ? Kind.NotANumber : Kind.Infinite;
}

/** Built-in objects carry a tag, but so may a module namespace, a user's class or a literal, and those are tables. */
function taggedKind(value: object): Kind {
  if (/^(Async)?Generator$/.test(tagOf(value))) return Kind.Thread;
  if (!(Symbol.toStringTag in value) || ArrayBuffer.isView(value)) return Kind.Userdata;
  for (let link = Object.getPrototypeOf(value); link !== null; link = Object.getPrototypeOf(link)) {
    // The language and the web platform define their tags as read-only data.
    if (Object.getOwnPropertyDescriptor(link, Symbol.toStringTag)?.writable === false) return Kind.Userdata;
  }
  return value instanceof Error || value instanceof Date || tagOf(value) in globalThis ? Kind.Userdata : Kind.Table;
}

/** The built-in name of an object: `Date`, `Map`, `Uint8Array`. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

export function isTable(value: unknown): value is Table {
  return kindOf(value) === Kind.Table;
}

/** Whether a value comes back from JSON as it went in. */
export function isJson(value: unknown): boolean {
  const kind = kindOf(value);
  if (kind === Kind.Array) return Array.from(value as unknown[]).every(isJson);
  if (kind === Kind.Table) return Object.values(value as object).every(isJson);
  return (kind & Kind.Json) !== 0;
}

/** A value's kind as messages name it. */
export function kindName(value: unknown): string {
  const kind = kindOf(value);
  if (kind === Kind.Missing) return "no value";
  if (kind & (Kind.Null | Kind.Infinite | Kind.NotANumber)) return String(value);
  if (kind & Kind.Container) return kind === Kind.Array ? "array" : "table";
  if (kind === Kind.Thread) return "thread";
  return kind === Kind.Userdata ? tagOf(value) : typeof value;
}
