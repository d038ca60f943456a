// Writes that seem to be those of a borrowed array method are held until it ends. If it was none, they must be made
// before anything else edits or copies a table.

/** The writes that one array is holding. */
export interface HeldWrites {
  /** Whether other code may use the table between them, as the effects of a library's own proxy do. */
  readonly allowsInterruption: boolean;
  /** Makes them one by one, as ordinary writes. */
  release(): void;
}

/** All that are held, in any table. */
export const heldWrites: HeldWrites[] = [];

/** Releases the writes that can't be a native method's, since other code is running. */
export function releaseInterrupted(): void {
  if (heldWrites.length > 0) for (const held of [...heldWrites]) if (!held.allowsInterruption) held.release();
}

/** Releases all writes. */
export function releaseAll(): void {
  while (heldWrites.length > 0) heldWrites[0].release();
}
