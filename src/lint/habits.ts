// Habits from other libraries and languages, which mean something else here.

import { isValueSchema } from "../descriptor/forms.js";
import { keywordByKey } from "../descriptor/keywords.js";
import { typeKinds } from "../descriptor/type-names.js";
import { display } from "../issues/display.js";
import { nearMiss } from "../issues/suggest.js";
import { isTable, type Table } from "../values/kinds.js";
import type { Subject } from "./subject.js";

function checkConstructor(subject: Subject): void {
  const { written } = subject;
  if (typeof written !== "function") return;
  const { name } = written;
  const isBuiltIn = /^[A-Z]/.test(name) && (globalThis as Table)[name] === written;
  if (!isBuiltIn && !/^class\b/.test(Function.prototype.toString.call(written))) return;
  const type = name === "Date" ? name : name.toLowerCase();
  const fix =
    isBuiltIn && (name === "Date" || typeKinds.has(type)) ? `"${type}"` : `(value) => value instanceof ${name}`;
  subject.report(
    "constructor_as_type",
    undefined,
    `${name} is called as a predicate, and checks no type; write ${fix}`,
  );
}

const LUA_CLASSES: Record<string, string> = {
  a: "[A-Za-z]",
  d: "\\d",
  l: "[a-z]",
  p: "[[:punct:]]",
  s: "\\s",
  u: "[A-Z]",
  w: "[A-Za-z0-9]",
  x: "[0-9A-Fa-f]",
  D: "\\D",
  S: "\\S",
  W: "[^A-Za-z0-9]",
  ".": "\\.",
  "-": "-",
};

function doubtAbout(text: string, compiled: RegExp): string | undefined {
  // A pattern with a backslash was not written in Lua, and "%d0" is more likely an escape in a URL.
  const outsideClasses = text.replace(/\[[^\]]*\]/g, "[]");
  const lua = text.includes("\\")
    ? undefined
    : (/%([adlpsuwxDSW])(?![A-Za-z\d])/.exec(text) ?? /%([.-])(?![*+?])/.exec(outsideClasses));
  if (lua) return `${lua[0]} is Lua's spelling, and matches a percent sign here; write ${LUA_CLASSES[lua[1]]}`;
  if (/^\/(?:\^.*\/[gimsuy]*|.*\$\/[gimsuy]*)$/s.test(text)) return "the slashes are matched as text; leave them out";
  if (/(?:^|[^\\])\{,\d+\}/.test(outsideClasses)) return "{,n} is matched as text; write {0,n}";
  const posix = text.match(/\[(?:\\.|[^\]])*\]/g)?.find((one) => /^\[:[a-z]{4,6}:\]$/.test(one));
  if (posix) return `${posix} is a set of letters here; write [${posix}]`;
  if (text.includes("\b")) return 'it holds a backspace; for a word boundary, write "\\\\b"';
  const escapes = text.replaceAll("\\\\", "");
  const letter = /\\([aeghijlmoqyCFGHIJKLMNORTUVXY])/.exec(escapes);
  if (letter) return `${letter[0]} matches the letter ${letter[1]} here; spell out what it stands for`;
  if (!/[uv]/.test(compiled.flags) && /\\p\{/i.test(escapes)) {
    return "it does not compile in Unicode mode, so \\p matches the letter p; check the names of its properties";
  }
  return undefined;
}

function checkPattern(subject: Subject): void {
  const { pattern } = subject.node;
  const written = pattern && subject.entry("pattern")?.argument;
  const doubt = pattern && doubtAbout(typeof written === "string" ? written : (written as RegExp).source, pattern);
  if (doubt) subject.report("doubtful_pattern", "pattern", `in the pattern, ${doubt}`);
}

/** `{"_tpye": "string"}` has no keyword, and so reads as a table with one field. */
function checkFieldNames(subject: Subject): void {
  const { written } = subject;
  if (!isTable(written) || isValueSchema(written) || Object.keys(written).some((key) => key[0] !== "_")) return;
  for (const key of Object.keys(written)) {
    // Databases have short names of their own, such as _id and _rev.
    const meant = key.length > 4 && !keywordByKey.has(key) ? nearMiss(key, keywordByKey.keys()) : undefined;
    if (!meant || meant[1] !== key[1].toLowerCase() || Math.abs(meant.length - key.length) > 1) continue;
    const message = `${display(key)} is read as a field; did you mean "${meant}"? If it is a field, write ["table", {…}]`;
    subject.report("misspelt_keyword", undefined, message, key);
  }
}

/** Reports what one node's author probably brought from elsewhere. */
export function findHabits(subject: Subject): void {
  for (const check of [checkConstructor, checkPattern, checkFieldNames]) check(subject);
}
