import { escapeControls } from "../../issues/display.js";

/** Built when first needed, since compiling Unicode classes takes time. */
let widths: { none: RegExp; double: RegExp; segmenter: Intl.Segmenter } | undefined;

/** A piece of a line as a terminal shows it, character by character, with the cells that each one takes. */
function cellsOf(text: string): [shown: string, width: number][] {
  widths ??= {
    none: /^[\p{M}\p{Cf}]+$/u,
    double:
      /\p{Emoji_Presentation}|\ufe0f|[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]/u,
    segmenter: new Intl.Segmenter(),
  };
  const { none, double, segmenter } = widths;
  const safe = escapeControls(text.replaceAll("\t", "    ").replace(/\p{Cs}/gu, "\ufffd"));
  if (/^[ -~]*$/.test(safe)) return Array.from(safe, (char) => [char, 1]);
  return Array.from(segmenter.segment(safe), ({ segment }) => [
    segment,
    none.test(segment) ? 0 : double.test(segment) ? 2 : 1,
  ]);
}

/** As many of the cells as fit in `room`, with an ellipsis in place of the rest. */
function fit(cells: [string, number][], room: number): [shown: string[], width: number] {
  const shown: string[] = [];
  let used = 0;
  for (const [text, width] of cells) {
    if (used + width >= room) return [[...shown, "…"], used + 1];
    shown.push(text);
    used += width;
  }
  return [shown, used];
}

/** The line around `offset`, safe to show and cut to `columns`, and how far to indent a marker under that offset. */
export function excerpt(text: string, offset: number, columns: number): { source: string; indent: number } {
  const room = Math.max(20, columns);
  // The line may be millions of characters long.
  const before = text
    .slice(Math.max(0, offset - 4 * room), offset)
    .split(/[\r\n]/)
    .at(-1) as string;
  const [after] = text.slice(offset, offset + 4 * room).split(/[\r\n]/);
  const right = cellsOf(after);
  const [left, indent] = fit(cellsOf(before).reverse(), room - fit(right, Math.ceil(room / 3))[1]);
  return { source: left.reverse().join("") + fit(right, room - indent)[0].join(""), indent };
}
