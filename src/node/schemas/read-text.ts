import { readFileSync } from "node:fs";
import { Decoder } from "../formats/decoder.js";

/** A file's text in any encoding that we read, for a look at it without parsing. */
export function readText(path: string): string {
  const decoder = new Decoder();
  return decoder.write(readFileSync(path)) + decoder.end();
}
