import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { type FileHandle, open } from "node:fs/promises";
import type { Document } from "./document.js";
import type { FileFormat } from "./names.js";
import { readerFor } from "./readers.js";

const CHUNK_BYTES = 2 ** 16;

/** Bytes to read, and how many there are where that is known. */
export interface Source {
  chunks: AsyncIterable<Buffer>;
  size: number;
  /** The name that it was opened by, if it is a file. */
  path?: string;
  /** Kept up to date by `readBatches`. */
  bytesRead: number;
}

/** Opens a file. It is closed when its chunks end or are left. */
export async function openFile(path: string): Promise<Source> {
  const handle = await open(path);
  const stats = await handle.stat();
  return { chunks: chunksOf(handle, stats.isFile()), size: stats.size, path, bytesRead: 0 };
}

/** `readsAhead` is not for a pipe, where a read may never end, and closing would wait for it. */
async function* chunksOf(handle: FileHandle, readsAhead: boolean): AsyncGenerator<Buffer> {
  const read = () => handle.read(Buffer.allocUnsafe(CHUNK_BYTES), 0, CHUNK_BYTES, null);
  let next: ReturnType<typeof read> | undefined;
  try {
    for (;;) {
      const { buffer, bytesRead } = await (next ?? read());
      if (bytesRead === 0) return;
      next = readsAhead ? read() : undefined;
      // Its failure is thrown when it is awaited, which may be much later or never.
      next?.catch(() => {});
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await handle.close();
  }
}

/** A source's documents, in batches, since an `await` for each line would cost more than checking it. */
export async function* readBatches(
  source: Source,
  format: FileFormat,
  maxIssues: number,
): AsyncGenerator<Iterable<Document>> {
  const reader = readerFor(format, maxIssues, source.size, source.path);
  for await (const chunk of source.chunks) {
    source.bytesRead += chunk.length;
    yield reader.write(chunk);
    if (reader.isDone) break;
  }
  yield reader.end();
}

/** All of a file's documents, for callers that can't wait. */
export function readDocumentsSync(path: string, format: FileFormat): Document[] {
  const file = openSync(path, "r");
  try {
    const reader = readerFor(format, 1, fstatSync(file).size, path);
    const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
    const documents: Document[] = [];
    while (!reader.isDone) {
      const length = readSync(file, buffer);
      if (length === 0) break;
      documents.push(...reader.write(buffer.subarray(0, length)));
    }
    return [...documents, ...reader.end()];
  } finally {
    closeSync(file);
  }
}
