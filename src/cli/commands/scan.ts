import { unknownAdvice } from "../advice.js";
import { CHECKING, Checking } from "../checking.js";
import type { Command } from "../command.js";
import type { Reading } from "../data-run.js";
import { excluding } from "../patterns.js";
import { count } from "../reports/summary.js";
import { Plan } from "../scan/plan.js";
import { Repository } from "../scan/repository.js";
import { SETTINGS } from "../scan/settings.js";
import { Schemas } from "../schema.js";

export const scan: Command = {
  operands: ["[PATH…]"],
  summary: "check each file of a repository against its own schema",
  options: CHECKING,
  async run(args, output) {
    const checking = new Checking(args, output);
    const schemas = await Schemas.for(args);
    const repository = new Repository(excluding(args.values.get("exclude") ?? []));
    for (const operand of args.operands.length > 0 ? new Set(args.operands) : ["."]) repository.add(operand);
    const plan = new Plan(repository, schemas, checking.options);
    const { catalogue, readings, failures, withoutSchema, unchecked } = plan;
    await checking.warn(schemas.takeWarnings());
    if (args.values.has("unknown")) await checking.advise(unknownAdvice([...plan.checks.keys()]));
    for (const failure of catalogue.failures.values()) await checking.run.fail(failure, "schema");
    for (const issue of plan.warnings(args.values.has("exclude"))) checking.run.add({ issue, text: "", offset: 0 });
    await checking.run.readAll({ files: [...readings.keys()], failures }, (path) => readings.get(path) as Reading);
    const remarks = [
      unchecked > 0 ? `${count(unchecked, "file")} not checked` : "",
      withoutSchema > 0 ? `${count(withoutSchema, "file")} had no schema` : "",
    ];
    const status = await checking.end(remarks, { withoutSchema, unchecked });
    if (args.operands.length === 0 && readings.size + unchecked === 0 && withoutSchema > 0) {
      await checking.advise(`to give files a schema, write {"files": {"PATTERN": "SCHEMA"}} in ${SETTINGS}`);
    }
    return status;
  },
};
