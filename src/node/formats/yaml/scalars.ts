// What the text of a scalar means in YAML 1.2's core schema.

const NULL = /^(?:~|null|Null|NULL|)$/;
const BOOLEAN = /^(?:true|True|TRUE|false|False|FALSE)$/;
const INTEGER = /^(?:[-+]?\d+|0o[0-7]+|0x[\da-fA-F]+)$/;
const FLOAT = /^(?:[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?|[-+]?\.(?:inf|Inf|INF)|\.(?:nan|NaN|NAN))$/;

/** The standard tags that make something other than text, and how each is written. */
const FORMS = new Map([
  ["!!null", NULL],
  ["!!bool", BOOLEAN],
  ["!!int", INTEGER],
  ["!!float", FLOAT],
]);

/** The value of text without quotes or a tag. */
export function plainValue(text: string): unknown {
  // All numbers start with a character up to "9", and no word is longer than "false".
  if (text.charCodeAt(0) <= 57) {
    if (!INTEGER.test(text) && !FLOAT.test(text)) return text;
    return Number(text.endsWith("f") || text.endsWith("F") ? text.replace(/\.inf/i, "Infinity") : text);
  }
  if (text.length > 5) return text;
  if (BOOLEAN.test(text)) return text.length === 4;
  return NULL.test(text) ? null : text;
}

/** The value of text under a tag. It stays text unless it is written as a standard tag asks. */
export function taggedValue(text: string, tag: string): unknown {
  return FORMS.get(tag)?.test(text) ? plainValue(text) : text;
}
