// Run by the build, after the compiler: writes the schemas that the package carries.

import { writeFileSync } from "node:fs";
import { languageSchema } from "../json-schema/editor/language-schema.js";
import { licence, metaSchemas } from "../node/schemas/meta-schemas.js";

writeFileSync(new URL("../schema.json", import.meta.url), `${JSON.stringify(languageSchema(), null, 2)}\n`);

writeFileSync(
  new URL("../node/schemas/meta-schemas.js", import.meta.url),
  `/*! JSON Schema's meta-schemas, from @hyperjump/json-schema\n${licence}*/
export const metaSchemas = ${JSON.stringify(metaSchemas, null, 2)};\n`,
);
