// The measurement behind the figures in docs/issues.md. PLAINSHAPE_RUNS plants more slips, and sets Ajv beside it.
import { expect, test } from "vitest";
import { validateTable } from "../../src/index.js";
import { closestIssues } from "../../src/issues/format.js";
import { checkerFor } from "../../src/node/check-file.js";
import { Cursor } from "../../src/node/formats/cursor.js";
import { describeWithData } from "../support/outside-data.js";
import { Random } from "../support/random.js";
import { ajvErrorsFor } from "./ajv.js";
import { namesPlace, plant, readSets } from "./slips.js";

const runs = Number(process.env.PLAINSHAPE_RUNS ?? 1);
// Loading the large schemas takes most of the time, so the quick run has every fourth.
const STEP = runs > 1 ? 1 : 4;
const TRIES = 40 * runs;

/** One row for each slip that makes its document invalid. */
function measure({ file, schema, documents }) {
  const random = new Random(20261221);
  const ajvErrors = runs > 1 ? ajvErrorsFor(file) : undefined;
  const rows = [];
  for (let tries = 0; tries < TRIES && documents.length > 0; tries++) {
    const slip = plant(random.pick(documents), random);
    const issues = slip && validateTable(slip.data, schema).issues;
    if (!issues) continue;
    const read = closestIssues(issues);
    const errors = ajvErrors?.(slip.data);
    const isNamedBy = (error) => error !== undefined && namesPlace(slip, error.path, error.message);
    rows.push({
      isUnderUnion: issues.some(({ code }) => code === "invalid_union"),
      isNamed: isNamedBy(read[0]),
      isShort: read.length <= 3,
      ajv: errors && {
        first: isNamedBy(errors[0]),
        deepest: isNamedBy(errors.toSorted((a, b) => b.path.length - a.path.length)[0]),
        isShort: errors.length <= 3,
      },
    });
  }
  return rows;
}

const share = (rows, holds) => (100 * rows.filter(holds).length) / rows.length;

function figuresOf(rows) {
  const figures = {
    slips: rows.length,
    named: share(rows, (row) => row.isNamed),
    short: share(rows, (row) => row.isShort),
  };
  if (runs === 1) return figures;
  const ajv = (name) => share(rows, (row) => row.ajv[name]);
  return { ...figures, "Ajv's first": ajv("first"), "Ajv's deepest": ajv("deepest"), "Ajv short": ajv("isShort") };
}

function countWarned({ schema, documents }) {
  const check = checkerFor(schema);
  const locate = (spots) => spots.map(() => 0);
  return documents.filter((value, index) => check(`${index}`, { value, flaws: [], cursor: new Cursor(""), locate }))
    .length;
}

describeWithData("schemastore", "real files", (schemastore) => {
  describeWithData("configs", "with published schemas", (configs) => {
    let read: object[] | undefined;
    const sets = () => {
      read ??= [...readSets.schemastore(schemastore, STEP), ...readSets.configs(configs)];
      return read;
    };

    test("the first line names a planted slip", { timeout: 60_000 * runs }, () => {
      const rows = sets().flatMap(measure);
      const [all, unions] = [rows, rows.filter((row) => row.isUnderUnion)].map(figuresOf);
      if (runs > 1) console.table({ all, unions });
      expect(unions.slips).toBeGreaterThan(50);
      expect(all.named).toBeGreaterThanOrEqual(97);
      expect(unions.named).toBeGreaterThanOrEqual(90);
      expect(unions.short).toBeGreaterThanOrEqual(90);
    });

    test("fewer than 1 in 50 valid ones is warned of a misspelt key", { timeout: 60_000 }, () => {
      const sum = (count) => sets().reduce((total, set) => total + count(set), 0);
      const [warned, documents] = [sum(countWarned), sum((set) => set.documents.length)];
      if (runs > 1) console.table({ schemas: sets().length, documents, warned });
      expect(warned / documents).toBeLessThan(1 / 50);
    });
  });
});
