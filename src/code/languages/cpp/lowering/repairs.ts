// Respells what the grammar would misread. Each offset stays as it was.

export const blank = (text: string): string => text.replace(/[^\n]/g, " ");

/** Stands for the `T*` of `new T*[n]`. */
export const POINTER_TYPE = "$";

/** Words that change no value: export macros, and CUDA's qualifiers. */
const DECORATIONS = new RegExp(
  [
    String.raw`\b__(?:global|device|host|constant|shared|forceinline|restrict)__\b`,
    String.raw`<<<[^;\n]{1,200}>>>`,
    String.raw`\bQ_OBJECT\b|\b[A-Z]\w*_(?:API|EXPORTS?|INLINE)\b(?=[ \t]+\w)(?<!#.{0,200})`,
    String.raw`(?<=\b(?:class|struct) +)[A-Z][A-Z\d_]+(?= +(?!final\b)\w+\s*(?:final\s*)?[:{])`,
    String.raw`#\s*if(?:def\s+| defined\W*)__cplusplus\W*?\s+(?:extern\s+"C"\s*\{|\}[^\n]*)\s*#\s*endif`,
  ].join("|"),
  "g",
);

const REPAIRS: [RegExp, (found: string) => string][] = [
  [DECORATIONS, blank],
  // A macro before a function's type, or between that and its name.
  [/^[ \t]*[A-Z][A-Z\d_]{2,}(?= +(?:(?:static|inline|constexpr) +)*(?:double|float|void|int) +\w)/gm, blank],
  [/(?<=^[ \t]*(?:double|float|void|int) +)[A-Z][A-Z\d_]{2,}(?= +\w+\()/gm, blank],
  [/(?<=\bnew\s)\s*[\w:]+\s*\*[\s*]*(?=\[)/g, (type) => POINTER_TYPE.padEnd(type.length)],
  [/\.operator ?\(\)(?=\()/g, blank],
  [/->operator ?\(\)(?=\()/g, (found) => "[0]".padEnd(found.length)],
  // `POINTED_METHOD` takes a pointer as well as an object.
  [/(?<=\w)->\*(?=\w+\)\()/g, () => " .*"],
  // `(a) * b` is far more often a product than a cast. In a macro the brackets matter.
  [
    /\((?!(?:double|float|int|long|unsigned|short|char|bool|void|size_t)\))[a-z_]\w*\)(?= *[-+*])(?<=(?:[-+*/=(,?:<{]|\breturn)\s*\(\w+\))(?<!(?:#|\\\r?\n|operator).{0,300})/gi,
    (found) => ` ${found.slice(1, -1)} `,
  ],
  // `a < b || c > (d)` is no template.
  [
    /(?<![\w.>:])[a-z_]\w* < (?=[^;<>\n]{1,80}(?:&&|\|\|)[^;<>\n]{1,80}> ?[-+(])/gi,
    (left) => `(${left.slice(0, -3)})<`,
  ],
];

export const repaired = (text: string): string =>
  REPAIRS.reduce((whole, [pattern, repair]) => whole.replace(pattern, repair), text);
