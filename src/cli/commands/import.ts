import { drafts, type JsonSchemaDraft } from "../../json-schema/names.js";
import { importFile } from "../../node/schemas/json-schema-file.js";
import { type Command, optionValue, Status } from "../command.js";
import { printJson } from "../print-json.js";
import { PLUGIN, SCHEMAS, Schemas } from "../schema.js";

export const importCommand: Command = {
  operands: ["JSON_SCHEMA"],
  summary: "translate a JSON Schema into a descriptor",
  options: {
    draft: { takes: drafts, help: 'where there is no "$schema" (default: the last)' },
    formats: { help: 'check "format", which is otherwise a note' },
    defaults: { help: 'fill in "default", which is otherwise a note' },
    schemas: SCHEMAS,
    plugin: PLUGIN,
  },
  async run(args, output) {
    const options = {
      draft: optionValue<JsonSchemaDraft>(args, "draft"),
      formats: args.values.has("formats"),
      defaults: args.values.has("defaults"),
    };
    const schemas = await Schemas.for(args);
    const loader = schemas.loader();
    const { file, fragment } = loader.open(args.operands[0]);
    const schema = importFile(file, fragment, loader, { ...options, registry: loader.formatNames });
    await schemas.showWarnings(output);
    output.write(printJson(schema));
    // Any object is a JSON Schema, so a descriptor or a data file imports without an error.
    if (schema === "any") {
      await output.complain(`${args.operands[0]}: has no JSON Schema rule, so the result accepts everything`);
    }
    return Status.Valid;
  },
};
