/** Text as one argument for a POSIX shell, which expands nothing in it. */
export const shellWord = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`
