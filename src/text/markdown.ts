/** Text that stays text: no link, image, tag or table cell can come out of it. */
export function escapeMarkdown(text: string): string {
  return text.replace(/\s+/g, " ").replace(/[!-/:-@[-`{-~]/g, "\\$&");
}

/** A notification or an input box makes a link of `[text](target)`, even to a command. */
export const withoutLinks = (text: string): string => text.replaceAll("](", "] (");

export function commandLink(label: string, command: string, ...args: unknown[]): string {
  // VS Code decodes the query twice, so a percent sign travels as a JSON escape.
  const json = JSON.stringify(args).replaceAll("%", "\\u0025");
  const query = encodeURIComponent(json).replaceAll("(", "%28").replaceAll(")", "%29");
  return `[${label}](command:${command}?${query})`;
}

/** The first row is the heading. */
export function markdownTable([heading, ...rows]: string[][]): string {
  const line = (cells: string[]): string => `| ${cells.map(escapeMarkdown).join(" | &emsp;")} |`;
  return [line(heading), `|${" --: |".repeat(heading.length)}`, ...rows.map(line)].join("\n");
}

export function paragraphs(blocks: (string | false | undefined)[]): string {
  return blocks.filter(Boolean).join("\n\n");
}
