import { styleText } from "node:util";

type Paint = (style: "bold" | "dim" | "red" | "green" | "yellow", text: string) => string;

const plain: Paint = (_, text) => text;
const coloured: Paint = (style, text) => styleText(style, text, { validateStream: false });
const painters = new WeakMap<object, Paint>();

/** Colours text for a terminal, unless `NO_COLOR` is set. */
export function painter(stream: NodeJS.WriteStream): Paint {
  let paint = painters.get(stream);
  if (!paint) {
    paint = stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb" ? coloured : plain;
    painters.set(stream, paint);
  }
  return paint;
}
