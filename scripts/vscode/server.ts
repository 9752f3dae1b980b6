import { type ChildProcessWithoutNullStreams, execFile, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { killTree, onExit, WINDOWS } from "../processes";
import { temporaryFolder } from "../project";
import { vscodeServerScript } from "./install";

export interface ServerOptions {
  /** A package to install before the server starts. */
  vsix?: string;
  /** User settings. */
  settings?: Record<string, unknown>;
  /** Open folders in Restricted Mode. */
  untrusted?: boolean;
}

/** Local paths for the workbench to act on as it loads. */
type Payload = Partial<Record<"openFile" | "extensionDevelopmentPath" | "extensionTestsPath", string>>;

export interface Server {
  /** The address that opens `folder`, with the token. */
  address(folder: string, payload?: Payload): string;
  stop(): void;
}

const HOST = "127.0.0.1";

const QUIET_SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.tips.enabled": false,
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "chat.commandCenter.enabled": false,
  "chat.disableAIFeatures": true,
  "extensions.ignoreRecommendations": true,
  "git.enabled": false,
  "json.schemaDownload.enable": false,
  "security.workspace.trust.startupPrompt": "never",
  "task.autoDetect": "off",
  "typescript.disableAutomaticTypeAcquisition": true,
};

function listeningPort(server: ChildProcessWithoutNullStreams): Promise<string> {
  return new Promise((resolve, reject) => {
    let output = "";
    const read = (chunk: Buffer): void => {
      output = (output + chunk.toString()).slice(-10_000);
      const port = /listening on (\d+)\s/.exec(output)?.[1];
      if (port) resolve(port);
    };
    server.stdout.on("data", read);
    server.stderr.on("data", read);
    server.on("error", reject);
    server.on("exit", () => reject(new Error(`VS Code's server ended before it listened:\n${output}`)));
  });
}

/** Serves a real VS Code with a new profile. It can read the user's files: hence loopback, and a token. */
export async function serveVSCode({ vsix, settings, untrusted }: ServerOptions): Promise<Server> {
  const profile = temporaryFolder("profile");
  const user = join(profile, "data", "User");
  mkdirSync(user, { recursive: true });
  writeFileSync(join(user, "settings.json"), JSON.stringify({ ...QUIET_SETTINGS, ...settings }, null, 2));

  // code-server reads both: no marketplace, and the Node for the command in its terminals.
  const env = { ...process.env, EXTENSIONS_GALLERY: "{}", NODE_EXEC_PATH: process.execPath };
  const command = [
    await vscodeServerScript(),
    `--server-data-dir=${profile}`,
    `--extensions-dir=${join(profile, "extensions")}`,
  ];
  if (vsix) await promisify(execFile)(process.execPath, [...command, "--install-extension", vsix], { env });

  // In a file, since other users can read a command line.
  const token = randomUUID();
  writeFileSync(join(profile, "token"), token);
  const flags = [
    `--host=${HOST}`,
    "--port=0",
    `--connection-token-file=${join(profile, "token")}`,
    "--accept-server-license-terms",
    "--telemetry-level=off",
    // On loopback, compressing a grid takes longer than sending it.
    "--disable-websocket-compression",
    ...(untrusted ? [] : ["--disable-workspace-trust"]),
  ];
  const server = spawn(process.execPath, [...command, ...flags], { env, detached: !WINDOWS });
  const cancel = onExit(() => killTree(server));
  const authority = `${HOST}:${await listeningPort(server)}`;

  return {
    address(folder, payload = {}) {
      const remote = Object.entries(payload).map(([key, path]) => [
        key,
        `vscode-remote://${authority}${pathToFileURL(path).pathname}`,
      ]);
      const query = new URLSearchParams({
        tkn: token,
        folder: decodeURIComponent(pathToFileURL(folder).pathname),
        payload: JSON.stringify(remote),
      });
      return `http://${authority}/?${query.toString()}`;
    },
    stop() {
      cancel();
      killTree(server);
    },
  };
}
