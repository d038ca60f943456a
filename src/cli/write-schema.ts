// Run by the build, after the compiler: writes dist/schema.json.

import { writeFileSync } from "node:fs";
import { languageSchema } from "../json-schema/editor/language-schema.js";

writeFileSync(new URL("../schema.json", import.meta.url), `${JSON.stringify(languageSchema(), null, 2)}\n`);
