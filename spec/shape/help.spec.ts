// An editor shows help only from comments that are written out, so src/shape/help.ts is made from the hints that JSON
// files get. After a change to a keyword or a hint, `npx vitest run spec/shape/help.spec.ts -u` writes it again.
import { expect, test } from "vitest";
import { keywordHints, optionHints } from "../../src/json-schema/editor/hints.js";

/** Where code may say more than JSON, or less. */
const inCode = {
  default: "Stands in for a missing value, and is then checked like any other. A function is called each time.",
  prepare: "Changes the value before the checks: a function, trim, lower, upper, split, a registered name, or a list.",
  check: "A function or a registered predicate. True or nothing passes, and text is the message.",
  ref: "The name of a definition in an enclosing _defs, or in the registry.",
  refine: "A function (value, report), or a registered one, that runs once everything else has passed.",
  transform: "Changes the value after the checks: a function, trim, lower, upper, split, a registered name, or a list.",
};

const members = (hints, prefix) =>
  Object.entries(hints)
    .map(([name, hint]) => `  /** ${hint} */\n  ${prefix}${name}?: unknown;\n`)
    .join("");

test("every keyword and option has its line of help", async () => {
  await expect(`// The help that an editor shows inside \`shape\`. Written by spec/shape/help.spec.ts.

/** The options of a tuple. */
export interface OptionHelp {
${members({ ...optionHints, ...keywordHints, ...inCode }, "")}}

/** The keywords of a value schema. */
export interface KeywordHelp {
${members({ ...keywordHints, ...inCode }, "_")}}
`).toMatchFileSnapshot("../../src/shape/help.ts");
});
