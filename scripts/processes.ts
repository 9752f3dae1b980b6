import { type ChildProcess, spawn, type SpawnOptions, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { constants } from "node:os";
import { delimiter, join } from "node:path";
import { text } from "node:stream/consumers";

export const WINDOWS = process.platform === "win32";

const cleanups = new Set<() => void>();

process.on("exit", () => [...cleanups].reverse().forEach((cleanup) => cleanup()));
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
  process.on(signal, () => process.exit(128 + constants.signals[signal]));
}

/** Runs `cleanup` when this process ends, latest first. Returns a function that cancels it. */
export function onExit(cleanup: () => void): () => void {
  cleanups.add(cleanup);
  return () => cleanups.delete(cleanup);
}

export function announce(step: string): void {
  console.log(`▸ ${step}`);
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Runs a script's body, and reports a failure without a stack trace. */
export function runScript(main: () => Promise<void>): void {
  main().catch((error: unknown) => {
    console.error(messageOf(error));
    process.exit(1);
  });
}

export function findOnPath(command: string): string | undefined {
  const names = WINDOWS ? [`${command}.exe`, `${command}.cmd`] : [command];
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  return folders.flatMap((folder) => names.map((name) => join(folder, name))).find(existsSync);
}

/** Runs a command to its end, on this terminal by default. Returns any piped output; rejects if it fails. */
export async function run(command: string, args: string[], options: SpawnOptions = {}): Promise<string> {
  const settings: SpawnOptions = { stdio: "inherit", ...options };
  // Windows starts a .cmd file only through its shell.
  const child = command.endsWith(".cmd")
    ? spawn([command, ...args].map((word) => `"${word}"`).join(" "), { ...settings, shell: true })
    : spawn(command, args, settings);
  const cancel = onExit(() => child.kill());
  const [output] = await Promise.all([child.stdout ? text(child.stdout) : "", once(child, "exit")]).finally(
    cancel,
  );
  if (child.exitCode !== 0) {
    throw new Error(`${[command, ...args].join(" ")} ended with ${child.exitCode ?? child.signalCode}.`);
  }
  return output;
}

export async function npm(args: string[], options: SpawnOptions): Promise<void> {
  await run(findOnPath("npm") ?? "npm", args, options);
}

/** Ends a child with all that it started. Outside Windows it must have been spawned `detached`. */
export function killTree({ pid }: ChildProcess): void {
  if (pid === undefined) return;
  try {
    if (WINDOWS) spawnSync("taskkill", ["/pid", String(pid), "/t", "/f"]);
    else process.kill(-pid, "SIGKILL");
  } catch {
    // It has ended by itself.
  }
}
