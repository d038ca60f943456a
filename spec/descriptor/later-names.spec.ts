import { expect, test } from "vitest";
import { checkValue, createRegistry, isValid, prepare, validateTable } from "../../src/index.js";

test.each([
  ["uri-reference", ["", "../a?b#c", "//host/x", "https://a.example/", "a/b:c"], ["a b", "\\\\host", "1:b", "é"]],
  ["iri", ["https://例え.example/é?ü#ñ"], ["/é", "é:x", "http://a/ b"]],
  ["iri-reference", ["/é", "#ü"], ["#é\\"]],
  ["uri-template", ["/users/{id}{?q,page:3,all*}", "a%20b"], ["/{id", "/{}", "/{a..b}", "a b"]],
  ["idn-hostname", ["bücher.example", "실례.테스트"], ["-ü.example", "a b", "\u0300a", ""]],
  ["idn-email", ["josé@bücher.example"], ["josé", "é@"]],
  ["json-pointer", ["", "/", "/a~0b/~1"], ["a", "/~", "/~2"]],
  ["relative-json-pointer", ["0", "1/a", "12#"], ["", "/a", "01", "-1", "0##", "0#/a"]],
  ["regex", ["^a+$", "\\p{L}", "\\-"], ["(", "[a"]],
  ["duration", ["P1Y2M3DT4H5M6S", "P2W", "PT0S"], ["P", "PT", "P1DT", "P1S", "1D", "P1Y2W"]],
  [
    "url",
    ["http://a.example/?a[]=1|2&b={c}^#[d]", "http://10.0.0.1:80/", "http://a1/"],
    ["http://1.2.3/", "http://1.2.3.256./", "http://a/?a b"],
  ],
  ["email", ["a@b.c1", "a@[192.0.2.1]"], ["a@192.0.2.256"]],
  ["hostname", ["192.0.2.1", "1234", "1.example"], ["1.2.3.4.5", "example.1"]],
])("the format %s", (format, valid, invalid) => {
  expect([...valid, ...invalid].filter((text) => isValid(text, format))).toEqual(valid);
});

test.each(["Date", "duration", "regex"])("a user's %s wins over the built-in one", (name) => {
  const [defined, registered] = [createRegistry(), createRegistry()];
  defined.define(name, "number");
  registered.register(name, (value) => value === 5);
  expect(isValid(5, [name, { ge: 1 }], { registry: defined })).toBe(true);
  expect(() => prepare([name, { min: 1 }], { registry: defined })).toThrow("name the rule");
  expect(isValid(5, name, { registry: registered })).toBe(true);
  expect(validateTable("P1D", name, { registry: registered }).issues).toMatchObject([{ code: "custom" }]);
  expect(isValid(5, { _defs: { [name]: "number" }, _ref: name })).toBe(true);
  expect(() => prepare({ _defs: { [name]: "number" }, _type: name })).toThrow('{"_ref"');
});

test("a later keyword counts only beside an earlier one", () => {
  expect(checkValue({ _secret: "a", _compare: [1] }, { _secret: "string", _compare: ["array", "number"] })).toBe(
    undefined,
  );
  expect(() => prepare({ _secret: true })).toThrow('beside a keyword such as "_type"');
  expect(() => prepare({ a: "number", b: "number", _compare: [["a", "<", "b"]] })).toThrow('{"compare": …}');
});
