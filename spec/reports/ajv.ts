// Ajv's errors for a published schema, in the form of issues.
import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import Ajv from "ajv";

/** The file beside `file` that a URL stands for, as the schemas name each other on two hosts. */
function neighbour(file, url) {
  const name = join(dirname(file), basename(url));
  return existsSync(name) ? name : `${name}.json`;
}

function compile(file) {
  const ajv = new Ajv({ strict: false, allErrors: true, validateFormats: false, validateSchema: false, logger: false });
  ajv.removeKeyword("id");
  const read = (path, $id) => ({ ...JSON.parse(readFileSync(path, "utf8")), $id, $schema: undefined });
  const root = "https://json.schemastore.org/root";
  ajv.addSchema(read(file, root));
  for (;;) {
    try {
      return ajv.getSchema(root);
    } catch (error) {
      if (!error.missingSchema) throw error;
      ajv.addSchema(read(neighbour(file, error.missingSchema), error.missingSchema));
    }
  }
}

/** A function from data to all of Ajv's errors. The key that an error names counts as part of its path. */
export function ajvErrorsFor(file) {
  const validate = compile(file);
  return (data) => {
    validate(data);
    return (validate.errors ?? []).map(({ instancePath, message, params }) => {
      const keys = instancePath
        .split("/")
        .slice(1)
        .map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~"));
      const key = params.additionalProperty ?? params.missingProperty ?? params.propertyName;
      return { path: key === undefined ? keys : [...keys, key], message };
    });
  };
}
