// Jest needs no configuration: it gets the CommonJS build.
const { ValidationError, checkValue, parse } = require("plainshape");
const { loadSchema } = require("plainshape/node");

const service = loadSchema(`${__dirname}/../start/service.schema.json`);

test("the settings are valid", () => {
  // A failure prints the first issue, which says more than `false` would.
  expect(checkValue(require("../start/good.json"), service)).toBeUndefined();
});

test("bad settings are refused", () => {
  expect(() => parse(require("../start/bad.json"), service)).toThrow(ValidationError);
});
