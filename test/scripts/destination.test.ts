import assert from "node:assert/strict";
import { chooseDestination } from "../../scripts/vscode/destination";

const choose = (platform, env, ...files) =>
  chooseDestination({ platform, env, exists: (path) => files.includes(path) });
const desktop = (command) => ({ kind: "desktop", command });
const remote = (command) => ({ kind: "remote window", command });
const BROWSER = { kind: "browser" };

describe("where npm start opens the extension", () => {
  const CODE = "/usr/bin/code";
  const REMOTE_CLI = "/home/u/.vscode-server/bin/1a2b/bin/remote-cli";
  const MAC = { PATH: "/usr/bin", HOME: "/Users/u" };
  const inApp = (folder, app, name) => `${folder}/${app}.app/Contents/Resources/app/bin/${name}`;

  it("is the browser where no VS Code is installed", () => {
    for (const platform of ["linux", "darwin", "win32"])
      assert.deepEqual(choose(platform, { PATH: "/usr/bin", DISPLAY: ":0" }), BROWSER);
  });

  it("is the desktop on Linux only where there is a display", () => {
    for (const display of [{ DISPLAY: ":0" }, { WAYLAND_DISPLAY: "wayland-0" }])
      assert.deepEqual(choose("linux", { PATH: "/bin:/usr/bin", ...display }, CODE), desktop(CODE));
    assert.deepEqual(choose("linux", { PATH: "/usr/bin" }, CODE), BROWSER);
  });

  it("is Windows' desktop from WSL", () => {
    const bin = "/mnt/c/Program Files/Microsoft VS Code/bin";
    const env = { PATH: `/usr/bin:${bin}`, WSL_DISTRO_NAME: "Ubuntu" };
    assert.deepEqual(choose("linux", env, `${bin}/code`), desktop(`${bin}/code`));
  });

  it("is a Mac's application, though its command is not on the path", () => {
    for (const command of [
      inApp("/Applications", "Visual Studio Code", "code"),
      inApp("/Users/u/Applications", "Visual Studio Code", "code"),
      inApp("/Applications", "Visual Studio Code - Insiders", "code"),
      inApp("/Applications", "VSCodium", "codium"),
    ])
      assert.deepEqual(choose("darwin", MAC, command), desktop(command));
  });

  it("prefers VS Code to another edition, and then the path to a usual folder", () => {
    const app = inApp("/Applications", "Visual Studio Code", "code");
    assert.deepEqual(choose("darwin", MAC, "/usr/bin/codium", app), desktop(app));
    assert.deepEqual(choose("darwin", MAC, app, CODE), desktop(CODE));
  });

  it("is the browser on a Mac that is reached by ssh", () => {
    assert.deepEqual(choose("darwin", { ...MAC, SSH_CONNECTION: "::1 50000 ::1 22" }, CODE), BROWSER);
  });

  it("is Windows' install for the user or the system, or one on the path", () => {
    const env = { PATH: "C:\\Windows;D:\\Code\\bin", LOCALAPPDATA: "C:\\Local", ProgramFiles: "C:\\Apps" };
    for (const command of [
      "C:\\Local\\Programs\\Microsoft VS Code\\bin\\code.cmd",
      "C:\\Apps\\Microsoft VS Code\\bin\\code.cmd",
      "C:\\Apps\\Microsoft VS Code Insiders\\bin\\code-insiders.cmd",
      "D:\\Code\\bin\\code.cmd",
    ])
      assert.deepEqual(choose("win32", env, command), desktop(command));
  });

  it("is the remote window from its terminal, even if a desktop's command comes first", () => {
    const env = { PATH: `/usr/bin:${REMOTE_CLI}`, DISPLAY: ":0", VSCODE_IPC_HOOK_CLI: "/tmp/window.sock" };
    for (const command of ["code", "code-insiders", "code-server"].map((name) => `${REMOTE_CLI}/${name}`))
      assert.deepEqual(choose("linux", env, CODE, command), remote(command));
  });

  it("never takes a server's command for a desktop's", () => {
    assert.deepEqual(choose("linux", { PATH: REMOTE_CLI, DISPLAY: ":0" }, `${REMOTE_CLI}/code`), BROWSER);
  });

  it("is the browser when a server is named", () => {
    const env = { PATH: "/usr/bin", DISPLAY: ":0", VOLLENS_SERVER: "out/server-main.js" };
    assert.deepEqual(choose("linux", env, CODE), BROWSER);
  });
});
