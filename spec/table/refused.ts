import { expect } from "vitest";
import { ValidationError } from "../../src/issues/errors.js";

/** Expects `edit` to be refused with `text` and to leave no trace, key order included. */
export function refused(table, edit, text = /./) {
  const before = JSON.stringify(table);
  expect(edit).toThrow(ValidationError);
  expect(edit).toThrow(text);
  expect(JSON.stringify(table)).toBe(before);
}
