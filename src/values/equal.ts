import deepEqual from "fast-deep-equal";
import { TooDeep } from "./depth.js";
import { presentKeys } from "./entries.js";
import { Kind, kindOf, type Table, tagOf } from "./kinds.js";
import { isPlain, stateOf } from "./state.js";

/**
 * What fast-deep-equal is given in place of a value: primitives and arrays, nothing else. Given the data itself it
 * would trip over keys called `valueOf`, `toString` or `constructor`, and overflow on cycles.
 */
type Outline = unknown;

/** Stands for objects that are equal to themselves alone, and for classes. */
type Identities = Map<unknown, number>;

function identify(value: unknown, identities: Identities): number {
  if (!identities.has(value)) identities.set(value, identities.size);
  return identities.get(value) as number;
}

function outline(value: unknown, levels: number, identities: Identities): Outline {
  const kind = kindOf(value);
  if (kind & (Kind.Function | Kind.Symbol)) return ["same", identify(value, identities)];
  if (!(kind & Kind.Object)) return value;
  if (levels <= 0) throw new TooDeep();
  if (kind === Kind.Array) {
    const items: Outline[] = ["array"];
    for (const item of value as unknown[]) items.push(outline(item, levels - 1, identities));
    return items;
  }
  if (kind !== Kind.Table) {
    try {
      return outlineBuiltIn(value as object, levels, identities);
    } catch (error) {
      // It only claims to be a built-in, as a proxy for a Map does.
      if (error instanceof TypeError) return ["same", identify(value, identities)];
      throw error;
    }
  }
  const entries: Outline[] = isPlain(value as Table)
    ? ["table"]
    : [identify(Object.getPrototypeOf(value), identities), outline(stateOf(value as Table), levels - 1, identities)];
  for (const key of presentKeys(value as Table).sort()) {
    entries.push(key, outline((value as Table)[key], levels - 1, identities));
  }
  return entries;
}

function outlineBuiltIn(value: object, levels: number, identities: Identities): Outline {
  const tag = tagOf(value);
  if (tag === "Date") return [tag, Date.prototype.getTime.call(value)];
  if (ArrayBuffer.isView(value)) return [tag, new Uint8Array(value.buffer, value.byteOffset, value.byteLength).join()];
  if (tag === "ArrayBuffer") return [tag, new Uint8Array(value as ArrayBuffer).join()];
  if (tag !== "Map" && tag !== "Set") {
    // A RegExp, a URL and a Temporal value are what their text says. Two errors with one message are still two.
    const state = tag === "Error" || value instanceof Error ? undefined : stateOf(value);
    return state === undefined ? ["same", identify(value, identities)] : [tag, outline(state, levels - 1, identities)];
  }
  const members = Array.from(value as Set<unknown>, (member) => outline(member, levels - 1, identities));
  const hashed = members.map((member) => ({ member, order: hash(member, 0) }));
  return [tag, hashed.sort((a, b) => a.order - b.order).map(({ member }) => member)];
}

function mix(state: number, word: number): number {
  const product = Math.imul(state ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

function hash(value: Outline, seed: number): number {
  if (Array.isArray(value)) {
    let state = mix(seed, -1 - value.length);
    for (const part of value) state = hash(part, state);
    return state;
  }
  const text = String(value);
  let state = mix(mix(seed, (typeof value).charCodeAt(1)), text.length);
  for (let index = 0; index < text.length; index++) state = mix(state, text.charCodeAt(index));
  return state;
}

function height(value: Outline): number {
  return Array.isArray(value) ? 1 + value.reduce((most: number, part) => Math.max(most, height(part)), 0) : 0;
}

/** Deep equality. Key order, missing values and prototype-lessness don't count. `model` must fit in `levels`. */
export function isEqual(value: unknown, model: unknown, levels: number): boolean {
  if (value === model) return true;
  if (typeof value !== "object" || typeof model !== "object") return Object.is(value, model);
  if (kindOf(value) !== kindOf(model)) return false;
  const identities: Identities = new Map();
  const expected = outline(model, levels, identities);
  try {
    return deepEqual(outline(value, height(expected), identities), expected);
  } catch (error) {
    // Deeper than the model is different, however deep or cyclic it goes on.
    if (error instanceof TooDeep) return false;
    throw error;
  }
}

/** Finds equal values among many in near-linear time. */
export class EqualityIndex {
  private readonly primitives = new Map<unknown, number>();
  private readonly objects = new Map<number, { outline: Outline; index: number }[]>();
  private readonly identities: Identities = new Map();
  // Unknown to whoever wrote the data, so that collisions can't be planned. No result depends on it.
  private readonly seed = (Math.random() * 2 ** 31) | 0;

  /** Files `value` under `index`, unless an equal value is there already: then gives that one's index. */
  add(value: unknown, index: number, levels: number): number | undefined {
    // V8 hashes a very long string by its length alone, so those are filed with the objects.
    if (typeof value === "string" ? value.length < 1000 : typeof value !== "object") {
      const earlier = this.primitives.get(value);
      if (earlier === undefined) this.primitives.set(value, index);
      return earlier;
    }
    const entry = { outline: outline(value, levels, this.identities), index };
    const code = hash(entry.outline, this.seed) >> 1;
    const bucket = this.objects.get(code);
    const earlier = bucket?.find((other) => deepEqual(other.outline, entry.outline));
    if (bucket === undefined) this.objects.set(code, [entry]);
    else if (earlier === undefined) bucket.push(entry);
    return earlier?.index;
  }
}
