import { chainSamples, otherFormats } from "./chains";
import { historySamples } from "./histories";

/** The text of each file in examples/market. */
export function sampleFiles(): Map<string, string> {
  const samples = [...chainSamples(), ...otherFormats(), ...historySamples()];
  const rows = samples.map(({ name, layout, truth, needs = {} }) => {
    const flags = Object.entries(needs).map(([flag, value]) => `\`--${flag} ${value}\``);
    return `| \`${name}\` | ${layout} | ${truth} | ${flags.join(" ")} |`;
  });
  const readme = `# Synthetic market data

None of this is real. \`npm run samples\` simulates every file from the CEV model, with fixed seeds, in
the kinds of layout that vendors export. Right-click one in VS Code, or run \`vollens chain\` or
\`vollens history\` on it. The chains are valued on 2025-03-14.

A chain gives back its σ and β closely. A history gives β only roughly, as real ones do: see its interval.
The last column answers what a file leaves out on purpose.

| File | Layout | Simulated with | Needs |
|---|---|---|---|
${rows.join("\n")}
`;
  return new Map([...samples.map(({ name, text }): [string, string] => [name, text]), ["README.md", readme]]);
}
