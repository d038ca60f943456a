import { escapeControls } from "../../issues/display.js";

const FIRST_MS = 1000;
const EVERY_MS = 200;
const ERASE_LINE = "\r\x1b[K";

/** A line on standard error that shows how far a long run is, if that is a terminal. */
export class Progress {
  private due = Date.now() + FIRST_MS;
  private isShown = false;

  /** `describe` is called only when the line is drawn. */
  update(describe: () => string): void {
    if (Date.now() >= this.due) this.show(describe());
  }

  show(line: string): void {
    this.due = Date.now() + EVERY_MS;
    const { stderr, env } = process;
    if (!stderr.isTTY || env.TERM === "dumb") return;
    // A line that wrapped could not be erased, so wrapping is off while it is written.
    stderr.write(`${ERASE_LINE}\x1b[?7l${escapeControls(line)}\x1b[?7h`);
    this.isShown = true;
  }

  clear(): void {
    if (this.isShown) process.stderr.write(ERASE_LINE);
    this.isShown = false;
  }
}
