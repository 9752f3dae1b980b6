import { isUtf8 } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import * as v from "valibot";
import { decodeText } from "../text/decode";

/** What fits a heap of 512 MB. A worksheet is parsed whole, and most of a large notebook is pictures. */
const MAX_MEGABYTES = { "source file": 10, worksheet: 2, notebook: 100 };

type FileKind = keyof typeof MAX_MEGABYTES;

export const FILE_CAUSES: Record<string, string | undefined> = {
  ENOENT: "There is no such file. Check the path.",
  ENOTDIR: "There is no such file. Check the path.",
  EACCES: "You may not read this file. Check its permissions.",
};

/** A file that cannot be checked at all. The message gives the cause and the remedy. */
export class UnreadableFile extends Error {}

/** What is left of `) ≈ 1` when its bytes are read in the wrong code page. */
const GARBLED_CLAIM = /\)(?:\.\w+)?[ \t]*[^\0-\x7f]{2,3}[ \t]*-?\.?\d/;

/** Otherwise the claim would go unseen, and the check would pass. */
function refuseGarbledClaim(text: string): void {
  const index = text.search(GARBLED_CLAIM);
  if (index < 0) return;
  const line = text.slice(0, index).split("\n").length;
  throw new Error(`Line ${line} seems to hold a claim, but the file is not UTF-8. Save it as UTF-8.`);
}

export function readSource(path: string, kind: FileKind = "source file"): string {
  try {
    const stats = statSync(path);
    if (!stats.isFile() && !stats.isFIFO()) throw new Error("This is not a file. Name a source file.");
    const limit = MAX_MEGABYTES[kind];
    if (stats.size > limit * 1e6) throw new Error(`A ${kind} is limited to ${limit} MB. Split it.`);
    const bytes = readFileSync(path);
    const text = decodeText(bytes).replace(/\r\n?/g, "\n");
    if (text.includes("\0"))
      throw new Error("This is not a text file: it holds a zero byte. Name a source file.");
    if (!isUtf8(bytes) && !bytes.includes(0)) refuseGarbledClaim(text);
    return text;
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new UnreadableFile(FILE_CAUSES[code] ?? message);
  }
}

function readJson<Schema extends v.GenericSchema>(
  text: string,
  schema: Schema,
  wanted: string,
): v.InferOutput<Schema> {
  try {
    return v.parse(schema, JSON.parse(text));
  } catch (error) {
    const cause = error instanceof SyntaxError ? ` (${error.message})` : "";
    throw new UnreadableFile(`This is not ${wanted}${cause}.`);
  }
}

export interface Cell {
  text: string;
  kind: string;
  /** Its own, as VS Code saves it, or else the kernel's. */
  languageId: string;
}

export function readNotebook(path: string): Cell[] {
  const name = v.optional(v.string());
  const schema = v.object({
    cells: v.array(
      v.object({
        cell_type: v.string(),
        source: v.union([v.string(), v.array(v.string())]),
        metadata: v.fallback(
          v.optional(v.object({ vscode: v.object({ languageId: v.string() }) })),
          undefined,
        ),
      }),
    ),
    metadata: v.optional(
      v.object({
        kernelspec: v.optional(v.object({ language: name })),
        language_info: v.optional(v.object({ name })),
      }),
    ),
  });
  const { cells, metadata } = readJson(
    readSource(path, "notebook"),
    schema,
    "a Jupyter notebook of format 4",
  );
  const kernel = (metadata?.language_info?.name ?? metadata?.kernelspec?.language ?? "python").toLowerCase();
  const language = kernel.replace(/^c\+\+.*/, "cpp").replace("octave", "matlab");
  return cells.map(({ cell_type, source, metadata }) => ({
    text: [source].flat().join("").replace(/\r\n?/g, "\n"),
    kind: cell_type,
    languageId: metadata?.vscode.languageId ?? language,
  }));
}

/** The object of the `vollens.signatures` setting, alone or in a settings file. */
export function readSignatures(path: string): Record<string, string> {
  const signatures = v.record(v.pipe(v.string(), v.includes("(")), v.string());
  const inSettings = v.pipe(
    v.object({ "vollens.signatures": signatures }),
    v.transform((settings) => settings["vollens.signatures"]),
  );
  const wanted = 'JSON such as {"my_call(s, k)": "bs(S=s, K=k)"}';
  return readJson(readSource(path), v.union([inSettings, signatures]), wanted);
}
