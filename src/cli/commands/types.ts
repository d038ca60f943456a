import { basename, extname } from "node:path";
import { read } from "../../descriptor/read.js";
import { display } from "../../issues/display.js";
import { isTypeName, typeNameFrom } from "../../typescript/text.js";
import { toTypeScript } from "../../typescript/to-typescript.js";
import { type Command, optionValue, UsageError } from "../command.js";
import { CONVERTING, printFromSchema } from "../schema.js";

export const types: Command = {
  operands: ["SCHEMA"],
  summary: "write a schema's TypeScript declarations",
  options: {
    name: { takes: "NAME", help: 'the main type (default: its "_name", or the file\'s)' },
    io: { takes: ["input", "output"], help: "which side to declare (default: output)" },
    ...CONVERTING,
  },
  run(args, output) {
    const given = optionValue(args, "name");
    if (given !== undefined && !isTypeName(given)) {
      throw new UsageError(`${display(given)} can't name a TypeScript type; try ${display(typeNameFrom(given))}`);
    }
    return printFromSchema(args, output, (schema, { file, fragment }) => {
      const own = fragment.replace(/.*\//s, "") || basename(file.name, extname(file.name)).replace(/\.schema$/, "");
      const name = given ?? typeNameFrom(read(schema).name ?? own);
      return toTypeScript(schema, { name, io: optionValue<"input" | "output">(args, "io") });
    });
  },
};
