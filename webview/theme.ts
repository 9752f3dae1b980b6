import { useEffect, useState } from "preact/hooks";
import type { Shade } from "./charts/colour";

/** VS Code names the kind of theme on the body: vscode-light, vscode-high-contrast-light and so on. */
const currentShade = (): Shade =>
  document.body.dataset.vscodeThemeKind?.endsWith("light") ? "light" : "dark";

export function useShade(): Shade {
  const [shade, setShade] = useState(currentShade);
  useEffect(() => {
    const observer = new MutationObserver(() => setShade(currentShade()));
    observer.observe(document.body, { attributeFilter: ["data-vscode-theme-kind"] });
    return () => observer.disconnect();
  }, []);
  return shade;
}
