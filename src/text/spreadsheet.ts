/** A spreadsheet would run text that starts like a formula, so that gets an apostrophe. */
export const asText = (cell: string): string => (/^\s*[=+\-@]|^[\t\r]/.test(cell) ? `'${cell}` : cell);
