// The little that must be known of a language before its grammar is loaded.

export type Family =
  "python" | "javascript" | "cpp" | "java" | "rust" | "r" | "matlab" | "julia" | "prose" | "other";

export interface Dialect {
  family: Family;
  /** What starts a comment that runs to the end of its line. */
  lineComment: RegExp;
  /** The same, to write one. */
  leader?: string;
  blockComment?: RegExp;
  /** VS Code's names for it, and those that a Markdown fence uses. */
  ids: string;
  extensions: string;
}

const HASH = { lineComment: /#/, leader: "#" };
const SLASHES = { leader: "//", lineComment: /\/\//, blockComment: /\/\*[^]*?(?:\*\/|$)/g };
/** `5%` is a number of ours. */
const PERCENT = /\.\.\.|(?<!\d\s?)%/;
const ANY = { lineComment: new RegExp(`#|//|${PERCENT.source}`) };

const DIALECTS: Dialect[] = [
  { family: "python", ...HASH, ids: "python py python3 ipython ipython3", extensions: "py pyi pyw" },
  {
    family: "javascript",
    ...SLASHES,
    ids: "javascript javascriptreact typescript typescriptreact js jsx ts tsx",
    extensions: "js mjs cjs jsx ts mts cts tsx",
  },
  {
    family: "cpp",
    ...SLASHES,
    ids: "cpp c cuda-cpp c++",
    extensions: "cpp cc cxx c++ c h hh hpp hxx ipp tpp inl cu cuh",
  },
  { family: "java", ...SLASHES, ids: "java", extensions: "java" },
  { family: "rust", ...SLASHES, ids: "rust rs", extensions: "rs" },
  { family: "r", ...HASH, ids: "r", extensions: "r" },
  {
    family: "matlab",
    lineComment: PERCENT,
    leader: "%",
    blockComment: /^[ \t]*%\{[^]*?(?:%\}|$(?![^]))/gm,
    ids: "matlab octave",
    extensions: "m",
  },
  { family: "julia", ...HASH, blockComment: /#=[^]*?(?:=#|$)/g, ids: "julia jl", extensions: "jl" },
  {
    family: "prose",
    ...ANY,
    ids: "markdown rmd quarto mdx plaintext text latex restructuredtext asciidoc vol",
    extensions: "",
  },
];
const OTHER: Dialect = { family: "other", ...ANY, ids: "", extensions: "" };

const BY_ID = new Map(DIALECTS.flatMap((dialect) => dialect.ids.split(" ").map((id) => [id, dialect])));

/** By VS Code's name for a language, or a Markdown fence's. */
export function dialectOf(language: string, text = ""): Dialect {
  // Without a MATLAB extension, VS Code takes every .m file for Objective-C.
  const isObjectiveC = /^objective-c$|^matlab$/.test(language) && /^(?:#i[mn]|@i[mn])/m.test(text);
  return (isObjectiveC ? undefined : BY_ID.get(language.replace(/^objective-c$/, "matlab"))) ?? OTHER;
}

const WITHOUT_GRAMMAR = {
  cs: "csharp",
  go: "go",
  lua: "lua",
  luau: "lua",
  md: "markdown",
  markdown: "markdown",
  rmd: "rmd",
  qmd: "quarto",
  vol: "vol",
};

const BY_EXTENSION = new Map([
  ...DIALECTS.flatMap(({ family, extensions }) =>
    extensions ? extensions.split(" ").map((one) => [one, family] as const) : [],
  ),
  ...Object.entries(WITHOUT_GRAMMAR),
]);

/** A name for the language of a file, or undefined if its extension says none. */
export function languageOfPath(path: string): string | undefined {
  return BY_EXTENSION.get(/\.([^./\\]+)$/.exec(path)?.[1].toLowerCase() ?? "");
}

/** The extensions of the files that code may import. */
export const SOURCE_EXTENSIONS = DIALECTS.flatMap(({ extensions }) => extensions.split(" ")).filter(Boolean);

/** What is in these is not the user's own code. */
export const THIRD_PARTY_FOLDERS = [
  "node_modules",
  "site-packages",
  "venv",
  ".venv",
  "__pycache__",
  "CMakeFiles",
  "_deps",
  "third_party",
  "thirdparty",
  "3rdparty",
  "vendor",
];
