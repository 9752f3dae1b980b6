import assert from "node:assert/strict";
import { resultIn } from "../reading";

function check(result, expected) {
  if (expected instanceof RegExp) assert.match(String(result), expected);
  else assert.ok(Math.abs(result - expected) <= 1e-12 * Math.max(Math.abs(expected), 1), String(result));
}

const program = (
  members,
  body,
) => `import java.util.*; import java.util.function.*; import java.util.stream.*;
import java.math.*; import static java.lang.Math.*;
public class Main {
  public static void main(String[] args) throws Exception { System.out.println(▸value()); }
  static double value() throws Exception { ${body} }
  ${members}
}`;

// Members of a class, the body of a method, and what Java 17 prints for it.
const VALUES = [
  [
    "",
    'MathContext c = new MathContext(5); BigDecimal x = new BigDecimal("1.7"); return x.pow(-7, c).add(x.sqrt(c)).subtract(BigDecimal.TEN.divide(x, c).negate()).add(new BigDecimal(BigInteger.TEN.pow(2))).doubleValue();',
    107.21057,
  ],
  [
    "interface C extends Cloneable { C clone(); } static class A implements C { double x = 1; public A clone() { try { return (A) super.clone(); } catch (Exception e) { return null; } } }",
    "A a = new A(), b = a.clone(); b.x = 20; return a.x + b.x;",
    21,
  ],
  ["", "return 1 / 2 + 7 / 2 * 1.0 + -7 / 2 + -7 % 3 + 1 / 2.0;", -0.5],
  ["", "double t = 30 / 365; int d = 30; return t + (double) d / 365 + (double) (d / 7);", 4.082191780821918],
  ["", "int n = 1; for (int i = 1; i <= 20; i++) n *= i; return n;", -2102132736],
  ["", "long n = 1; for (int i = 1; i <= 25; ++i) n = n * i; return n;", 7034535277573964000],
  ["static int f(int n) { return n < 2 ? 1 : n * f(n - 1); }", "return f(15) / f(13);", 1],
  ["", "int a = Integer.MAX_VALUE; return a + 1;", -2147483648],
  ["", "int a = 7; a /= 2.0; a += 0.9; return a + (int) -2.7 + (2 ^ 3) + (1 << 4) + 0x1F + 010 + 'a';", 154],
  ["", "float x = 0.1f; x = x * 3 + 1; return x + (float) Math.exp(x);", 4.969296455383301],
  [
    "",
    "return round(-2.5) + Math.rint(2.5) + Math.round(1.23456 * 100) / 100 + max(1, 2) / 4 + abs(-3) / 2;",
    2,
  ],
  ["", "return pow(2, 0.5) * sqrt(PI) + log(E) + Math.signum(-2.0) + StrictMath.exp(1);", 5.224910103090046],
  ["", "boolean b = true; return (b ? 1 : 0.5) / 2 + (b ? 1 : 2) / 2;", 0.5],
  ["static double one() { return 1; }", "boolean b = true; return (b ? 1 : one()) / 2;", 0.5],
  [
    "static double f(int x) { return 1; } static double f(double x) { return 20; }",
    "return f(1) + f(1.0) + f(1f);",
    41,
  ],
  [
    "static double f(double... xs) { double s = 0; for (double x : xs) s += x / 2; return s; }",
    "return f(1, 2) + f(new double[] {3}) + f();",
    3,
  ],
  [
    "",
    "double[][] m = new double[2][3]; double v[] = {1, 2}; m[1][2] = 1; m[0] = v; v[1]++; return m[1][2] / 2 + m[0][1] + m[1].length;",
    6.5,
  ],
  [
    "",
    "double[] a = {1, 2, 3}, b = a.clone(), c = Arrays.copyOf(a, 4); Arrays.fill(a, 9); System.arraycopy(a, 0, c, 1, 1); return b[0] + c[1] + c[3];",
    10,
  ],
  [
    "",
    'List<Double> l = new ArrayList<>(); l.add(1.5); l.add(2.0); l.set(0, 4.0); Map<String, Double> m = new HashMap<>(); m.put("a", l.get(0)); return m.get("a") + l.size();',
    6,
  ],
  ["", "return IntStream.rangeClosed(1, 4).mapToDouble(i -> 1.0 / i).sum();", 2.0833333333333335],
  [
    "",
    'int s = 0; switch ("put") { case "call": s += 1; case "put": s += 10; case "x": s += 100; break; default: s = -1; } return s;',
    110,
  ],
  [
    "",
    "char c = 'p'; return switch (c) { case 'c', 'C' -> 1; case 'p' -> { int k = 4; yield k; } default -> throw new Error(); };",
    4,
  ],
  ["", "int i = 0; do { if (++i % 2 == 0) continue; if (i > 6) break; } while (true); return i;", 7],
  [
    "",
    'String s = "Call"; return s.equalsIgnoreCase("CALL") && s.toLowerCase().charAt(0) == \'c\' && !s.equals("call") ? 1 : 0;',
    1,
  ],
  [
    'static double f(double x) { if (x < 0) throw new IllegalArgumentException("x" + x); return x; }',
    "try { return f(-1); } catch (ArithmeticException e) { return 1; } catch (RuntimeException e) { return 2; }",
    2,
  ],
  [
    "enum Type { CALL(1), PUT(-1); final int sign; Type(int sign) { this.sign = sign; } }",
    'Type t = Type.valueOf("PUT"); switch (t) { case CALL: return 5; default: return t.sign + 10 * t.ordinal() + Type.values().length; }',
    11,
  ],
  [
    "enum Pay { CALL { double of(double s) { return s - 1; } }; abstract double of(double s); }",
    "return Pay.CALL.of(3);",
    2,
  ],
  [
    "record Quote(double spot, int days) { Quote { spot *= 2; } double years() { return days / 365.0; } }",
    "var q = new Quote(3, 73); return q.spot() / 4 + q.years();",
    1.7,
  ],
  [
    "interface Shape { double area(); default double twice() { return 2 * area(); } } static class Box implements Shape { double w = 3; public double area() { return w * w; } }",
    "Shape s = new Box(); return s.twice();",
    18,
  ],
  [
    "static abstract class A { double x; A(double x) { this.x = x; } abstract double f(); double g() { return f() + x; } } static class B extends A { double y = 2; B() { this(1); } B(int x) { super(x); } double f() { return y; } double g() { return super.g() / 2; } }",
    "return new B().g();",
    1.5,
  ],
  [
    "static class A { private double f() { return 1; } static double h() { return 10; } double g() { return f() + h(); } } static class B extends A { double f() { return 2; } static double h() { return 20; } }",
    "return new B().g();",
    11,
  ],
  [
    "static class A { double d1; double d1() { return d1 + 1; } double f() { d1 = d1(); return this.d1() + d1; } }",
    "return new A().f();",
    3,
  ],
  [
    "double k = 2; class Inner { double f() { k += h(); return Main.this.k * 3; } } double h() { return k; } double g() { return new Inner().f() + k; }",
    "return new Main().g();",
    16,
  ],
  [
    "static final double A = 2; static double b; static { b = A * Other.C; } static class Other { static final double C = Math.sqrt(4); }",
    "b += 1; return b;",
    5,
  ],
  [
    "static class P { double s; static class Builder { double s = 1; Builder s(double s) { this.s = s; return this; } P build() { P p = new P(); p.s = s; return p; } } }",
    "return new P.Builder().s(5).build().s / 2;",
    2.5,
  ],
  [
    "interface F { double at(double x); } static double half(double x) { return x / 2; }",
    "F f = x -> x / 2, g = Main::half, h = new F() { public double at(double x) { return x / 4; } }; DoubleUnaryOperator e = Math::exp; Function<Double, Double> q = x -> x * x; return f.at(1) + g.at(1) + h.at(1) + e.applyAsDouble(0) + q.apply(3.0);",
    11.25,
  ],
  [
    "",
    "return new BigDecimal(2.675).setScale(2, RoundingMode.HALF_UP).doubleValue() + BigDecimal.valueOf(2.675).setScale(2, BigDecimal.ROUND_HALF_UP).doubleValue();",
    5.35,
  ],
  ["", "Object o = 2.5; return o instanceof Double d ? d : 0;", 2.5],
];

// The same, where there is no one value, or none that can be followed.
const OBSTACLES = [
  [
    "Runnable r; double x = 1; void f() { r = new Runnable() { public void run() { x++; f(); } }; }",
    "Main m = new Main(); m.f(); Runner.run(m.r); return m.x;",
    /Runner|changed/,
  ],
  [
    "",
    "int n = 0; outer: for (int i = 0; i < 4; i++) for (int j = 0; j < 4; j++) { if (j > i) continue outer; if (i == 3) break outer; n++; } return n;",
    /cannot read/,
  ],
  [
    "static double x = 1;",
    "Runner.run(new Runnable() { public void run() { x = 2; } }); return x;",
    /changed/,
  ],
  ["", "return new Random().nextGaussian();", /random/],
  ["", "return new Scanner(System.in).nextDouble();", /input/],
  ["", "double[] a = {2, 1}; Arrays.sort(a); return a[0];", /Arrays\.sort/],
  ["", "List<Double> a = new ArrayList<>(List.of(2.0, 1.0)); a.sort(null); return a.get(0);", /cannot read/],
  ["static double x = 1;", "Runner.run(() -> x = 2); return x;", /changed/],
  ["", "double x = 1; while (x > 0) x++; return x;", /budget/],
  ["", "int[] a = {1}; return a[1];", /exception/],
];

const NORMAL = "import org.apache.commons.math3.distribution.NormalDistribution;";
const FILES = {
  "src/a/Near.java":
    "package a; class Near { static double f(double x) { return x + Lodger.K; } }\nclass Lodger { static double K = 1; }",
  "src/b/Far.java": "package b; public class Far { public static double g(double x) { return x / 2; } }",
};

// Whole files, at src/a/Main.java. Φ(1) and erf(1) are from Abramowitz and Stegun's tables 26.1 and 7.1.
const PROGRAMS = [
  ["package a; import b.Far; class Main { void m() { Far.▸g(Near.f(2)); } }", 1.5],
  ["package a; import static b.Far.*; class Main { void m() { ▸g(Lodger.K); } }", 0.5],
  [
    `${NORMAL} class M { static NormalDistribution N = new NormalDistribution(); static double f(double x) { return N.cumulativeProbability(x); } double y = ▸f(1); }`,
    0.841344746068543,
  ],
  [
    "import org.apache.commons.math3.special.*; class M { static double f() { return Erf.erf(1); } void m() { ▸f(); } }",
    0.842700792949715,
  ],
  [
    "class T { double s; @BeforeEach void prepare() { s = 3; } double f() { return s; } @Test void t() { assertEquals(3, ▸f(), 0); } }",
    3,
  ],
  ["class M { double s = 3; double f() { return s; } void m() { ▸f(); } }", /member|parameter/],
  ["class M { void broken() { int = ; } static double f() { return 2; } void m() { ▸f(); } }", 2],
  [
    "@Data @AllArgsConstructor class Q { double s; double f() { return getS() / 2; } void m() { new Q(1).▸f(); } }",
    0.5,
  ],
  ["▸bs(S=100, K=90)", 16.6994484084],
  ["class M { void m() { double S = 100; double c = ▸bs(S=S, K=Math.sqrt(8100)); } }", 16.6994484084],
  ["class M {\n  // ▸bs(S=100, K=90)\n}", 16.6994484084],
];

describe("Java", () => {
  for (const [members, body, expected] of [...VALUES, ...OBSTACLES])
    it(`${members} ${body}`, async () => check(await resultIn("java", program(members, body)), expected));
  for (const [text, expected] of PROGRAMS)
    it(text, async () =>
      check(await resultIn("java", text, { files: FILES, path: "src/a/Main.java" }), expected),
    );
});
