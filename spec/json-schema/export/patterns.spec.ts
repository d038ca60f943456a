// Whatever becomes a pattern must match the texts that the descriptor accepts.
import fc from "fast-check";
import { expect, test } from "vitest";
import { isValid, toJsonSchema } from "../../../src/index.js";
import { compile } from "./ajv.js";

const patternOf = (_pattern) => toJsonSchema({ _pattern }).pattern;

function textsOf(alphabet, longest) {
  const texts = [""];
  for (const text of texts) if ([...text].length < longest) texts.push(...alphabet.map((char) => text + char));
  return texts;
}

function expectAgreement(descriptor, texts) {
  const accepts = compile(toJsonSchema(descriptor));
  expect(texts.filter((text) => accepts(text) !== isValid(text, descriptor))).toEqual([]);
  expect(new Set(texts.map((text) => accepts(text))).size).toBe(2);
}

test.each([
  ["^a/b$", "^a/b$"],
  ["^\\d+\\-\\_[a\\-z]$", "^\\d+-_[a\\-z]$"],
  [/^[^@\s]+@[^@\s]+\.\w+$/, "^[^@\\s]+@[^@\\s]+\\.\\w+$"],
  [/^\p{L}.{2}$/u, "^\\p{L}.{2}$"],
  [/^0x[a-f\d]+$/i, "^0[Xx][A-Fa-f\\d]+$"],
  ["a{", "a\\{"],
  [/a.*b/gs, "a[\\s\\S]*b"],
])("%s is written as %s", (pattern, expected) => expect(patternOf(pattern)).toBe(expected));

test.each([/^.{8,}$/, /p{L}/, /^a$/m, /é/i, /k/iu, /(a)\1/i, "(?=a)*", /[a--b]/v])("%s is refused", (pattern) =>
  expect(() => patternOf(pattern)).toThrow(/can't express .*pattern/),
);

test("a random regular expression is refused or keeps its matches", () => {
  const atoms = ["a", "B", ".", "\\S", "\\W", "\\w", "[^a]", "[a-b]", "[-a]", "[^-B]", "\\-", "😀", "[\\0-\\uffff]"];
  const pieces = fc.oneof(
    { weight: 3, arbitrary: fc.tuple(fc.constantFrom(...atoms), fc.constantFrom("", "+", "*", "?", "{2}", "+?")) },
    { weight: 1, arbitrary: fc.constantFrom(["|"], ["\\b"], ["$"], ["(.+)"], ["(?:a|.+){2}"], ["(?=.*a)"], ["(?!a)"]) },
  );
  const texts = textsOf(["a", "A", "b", "-", "\n", "😀"], 3);
  let exported = 0;
  const sources = fc.array(pieces, { minLength: 1, maxLength: 4 }).map((all) => all.flat().join(""));
  const anchored = fc.tuple(fc.constantFrom("^", ""), sources, fc.constantFrom("$", "")).map((all) => all.join(""));
  const property = fc.property(anchored, fc.constantFrom("", "", "i", "s", "m"), (source, flags) => {
    const original = new RegExp(source, flags);
    const { pattern } = toJsonSchema({ _pattern: original }, { unrepresentable: "ignore" });
    if (pattern === undefined) return;
    exported++;
    const written = new RegExp(pattern, "u");
    expect(texts.filter((text) => written.test(text) !== original.test(text))).toEqual([]);
  });
  fc.assert(property, { seed: 7, numRuns: 600 * Number(process.env.PLAINSHAPE_RUNS ?? 1) });
  expect(exported).toBeGreaterThan(100);
});

test("lengths after trimming", () => {
  const texts = textsOf(["a", " ", "\n", "😀"], 5);
  for (const bounds of [{ min: 1 }, { min: 2 }, { min: 3 }, { max: 2 }, { min: 1, max: 3 }, { min: 3, max: 4 }]) {
    expectAgreement(["string", { prepare: "trim", ...bounds }], texts);
  }
});

test("the words that become booleans", () => {
  expectAgreement(["boolean", { coerce: true }], ["TRUE", "No", "oN", "off", "0", "1", "2", "y", "", " yes", true, 1]);
});

test("the formats that JSON Schema has no name for", () => {
  const times = ["00:00:00", "23:59:60", "22:59:60", "24:00:00", "10:60:00", "10:00", "10:00:00.5", "10:00:00Z"];
  expectAgreement("time", times);
  const upTo = (last) => Array.from({ length: last + 1 }, (_, index) => String(index).padStart(2, "0"));
  const days = upTo(13).flatMap((month) => upTo(32).map((day) => `2023-${month}-${day}`));
  const leapDays = upTo(99).flatMap((two) => [`${two}00-02-29`, `19${two}-02-29`]);
  const moments = [...days, ...leapDays].map((day) => `${day}T10:00:00`);
  expectAgreement("datetime-local", [...moments, ...times.map((time) => `2024-01-01t${time}`)]);
  expectAgreement("base64", textsOf(["A", "=", "+", "-"], 5));
  expectAgreement("hex", textsOf(["0", "f", "F", "g"], 2));
  const hosts = [
    "a.b",
    "a..b",
    ".a",
    "a.",
    "",
    "u:p@a",
    "[::1]",
    "[x]",
    "a_b",
    "a%20",
    "a!",
    "1.2.3.4",
    "1.2.3.256",
    "a.1",
    "1.a",
    "1",
    "1.2.3.4.",
  ];
  const ends = [
    "",
    ":",
    ":80",
    ":065535",
    ":65536",
    ":99999",
    "/a b",
    "/@",
    "?q",
    "#f",
    "?a[]=1|2",
    "/[]",
    "#^\\",
    "#a#",
    "?%4",
    "/%41",
  ];
  const starts = ["http://", "HTTPS://", "ftp://", "http:", "http:/"];
  expectAgreement(
    "url",
    starts.flatMap((start) => hosts.flatMap((host) => ends.map((end) => start + host + end))),
  );
});
