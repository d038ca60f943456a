import { type ToJsonSchemaOptions, toJsonSchema } from "../../json-schema/export/to-json-schema.js";
import { type Command, optionValue } from "../command.js";
import { printJson } from "../print-json.js";
import { CONVERTING, printFromSchema } from "../schema.js";

export const exportCommand: Command = {
  operands: ["SCHEMA"],
  summary: "translate a descriptor into a JSON Schema",
  options: {
    target: { takes: ["draft-2020-12", "draft-07"], help: "the draft to write (default: draft-2020-12)" },
    io: { takes: ["input", "output"], help: "which side to describe (default: input)" },
    id: { takes: "URI", help: 'the "$id"' },
    title: { takes: "TEXT", help: 'the "title"' },
    unrepresentable: { takes: ["throw", "ignore"], help: "rules that JSON Schema can't say (default: throw)" },
    origins: { help: 'mark the fields of mixins with "x-origin"' },
    ...CONVERTING,
  },
  run(args, output) {
    const given = ["target", "io", "id", "title", "unrepresentable"].map((name) => [name, optionValue(args, name)]);
    const options: ToJsonSchemaOptions = { ...Object.fromEntries(given), origins: args.values.has("origins") };
    return printFromSchema(args, output, (schema) => printJson(toJsonSchema(schema, options)));
  },
};
