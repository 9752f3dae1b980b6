import { readFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { brotliDecompressSync } from "node:zlib";
import type { ReadGrammar } from "../../code/syntax/tree-sitter";

/** The build puts the grammars beside each bundle, compressed. */
export const readGrammar: ReadGrammar = async (file) =>
  brotliDecompressSync(await readFile(join(__dirname, "grammars", `${basename(file)}.br`)));
