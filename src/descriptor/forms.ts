import { display } from "../issues/display.js";
import { didYouMean, nearMiss } from "../issues/suggest.js";
import { isTable, Kind, type Table } from "../values/kinds.js";
import { isFormat } from "./formats.js";
import { type Keyword, keywordByKey, keywords, laterKeywords } from "./keywords.js";
import type { Place } from "./place.js";
import { bareName, typeKinds } from "./type-names.js";
import type { CheckType } from "./types.js";

/** One keyword of a descriptor, with its argument as written and where that stands. */
export interface Entry {
  keyword: Keyword;
  argument: unknown;
  place: Place;
}

/** The keywords without their underscore, and the options that stand for one. */
export const optionNames = (): string[] => [...Object.keys(keywords), "required", "min", "max"];

function makesValueSchema(key: string): boolean {
  const keyword = keywordByKey.get(key);
  return keyword !== undefined && !laterKeywords.includes(keyword as never);
}

/** Whether an object is read as keywords, and not as a map of fields. */
export function isValueSchema(descriptor: Table): boolean {
  return Object.keys(descriptor).some(makesValueSchema);
}

/** Spells out any form but a predicate as keywords. The arguments are not checked here. */
export function entriesOf(descriptor: unknown, place: Place, checkType?: CheckType): Entry[] {
  if (typeof descriptor === "string") return [{ keyword: "type", argument: descriptor, place }];
  if (Array.isArray(descriptor)) return tupleEntries(descriptor, place, checkType);
  if (!isTable(descriptor)) {
    const hint = descriptor === undefined ? "" : `; for a constant, write {"_const": ${display(descriptor)}}`;
    throw place.error(`expected a descriptor, got ${display(descriptor)}${hint}`);
  }
  const names = Object.keys(descriptor);
  if (names.some(makesValueSchema)) return valueSchemaEntries(descriptor, names, place);
  if (names.length === 0) return [];
  for (const name of names) {
    if (name[0] !== "_") continue;
    const argument = descriptor[name];
    if (keywordByKey.has(name) && (!looksLikeDescriptor(argument) || Array.isArray((argument as unknown[])[0]))) {
      const form = `["table", fields, {${display(name.slice(1))}: …}]`;
      throw place.at(name).error(`${display(name)} counts only beside a keyword such as "_type"; or write ${form}`);
    }
    // `{"_minLenght": 3}` reads as a field map, and "3 is no descriptor" would not help.
    const meant = !looksLikeDescriptor(argument) && didYouMean(name, keywordByKey.keys());
    if (meant) throw place.at(name).error(`unknown keyword ${display(name)}${meant}`);
  }
  return [
    { keyword: "type", argument: "table", place },
    { keyword: "fields", argument: descriptor, place },
  ];
}

/**
 * `entriesOf` ahead of the reader, when a type may yet be registered or never be needed. An unknown one is an error
 * only in a tuple that is wrong anyway, as the likely cause.
 */
export function previewEntries(descriptor: unknown, place: Place, checkType: CheckType | undefined): Entry[] {
  try {
    return entriesOf(descriptor, place);
  } catch {
    return entriesOf(descriptor, place, checkType);
  }
}

function looksLikeDescriptor(value: unknown): boolean {
  return typeof value === "string" || Object(value) === value;
}

function valueSchemaEntries(descriptor: Table, keys: string[], place: Place): Entry[] {
  const entries: Entry[] = [];
  for (const key of keys) {
    const keyword = keywordByKey.get(key);
    if (keyword === undefined) throw place.at(key).error(strayKey(key));
    const argument = descriptor[key];
    if (argument !== undefined) entries.push({ keyword, argument, place: place.at(key) });
  }
  return entries;
}

function strayKey(key: string): string {
  const meant = { _required: "_optional", _min: "_ge", _max: "_le" }[key] ?? nearMiss(key, keywordByKey.keys());
  const advice = `if it is a field, write ["table", {${display(key)}: …}] or put it under "_fields"`;
  const problem = key[0] === "_" ? `unknown keyword ${display(key)}` : `${display(key)} stands beside keywords`;
  return typeof meant === "string" ? `${problem}; did you mean "${meant}"? Or ${advice}` : `${problem}; ${advice}`;
}

function tupleEntries(tuple: unknown[], place: Place, checkType?: CheckType): Entry[] {
  const [head] = tuple;
  if (typeof head !== "string") {
    throw place.at(0).error(`a tuple starts with a type name, got ${display(head)}; for a list, write ["array", …]`);
  }
  const type = bareName(head);
  let kinds = typeKinds.get(type);
  // The rest of a tuple is read by its type, so a misspelt one would show as some other fault.
  if (kinds === undefined && !checkType?.(type, place.at(0))) {
    // `min` and `max` bound a Date's value, as they do a number's.
    kinds = isFormat(type) ? Kind.String : type === "Date" ? Kind.Number : undefined;
  }
  const entries: Entry[] = [{ keyword: "type", argument: head, place: place.at(0) }];
  const content = kinds === Kind.Array ? "items" : kinds === Kind.Table ? "fields" : undefined;
  if (content && tuple.length > 1) {
    if (isOptions(tuple[1])) throw place.at(1).error(`options come third: ["${type}", ${content}, options]`);
    entries.push({ keyword: content, argument: tuple[1], place: place.at(1) });
  }
  const last = content ? 2 : 1;
  if (tuple.length > last + 1) throw place.at(last + 1).error(`a ${display(type)} tuple ends with its options`);
  const options = tuple[last];
  if (options === undefined) return entries;
  if (!isTable(options)) {
    const hint = typeof options === "string" ? `; for a choice of types, write {"_type": ${display(tuple)}}` : "";
    throw place.at(last).error(`expected options, got ${display(options)}${hint}`);
  }
  const within = place.at(last);
  for (const name of Object.keys(options)) {
    const argument = options[name];
    if (argument === undefined) continue;
    const entry = optionEntry(name, argument, kinds, within.at(name));
    for (const { keyword } of entries) {
      if (keyword === entry.keyword)
        throw entry.place.error(`the option ${display(name)} repeats what this tuple already says`);
    }
    entries.push(entry);
  }
  return entries;
}

function isOptions(value: unknown): boolean {
  if (!isTable(value)) return false;
  return Object.keys(value).some((name) => !looksLikeDescriptor(value[name]) && optionNames().includes(name));
}

function optionEntry(name: string, argument: unknown, kinds: Kind | undefined, place: Place): Entry {
  if (name === "required") {
    return { keyword: "optional", argument: typeof argument === "boolean" ? !argument : argument, place };
  }
  if (name === "min" || name === "max") {
    const keyword = boundKeyword(name, kinds);
    if (keyword) return { keyword, argument, place };
    throw place.error(
      `"${name}" needs a number, string, array or table type; name the rule, as in "ge" or "minLength"`,
    );
  }
  if (!Object.hasOwn(keywords, name)) {
    throw place.error(`unknown option ${display(name)}${didYouMean(name.replace(/^_/, " "), optionNames())}`);
  }
  return { keyword: name as Keyword, argument, place };
}

/** The keyword that `min` or `max` stands for under a type. */
export function boundKeyword(bound: "min" | "max", kinds: Kind | undefined): Keyword | undefined {
  if (kinds === Kind.String) return `${bound}Length`;
  if (kinds === Kind.Array) return `${bound}Items`;
  if (kinds === Kind.Table) return `${bound}Keys`;
  if (kinds && !(kinds & ~Kind.Numeric)) return bound === "min" ? "ge" : "le";
  return undefined;
}
