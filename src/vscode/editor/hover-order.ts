import * as vscode from "vscode";

// VS Code stacks a hover's parts by the selector's score, then other extensions before built-in ones, then
// the latest registration first (languageFeatureRegistry.ts). What follows a long docstring is out of sight.

/** A path that matches scores 10, as a server's language does. "*" scores 5. */
const EVERY_DOCUMENT: vscode.DocumentSelector = { pattern: "**" };

/** A server registers whenever it starts or restarts, and no event tells of it. */
const RENEWAL_MS = 1000;

/** Earlier ones stay, for a request that left a busy window before it heard of the later. */
const KEPT = 6;

/** Registers `provider` for every document, again and again, so that its part of a hover comes first. */
export function registerFirst(provider: vscode.HoverProvider): vscode.Disposable {
  const registrations: vscode.Disposable[] = [];
  let latest = 0;
  let latestAsked = 0;

  function renew(): void {
    const turn = ++latest;
    registrations.push(
      vscode.languages.registerHoverProvider(EVERY_DOCUMENT, {
        provideHover(document, position, token) {
          // The window asks the latest that it knows of first, so an earlier one would repeat the answer.
          if (turn < latestAsked) return undefined;
          latestAsked = turn;
          return provider.provideHover(document, position, token);
        },
      }),
    );
    if (registrations.length > KEPT) registrations.shift()?.dispose();
  }

  renew();
  const timer = setInterval(renew, RENEWAL_MS);
  return new vscode.Disposable(() => {
    clearInterval(timer);
    for (const registration of registrations) registration.dispose();
  });
}
