// Small random programs, each written in Python and in JavaScript. The two need not agree: each has its own runtime.

/** The same piece in both languages. */
interface Piece {
  python: string;
  javascript: string;
}

/** What is in sight. Loop counters and parameters are read, and never assigned. */
interface Names {
  numbers: string[];
  variables: string[];
  lists: string[];
  functions: string[];
  isInLoop?: boolean;
}

/** `$0`, `$1`… stand for the parts. */
const piece = (python: string, javascript: string, ...parts: (Piece | string)[]): Piece => {
  const fill = (template: string, language: keyof Piece) =>
    template.replace(/^( *)\$(\d)$|\$(\d)/gm, (_, indent = "", line, within) => {
      const part = parts[line ?? within];
      return (typeof part === "string" ? part : part[language]).replace(/^/gm, indent);
    });
  return { python: fill(python, "python"), javascript: fill(javascript, "javascript") };
};

const lines = (pieces: Piece[]): Piece => ({
  python: pieces.map(({ python }) => python).join("\n"),
  javascript: pieces.map(({ javascript }) => javascript).join("\n"),
});

// Only operations that every runtime rounds alike, so that results can be compared exactly.
const OPERATIONS = [
  ...["+", "-", "*", "+", "-", "*"].map((sign) => [`($0 ${sign} $1)`, `($0 ${sign} $1)`]),
  ["($0 / ($1 or 3))", "($0 / ($1 || 3))"],
  ["($0 % ($1 or -4))", "($0 % ($1 || -4))"],
  ["($0 // ($1 or 0.5))", "Math.floor($0 / ($1 || 0.5))"],
  ["($0 - $1 * 2 + 7 / 2)", "($0 - $1 * 2 + 7 / 2)"],
  ["max($0, $1)", "Math.max($0, $1)"],
  ["min($0, $1)", "Math.min($0, $1)"],
  ["($0 and $1)", "($0 && $1)"],
  ["(-$0)", "(-($0))"],
  ["(-int($0 % 9) ** 2)", "(-(Math.trunc($0 % 9) ** 2))"],
  ["math.sqrt(abs($0))", "Math.sqrt(Math.abs($0))"],
  ["math.floor($0)", "Math.floor($0)"],
  ["round($0)", "Math.round($0)"],
  ["round($0, 2)", "Number(($0).toFixed(2))"],
];

class Writer {
  private count = 0;

  constructor(private state: number) {}

  /** Park and Miller's minimal standard generator. */
  private below(limit: number): number {
    this.state = (this.state * 48271) % 2147483647;
    return Math.floor((this.state / 2147483647) * limit);
  }

  private pick<Item>(items: Item[]): Item {
    return items[this.below(items.length)];
  }

  private fresh(letter: string): string {
    return `${letter}${this.count++}`;
  }

  private element(names: Names, depth: number): Piece {
    const parts = [this.pick(names.lists), this.number(names, depth)];
    return piece("$0[int($1) % len($0) - 1]", "$0[Math.abs(Math.trunc($1)) % $0.length]", ...parts);
  }

  private test(names: Names, depth: number): Piece {
    const [a, b, c] = [0, 1, 2].map(() => this.number(names, depth));
    const [python, javascript] = this.pick([
      ["$0 < $1", "$0 < $1"],
      ["$0 == $1", "$0 === $1"],
      ["$0 <= $1 < $2", "$0 <= $1 && $1 < $2"],
      ["not $0 > $1 or $2", "!($0 > $1) || $2"],
      ["$0 >= $1 and $1 != $2", "$0 >= $1 && $1 !== $2"],
    ]);
    return piece(python, javascript, a, b, c);
  }

  private number(names: Names, depth: number): Piece {
    const part = () => this.number(names, depth - 1);
    const choice = depth > 0 ? this.below(16) : this.below(4);
    if (choice < 2) return piece("$0", "$0", this.pick(names.numbers));
    if (choice === 2) return piece("$0", "$0", `(${this.below(19) - 9})`);
    if (choice === 3) return piece("$0", "$0", (this.below(1000) / 100).toFixed(2));
    if (choice === 4) return this.element(names, depth - 1);
    if (choice === 5)
      return piece("($1 if $0 else $2)", "($0 ? $1 : $2)", this.test(names, 0), part(), part());
    if (choice < 8 && names.functions.length) {
      const call = this.pick(["$0($1)", "$0($1, $2)"]);
      return piece(call, call, this.pick(names.functions), part(), part());
    }
    const [python, javascript] = this.pick(OPERATIONS);
    return piece(python, javascript, part(), part());
  }

  /** Kept small, so that no loop overflows. */
  private bounded(names: Names): Piece {
    return piece("$0 % 1000", "$0 % 1000", this.number(names, 2));
  }

  private block(names: Names, depth: number): Piece {
    return lines(Array.from({ length: 1 + this.below(3) }, () => this.statement(names, depth - 1)));
  }

  private loop(names: Names, depth: number): Piece {
    const counter = this.fresh("i");
    const body = this.block({ ...names, numbers: [...names.numbers, counter], isInLoop: true }, depth);
    const [python, javascript] = this.pick([
      ["for $0 in range($1):\n    $2", "for (let $0 = 0; $0 < $1; $0++) {\n  $2\n}"],
      ["for $0 in range($1, 0, -2):\n    $2", "for (let $0 = $1; $0 > 0; $0 -= 2) {\n  $2\n}"],
      ["for $0 in $3[:$1]:\n    $2", "for (const $0 of $3.slice(0, $1)) {\n  $2\n}"],
      ["$0 = 0\nwhile $0 < $1:\n    $0 += 1\n    $2", "let $0 = 0;\nwhile ($0 < $1) {\n  $0 += 1;\n  $2\n}"],
    ]);
    return piece(python, javascript, counter, String(this.below(5)), body, this.pick(names.lists));
  }

  private statement(names: Names, depth: number): Piece {
    const [variable, other, list] = [
      this.pick(names.variables),
      this.pick(names.variables),
      this.pick(names.lists),
    ];
    const value = this.bounded(names);
    switch (this.below(depth > 0 ? 13 : 8)) {
      case 0:
        return piece("$0 = $1", "$0 = $1;", variable, value);
      case 1:
        return piece("$0 $2= $1", "$0 $2= $1;", variable, value, this.pick(["+", "-"]));
      case 2:
        return piece("$0, $1 = $2, $0", "[$0, $1] = [$2, $0];", variable, other, value);
      case 3:
        return piece("$0 $2 $1", "$0 $2 $1;", this.element(names, 1), value, this.pick(["=", "+="]));
      case 4:
        return piece("$0.append($1)", "$0.push($1);", list, value);
      case 5: {
        const item = this.bounded({ ...names, numbers: [...names.numbers, "item", "item"] });
        return piece(
          "$0 = [$1 for item in $2[-3:]]",
          "$0 = $2.slice(-3).map((item) => $1);",
          list,
          item,
          this.pick(names.lists),
        );
      }
      case 6:
        return piece("$0 = $1", "$0 = $1;", list, this.pick(names.lists));
      case 7: {
        const jump = names.isInLoop ? this.pick(["break", "continue"]) : `${variable} += 1`;
        return piece("if $0: $1", "if ($0) $1;", this.test(names, 1), jump);
      }
      case 8:
      case 9: {
        const parts = [this.test(names, 1), this.block(names, depth), this.block(names, depth)];
        return piece("if $0:\n    $1\nelse:\n    $2", "if ($0) {\n  $1\n} else {\n  $2\n}", ...parts);
      }
      default:
        return this.loop(names, depth);
    }
  }

  /** A closure that assigns the variables around it, or a recursion. */
  private routine(names: Names, name: string): Piece {
    const within = { ...names, numbers: [...names.numbers, "p", "q"] };
    const outer = [...names.variables, ...names.lists].join(", ");
    const parts = [name, this.number(names, 0), this.block(within, 1), this.bounded(within), outer];
    const [python, javascript] = this.pick([
      [
        "def $0(p, q=$1):\n    nonlocal $4\n    $2\n    return $3",
        "function $0(p, q = $1) {\n  $2\n  return $3;\n}",
      ],
      [
        "$0 = lambda p, q=2: $3 + ($0(p, q // 2) if 1 <= q < 9 else 0)",
        "const $0 = (p, q = 2) => $3 + (1 <= q && q < 9 ? $0(p, q / 2) : 0);",
      ],
      ["$0 = (lambda q: lambda p, r=0: $3)($1)", "const $0 = ((q) => (p) => $3)($1);"],
    ]);
    return piece(python, javascript, ...parts);
  }

  /** It defines `main()`, which returns a list of numbers. */
  program(): Piece {
    const variables = ["a", "b", "c"];
    const names: Names = { numbers: variables, variables, lists: ["xs", "ys"], functions: [] };
    const body = [
      piece(
        "a, b, c = 3, -1.5, 7\nxs, ys = [1, 2.5, -4], [6]",
        "let a = 3, b = -1.5, c = 7, xs = [1, 2.5, -4], ys = [6];",
      ),
    ];
    for (let i = this.below(3); i > 0; i--) {
      const name = this.fresh("f");
      body.push(this.routine(names, name));
      names.functions = [...names.functions, name];
    }
    body.push(this.block(names, 3), this.block(names, 3));
    return piece(
      "import math\ndef main():\n    $0\n    return [a, b, c, len(xs), xs[0], xs[-1], ys[-1]]\n",
      "function main() {\n  $0\n  return [a, b, c, xs.length, xs[0], xs[xs.length - 1], ys[ys.length - 1]];\n}\n",
      lines(body),
    );
  }
}

export function programs(seed: number, count: number): Piece[] {
  const writer = new Writer(seed);
  return Array.from({ length: count }, () => writer.program());
}
