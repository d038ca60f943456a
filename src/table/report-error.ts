/** Reports an error that has no caller to be thrown to. `context` says what it is, where the console has to do. */
export function reportError(context: string, error: unknown): void {
  const host = globalThis as { reportError?: (error: unknown) => void };
  if (host.reportError) host.reportError(error);
  else console.error(context, error);
}
