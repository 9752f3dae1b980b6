// Which VS Code `npm start` uses.
import { posix, win32 } from "node:path";

export interface Machine {
  platform: NodeJS.Platform;
  env: NodeJS.ProcessEnv;
  exists: (path: string) => boolean;
}

export type Destination = { kind: "desktop" | "remote window"; command: string } | { kind: "browser" };

const EDITIONS = [
  { command: "code", mac: "Visual Studio Code", windows: "Microsoft VS Code" },
  { command: "code-insiders", mac: "Visual Studio Code - Insiders", windows: "Microsoft VS Code Insiders" },
  { command: "codium", mac: "VSCodium", windows: "VSCodium" },
];
const REMOTE_COMMANDS = [...EDITIONS.map(({ command }) => command), "code-server"];

/** A server puts this folder on its terminals' path. The command in it can only talk to an open window. */
const isRemoteCli = (folder: string): boolean => /[\\/]remote-cli[\\/]?$/.test(folder);

/** Where an edition is installed, whether or not its command was put on the path. */
function usualFolders({ platform, env }: Machine, { mac, windows }: (typeof EDITIONS)[number]): string[] {
  if (platform === "darwin")
    return ["", env.HOME].map((root) => `${root}/Applications/${mac}.app/Contents/Resources/app/bin`);
  if (platform === "win32")
    return [`${env.LOCALAPPDATA}\\Programs`, env.ProgramFiles].map((root) => `${root}\\${windows}\\bin`);
  return [];
}

function canShowWindow({ platform, env }: Machine): boolean {
  if (platform === "darwin" || platform === "win32") return !env.SSH_CONNECTION;
  // In WSL, `code` starts Windows' VS Code, and passes every flag on.
  return Boolean(env.DISPLAY || env.WAYLAND_DISPLAY || env.WSL_DISTRO_NAME);
}

export function chooseDestination(machine: Machine): Destination {
  const { platform, env, exists } = machine;
  if (env.VOLLENS_SERVER) return { kind: "browser" };

  const [paths, suffix] = platform === "win32" ? [win32, ".cmd"] : [posix, ""];
  const onPath = (env.PATH ?? "").split(paths.delimiter).filter(Boolean);
  const found = (folders: string[], name: string): string[] =>
    folders.map((folder) => paths.join(folder, name + suffix)).filter(exists);

  const [remote] = REMOTE_COMMANDS.flatMap((name) => found(onPath.filter(isRemoteCli), name));
  if (remote && env.VSCODE_IPC_HOOK_CLI) return { kind: "remote window", command: remote };

  const localPath = onPath.filter((folder) => !isRemoteCli(folder));
  const [desktop] = EDITIONS.flatMap((edition) => [
    ...found([...localPath, ...usualFolders(machine, edition)], edition.command),
    ...found(usualFolders(machine, edition), "code"), // Its name inside a Mac's Insiders.
  ]);
  return desktop && canShowWindow(machine) ? { kind: "desktop", command: desktop } : { kind: "browser" };
}
