import { describe, expect, test } from "vitest";
import { checkText, places, utf16be, utf16le, valuesIn } from "../support.js";

const encodings = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-8 with a mark": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16LE": utf16le,
  "UTF-16BE": utf16be,
  "UTF-16LE with a mark": (text) => utf16le(`\ufeff${text}`),
  "UTF-16BE with a mark": (text) => utf16be(`\ufeff${text}`),
};

const samples = [
  ["a.json", '{\n"a": "é😀\\n",\n"b": 1}\n', "3:6"],
  ["a.jsonc", '{// c\n"a": "é😀\\n",\n"b": 1,}\n', "3:6"],
  ["a.jsonl", '{"a": "é😀\\n"}\n\n{"a": "é😀\\n", "b": 1}\n', "3:20"],
  ["a.yaml", "a: |\n  é😀\nb: 1\n", "3:4"],
];

describe.each(Object.entries(encodings))("%s", (_, encode) => {
  test.each(samples)("%s reads the same with any line ends", async (name, text, place) => {
    for (const end of ["\n", "\r\n", "\r"]) {
      const bytes = encode(text.replaceAll("\n", end));
      expect(await places(name, bytes, { a: { _const: "é😀\n" }, b: "string?" })).toEqual([`${place} invalid_type`]);
    }
  });

  test("a chunk may end anywhere in a character or a CRLF", async () => {
    const unit = encode("aa").length - encode("a").length;
    for (let shift = 0; shift < 14; shift++) {
      const bytes = encode(`"${"a".repeat(65_536 / unit - shift)}€😀"\r\n1\r\n`);
      expect(await places("a.jsonl", bytes, ["string", { endsWith: "a€😀" }])).toEqual(["2:1 invalid_type"]);
    }
  });

  test("the shortest files", async () => {
    expect(await valuesIn("a.json", encode("1"))).toEqual([1]);
    expect(await places("a.json", encode(""))).toEqual(["1:1 syntax"]);
  });
});

describe("bad bytes", () => {
  const latin1 = (text) => Buffer.from(text, "latin1");

  test.each(["a.json", "a.yaml"])("in %s are named, with their position", async (name) => {
    const { issues } = await checkText(name, latin1('[\n"\xc3\xa9 caf\xe9"]'));
    expect(issues).toMatchObject([{ code: "syntax", line: 2, column: 7, message: expect.stringContaining("0xE9") }]);
  });

  test("spoil only their own line", async () => {
    const bytes = latin1('"\xc0\xaf"\n"\xef\xbf\xbd\xf0\x9f\x98\x80"\n"\xed\xa0\x80"\n1\n"a"\xe2\x82');
    expect(await places("a.jsonl", bytes, "string")).toEqual([
      "1:2 syntax",
      "3:2 syntax",
      "4:1 invalid_type",
      "5:4 syntax",
    ]);
  });

  test("in UTF-16 are half a pair, or half a unit", async () => {
    expect(await places("a.jsonl", utf16be('"a"\n"\ud83d"\n"b"'))).toEqual(["2:2 syntax"]);
    expect(await places("a.json", utf16le("\ufeff[1] ").subarray(0, -1))).toEqual(["1:4 syntax"]);
  });

  test.each(["a.json", "a.jsonl"])("UTF-32 in %s is refused by name", async (name) => {
    const { issues } = await checkText(name, Buffer.from([0xff, 0xfe, 0, 0, 0x31, 0, 0, 0]));
    expect(issues).toMatchObject([{ message: expect.stringContaining("UTF-32") }]);
  });

  test("an escaped lone surrogate is valid JSON", async () => {
    expect(await valuesIn("a.json", '"\\ud800"')).toEqual(["\ud800"]);
  });
});
