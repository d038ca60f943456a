import { MAX_DEPTH } from "../../../values/depth.js";

/** Up to this length, no text can fill the memory inside JSON.parse. */
export const SHORT_JSON: number = 2 ** 22;

/** Whether a text is nested too deep, and roughly how many bytes its value would take. */
export function measureJson(text: string): { isTooDeep: boolean; bytes: number } {
  let bytes = 2 * text.length;
  let depth = 0;
  let isInString = false;
  for (let index = 0; index < text.length && depth <= MAX_DEPTH; index++) {
    const char = text[index];
    if (char === "\\") index++;
    else if (char === '"') isInString = !isInString;
    else if (isInString) continue;
    else if (char === ",") bytes += 16;
    else if (char === "]" || char === "}") depth--;
    else if (char === "[" || char === "{") {
      depth++;
      bytes += 56;
    }
  }
  return { isTooDeep: depth > MAX_DEPTH, bytes };
}
