import { expect, test } from "vitest";
import { isValid, SchemaError } from "../../src/index.js";

test.each([
  [String.raw`^[\p{L}\'\_\- ]+$`, ["Zoë O'Neil", "a_b-c"], ["p{L}", "1"]],
  [String.raw`^\p{Lu}\-\d\:\#\@$`, ["É-1:#@"], ["p{Lu}-1:#@"]],
  [String.raw`^[\w-.\p{L}]+$`, ["é-a.b"], ["a,b", "{"]],
  [String.raw`^\p{L}{2}}]{$`, ["éa}]{"], ["p{L}}]{"]],
  [String.raw`^\pL\p{Greek}\p{IsLatin}$`, ["aλb"], ["abb"]],
  [String.raw`\Aa\z|\Ab\Z`, ["a", "b"], ["Aaz", "ab", "a\nb"]],
  [String.raw`^\\A\-$`, ["\\A-"], ["-"]],
  ["^[[:alpha:]_][[:alnum:]]*$", ["_a1"], [":", "1a", "a]"]],
  [String.raw`^\Qa.b\E\x{1F600}$`, ["a.b😀"], ["axb😀"]],
  ["(?i)^(?P<word>abc)$", ["aBC"], ["abd"]],
  [String.raw`^.\-$`, ["😀-"], ["ab-"]],
  [String.raw`^[\uD800-\uDBFF][\uDC00-\uDFFF]\-$`, ["😀-"], ["a-"]],
  [String.raw`^[a\-z]\:$`, ["-:"], ["b:"]],
  [new RegExp(["^", "p{L}+$"].join("\\")), ["Zoë"], ["p{L}"]],
  [/^\\p{2}$/, ["\\pp"], ["p"]],
])("%s means what its author meant, wherever it stands", (pattern, matches, others) => {
  const places = [
    (text) => isValid(text, ["string", { pattern }]),
    (text) => isValid({ [text]: 1 }, { _keys: { _pattern: pattern } }),
    (text) => isValid({ [text]: 1 }, { _byKey: [[{ _pattern: pattern }, "number"]] }),
  ];
  for (const passes of places) expect([...matches, ...others].filter(passes)).toEqual(matches);
});

test("a pattern that no dialect reads is an error", () => {
  expect(() => isValid("", { _pattern: String.raw`\A(` })).toThrow(SchemaError);
});
