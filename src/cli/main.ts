import { version } from "../../package.json";
import { listOf } from "../text/spelling";
import { auditCommand } from "./audit";
import { chainCommand } from "./chain";
import { checkCommand } from "./check";
import { type Command, readArguments, UsageError } from "./command";
import { evalCommand } from "./eval";
import { historyCommand } from "./history";
import { priceCommand } from "./price";
import { printable } from "./text";

const COMMANDS = new Map<string, Command>([
  ["eval", evalCommand],
  ["price", priceCommand],
  ["check", checkCommand],
  ["audit", auditCommand],
  ["chain", chainCommand],
  ["history", historyCommand],
]);

function help(): string {
  const sections = [...COMMANDS].map(([name, { usage, summary, flags, switches }]) => {
    const lines = Object.entries({ ...flags, ...switches }).map(
      ([flag, meaning]) => `    --${flag.padEnd(12)} ${meaning}`,
    );
    return [`vollens ${name} ${usage} [--json]`, `  ${summary}`, ...lines].join("\n");
  });
  const exitCodes = "Exit code: 0 on success, 1 if anything failed, 2 for a wrong call.";
  return [...sections, 'Example: vollens eval "cev(S=40, K=45, beta=1)"', exitCodes].join("\n\n");
}

async function main(args: string[]): Promise<boolean> {
  const wantsHelp = args[0] === "help" || args.includes("--help") || args.includes("-h");
  if (wantsHelp || args[0] === "--version") {
    console.log(wantsHelp ? help() : version);
    return true;
  }
  const position = args.findIndex((argument) => argument !== "--json");
  const command = COMMANDS.get(args[position]);
  if (command) return command.run(readArguments(command, args.toSpliced(position, 1)));
  const cause = position < 0 ? "A command is missing." : `There is no command ${args[position]}.`;
  throw new UsageError(`${cause} Use ${listOf([...COMMANDS.keys()])}.`);
}

// A reader that has seen enough, such as `head`, is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? 0 : 1));

main(process.argv.slice(2)).then(
  (succeeded) => (process.exitCode = succeeded ? 0 : 1),
  (error: unknown) => {
    const isUsage = error instanceof UsageError;
    const message = error instanceof Error ? error.message : String(error);
    console.error(printable(`vollens: ${message}${isUsage ? " See vollens --help." : ""}`));
    process.exitCode = isUsage ? 2 : 1;
  },
);
