/** What to call the first character of a text, if it can't be seen and is no ordinary white space. */
export function nameOfInvisible(text: string): string | undefined {
  if (!/^(?![ \t\r\n])[\p{Z}\p{C}]/u.test(text)) return undefined;
  const code = `U+${(text.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, "0")}`;
  return /^[\u00a0\u2007\u202f]/.test(text) ? `a no-break space (${code})` : `the invisible character ${code}`;
}
