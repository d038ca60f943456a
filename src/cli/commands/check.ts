import { checkerFor } from "../../node/check-file.js";
import type { FileFormat } from "../../node/formats/names.js";
import { emptyAdvice, unknownAdvice } from "../advice.js";
import { CHECKING, Checking } from "../checking.js";
import { type Command, optionValue } from "../command.js";
import { AS } from "../data-run.js";
import { findFiles } from "../find-files.js";
import { adviceOn, FORMATS, Schemas } from "../schema.js";

export const check: Command = {
  operands: ["SCHEMA", "FILE…"],
  summary: "check data against a schema, and point at the line",
  options: { as: AS, formats: FORMATS, ...CHECKING },
  async run(args, output) {
    const checking = new Checking(args, output);
    const [name, ...operands] = args.operands;
    const schemas = await Schemas.for(args);
    const { schema, source } = schemas.named(name);
    await checking.warn(schemas.takeWarnings());
    await checking.advise(emptyAdvice(schema, name));
    if (args.values.has("unknown")) await checking.advise(unknownAdvice([schema]));
    const found = findFiles(operands, args, schemas.files.byRealPath.keys());
    const reading = { as: optionValue<FileFormat>(args, "as"), check: checkerFor(schema, checking.options) };
    await checking.run.readAll(found, () => reading);
    const status = await checking.end(found.remarks);
    if (checking.run.tally.issues > 0) await checking.advise(adviceOn(source));
    return status;
  },
};
