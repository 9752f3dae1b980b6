import { base64 } from "../../text/base64";

/** The hash of no text at all. The toolkit adds one empty style element, and fills it by script. */
const EMPTY_STYLE = "'sha256-47DEQpj8HBSa+/TImW+5JCeuQeRkm5NMpJWZG3hSuFU='";

export interface PageAddresses {
  script: string;
  worker: string;
  styles: string[];
  /** The origin of the extension's own files, as a policy names it. */
  origin: string;
  place: "sidebar" | "tab";
  page?: "playground" | "market";
}

/** The page's shell. It holds no text of the user's, and may load only its one script, our worker and our styles. */
export function pageHtml({
  script,
  worker,
  styles,
  origin,
  place,
  page = "playground",
}: PageAddresses): string {
  const nonce = base64(crypto.getRandomValues(new Uint8Array(18)));
  const policy = [
    "default-src 'none'",
    `script-src 'nonce-${nonce}'`,
    `style-src ${origin} ${EMPTY_STYLE}`,
    `connect-src ${origin}`,
    "worker-src blob:",
    // A PNG is exported by drawing an SVG that the page has just written.
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>VolLens ${page}</title>
    ${styles.map((href) => `<link rel="stylesheet" href="${href}">`).join("")}
  </head>
  <body data-place="${place}" data-page="${page}" data-worker="${worker}" spellcheck="false">
    <script nonce="${nonce}" src="${script}"></script>
  </body>
</html>`;
}
