import assert from "node:assert/strict";
import { resultIn } from "../reading";

function check(result, expected) {
  if (expected instanceof RegExp) assert.match(String(result), expected);
  else assert.ok(Math.abs(result - expected) <= 1e-11 * Math.max(Math.abs(expected), 1), String(result));
}

const program = (items, body) =>
  `fn main() { println!("{}", ▸value()); }\nfn value() -> f64 { ${body} }\n${items}`;

// Items, the body of a function, and what it gives when rustc 1.95 has compiled it.
const VALUES = [
  [
    "#[derive(Clone, Copy)] enum Side { Put = -1 } macro_rules! scale { ($t:ty) => { impl std::ops::Mul<$t> for Side { type Output = $t; fn mul(self, x: $t) -> $t { self as i8 as $t * x } } }; } scale!(i32); scale!(f64);",
    "Side::Put * 0.5 + (Side::Put * 3) as f64",
    -3.5,
  ],
  ["", "(1 / 2 + -7 / 2 + -7 % 3) as f64 + 7 as f64 / 2.0 + 1_0f64 + 1e-1 + 0x1f as f64 + 2. * 0.5", 41.6],
  [
    "",
    "(2.9_f64 as i32 + -2.9_f64 as i32 + 300.0_f64 as u8 as i32 + 300_i32 as u8 as i32 + -1.0_f64 as usize as i32 + true as i32) as f64",
    300,
  ],
  [
    "use std::f64::consts::{E, PI, FRAC_1_SQRT_2};",
    "let x: f64 = 1.3; x.ln() + x.log(E) + (-x).exp() + x.powi(-3) + f64::powf(x, PI) + x.sqrt().recip() + FRAC_1_SQRT_2 + std::f64::consts::SQRT_2",
    6.530955767967896,
  ],
  [
    "",
    "(-2.5_f64).round() + 0.0_f64.signum() + f64::NAN.max(2.0) + 5.0_f64.clamp(0.0, 3.0) - 2.0_f64.powi(2) + 3_i32.pow(2).min(5) as f64",
    4,
  ],
  [
    "fn f(x: f32) -> f32 { (x * 0.1 + 0.7).sqrt() / std::f32::consts::PI }",
    "f(1.1) as f64",
    0.2864788770675659,
  ],
  [
    "type Real = f64; const B: Real = A * 2.0; const A: f64 = 1.5; static C: [f64; 2] = [A, B];",
    "let mut c = C; c[0] = 9.0; c[0] + C[0] + C[1] + 1 as Real / 2.0",
    14,
  ],
  [
    "",
    "let x = 1.0; let f = |y: f64| x + y; let x = x * 10.0; let x = { let x = x + 1.0; x * 2.0 }; f(x)",
    23,
  ],
  [
    "",
    "let mut k = 1.0; let f = move |x: f64| x * k; k = 5.0; let mut n = 0.0; let mut add = |x| n += x; add(f(2.0)); add(k); n",
    7,
  ],
  [
    "fn twice(f: impl Fn(f64) -> f64, x: f64) -> f64 { f(f(x)) } fn half(x: f64) -> f64 { x / 2.0 }",
    "twice(half, 1.0) + twice(f64::sqrt, 16.0)",
    2.25,
  ],
  [
    "",
    "let (a, (mut b, _)) = (1.0, (2.0, 3.0)); let mut t = (a, b); t.1 += 5.0; let c; (b, c) = (t.1, t.0); b * 10.0 + c",
    71,
  ],
  [
    "",
    "let mut i = 0; let x = loop { i += 1; if i % 2 == 1 { continue; } if i > 4 { break i * 2; } }; while i > 0 { i -= 4; } (x + i) as f64",
    10,
  ],
  [
    "#[derive(Clone, Copy, PartialEq)] enum Kind { Call = 1, Put = -1 } impl Kind { fn sign(self) -> f64 { match self { Self::Call => 1.0, Kind::Put => -1.0 } } }",
    "let k = Kind::Put; k.sign() + k as i32 as f64 + if k == Kind::Call || !matches!(k, Kind::Put) { 100.0 } else { 0.5 }",
    -1.5,
  ],
  [
    "enum Leg { Cash(f64), Option { strike: f64, size: f64 }, Flat } fn f(l: &Leg) -> f64 { use Leg::*; match *l { Flat => 7.0, Cash(x) if x < 0.0 => 0.0, Cash(x) => x, Option { strike: k, .. } => k } }",
    "f(&Leg::Cash(-1.0)) + f(&Leg::Cash(2.0)) + f(&Leg::Option { strike: 30.0, size: 1.0 }) + f(&Leg::Flat)",
    39,
  ],
  [
    'fn f(s: &str, n: u32) -> f64 { match (s.to_lowercase().as_str(), n) { ("c" | "call", 0..=4) => 1.0, ("call", _) => 20.0, _ => 300.0 } }',
    'f("Call", 4) + f("CALL", 5) + f(&String::from("p"), 0)',
    321,
  ],
  [
    'fn root(x: f64) -> Result<f64, String> { if x < 0.0 { return Err(format!("{x}")); } Ok(x.sqrt()) } fn f(x: f64) -> Result<f64, String> { Ok(root(x)? * 2.0 + root(1.0)?) }',
    "f(4.0).unwrap() + f(-1.0).unwrap_or(10.0) + f(-1.0).map_err(|_| 1).ok().map_or(100.0, |x| x)",
    115,
  ],
  [
    "fn f(x: Option<f64>) -> Result<Option<f64>, ()> { let Some(y) = x else { return Ok(None) }; Ok(Some(y)) }",
    "let a = match f(None) { Ok(None) => 1.0, Ok(Some(x)) => x, Err(_) => 9.0 }; if let Ok(Some(y)) = f(Some(2.0).map(|x| x * 3.0)) { a + y } else { 0.0 }",
    7,
  ],
  [
    "#[derive(Clone, Copy, Default)] struct P { s: f64, k: f64, q: Option<f64> } impl P { const ONE: f64 = 1.0; fn s(&self) -> f64 { self.s + Self::ONE } fn with(mut self, s: f64) -> Self { self.s = s; self } }",
    "let a = P { k: 2.0, ..Default::default() }; let mut b = a; b.k = 30.0; let c = P { s: 400.0, ..b }; let P { k, .. } = c; a.with(5.0).s() + a.s + a.k + k + P::s(&c) + a.q.unwrap_or(0.5)",
    439.5,
  ],
  [
    "#[derive(Clone, Copy)] struct P { x: f64 } impl P { fn grow(&mut self) -> &mut Self { self.x += 1.0; self } fn reset(&mut self) { *self = P { x: 10.0 }; double(self); } } fn double(p: &mut P) { bump(&mut p.x); } fn bump(x: &mut f64) { *x *= 2.0; }",
    "let mut p = P { x: 1.0 }; p.grow().grow(); let old = p; p.reset(); old.x + p.x",
    23,
  ],
  [
    "trait Pay { const N: f64; fn of(&self, s: f64) -> f64; fn twice(&self) -> f64 { Self::N * self.of(3.0) } } struct A; struct B(f64); impl Pay for A { const N: f64 = 2.0; fn of(&self, s: f64) -> f64 { s } } impl Pay for B { const N: f64 = 3.0; fn of(&self, s: f64) -> f64 { s - self.0 } } fn f<P: Pay>(p: P) -> f64 { p.twice() }",
    "f(A) + f(B(1.0)) + Pay::of(&A, 0.5)",
    12.5,
  ],
  [
    "fn d() -> f64 { 1.0 } struct A { x: f64 } trait T { fn d(&self) -> f64; } impl T for A { fn d(&self) -> f64 { 100.0 } } impl A { fn d(&self) -> f64 { d() + self.x } }",
    "let b: Box<dyn Fn(&A) -> f64> = Box::new(|a| a.d()); b(&A { x: 2.0 })",
    3,
  ],
  [
    "trait Sq { fn sq(self) -> f64; } impl Sq for f64 { fn sq(self) -> f64 { self * self } } #[derive(Clone, Copy)] struct D(f64); impl std::ops::Mul<f64> for D { type Output = D; fn mul(self, k: f64) -> D { D(self.0 * k) } }",
    "(D(2.0) * 3.0_f64.sq()).0",
    18,
  ],
  [
    "mod a { pub fn a() -> f64 { 1.0 } pub mod b { pub fn f() -> f64 { super::a() * 20.0 } } } mod c { use super::a::b::*; pub fn g() -> f64 { f() } } use a::a; fn f() -> f64 { 300.0 }",
    "fn h() -> f64 { K } const K: f64 = 0.5; a() + c::g() + f() + h()",
    321.5,
  ],
  [
    "",
    "let mut m = vec![vec![0.0; 3]; 2]; m[0][1] = 2.0; let mut v = m[0].clone(); v.push(5.0); v[0] += 1.0; m[1][1] + m[0][0] + v.iter().sum::<f64>() + v.len() as f64 + v.pop().unwrap() + v[1..].last().unwrap()",
    17,
  ],
  [
    "fn f(v: &mut [f64]) { for x in v.iter_mut() { *x *= 2.0; } v[0] += 1.0; }",
    "let (mut a, mut b) = (vec![1.0, 2.0, 3.0], vec![0.0]); f(&mut a[1..]); for x in &mut a { *x += 0.5; } std::mem::swap(&mut a, &mut b); b[0] + 10.0 * b[1] + 100.0 * b[2]",
    706.5,
  ],
  [
    "",
    "let mut v: Vec<f64> = (0..=4).map(|i| (i as f64 - 1.5).max(0.0)).collect(); for n in (0..4).rev() { for j in 0..=n { v[j] = 0.4 * v[j] + 0.6 * v[j + 1]; } } v[0]",
    1.0152,
  ],
  [
    "",
    "let c = [1.0, 2.0, 3.0]; c.iter().rev().fold(0.0, |s, &a| s * 0.1 + a) + c.iter().zip(c.iter().skip(1)).enumerate().map(|(i, (a, b))| i as f64 + a * b).sum::<f64>() + c.windows(2).map(|w| w[1] / w[0]).product::<f64>()",
    13.23,
  ],
  [
    "",
    "let mut n = 0; let s: i32 = (1..).map(|i| { n += 1; i * i }).filter(|x| x % 2 == 1).step_by(2).take(2).sum(); (s + 100 * n) as f64",
    526,
  ],
  [
    "",
    "let v = vec![1.0_f64, 4.0, 2.0]; v.iter().cloned().fold(f64::MIN, f64::max) + v.iter().min_by(|a, b| a.partial_cmp(b).unwrap()).unwrap() + if v.iter().any(|&x| x > 3.0) && (0.0..1.0).contains(&0.5) { 0.5 } else { 0.0 }",
    5.5,
  ],
  [
    "use std::collections::HashMap;",
    'let mut m = HashMap::new(); m.insert("delta".to_string(), 0.5); m["delta"] + m.get("rho").copied().unwrap_or(2.0)',
    2.5,
  ],
  ["", 'let mut x = 1.0; eprintln!("{y} {}", { x += 1.0; x }, y = x); assert!(x > 1.0, "no"); x', 2],
];

// The same, where there is no one value, or none that can be followed.
const OBSTACLES = [
  ["", "let m: HashMap<usize, f64> = (1..3).map(|i| (i, 0.5)).collect(); m.len() as f64", /cannot read/],
  ["", "rand::random::<f64>()", /random/],
  [
    "",
    "let mut s = String::new(); std::io::stdin().read_line(&mut s); if s.is_empty() { 1.0 } else { 2.0 }",
    /input/,
  ],
  ["", "let mut v = vec![2.0, 1.0]; v.sort_by(f64::total_cmp); v[0]", /cannot read/],
  ["", "let mut v = vec![2.0, 1.0]; v[..2].swap(0, 1); v[0]", /cannot read/],
  ["", "let mut x = Some(1.0); x.take(); x.unwrap_or(2.0)", /changed/],
  ["", "let mut x = Some(1.0); if let Some(y) = &mut x { *y = 2.0; } x.unwrap()", /reference/],
  ["", "let mut i = 1..4; i.next(); i.sum::<i32>() as f64", /changed/],
  ["", "let mut x = 1.0; other::run(|| x = 2.0); x", /changed/],
  ["", "let mut x = 1.0; bump!(x); x", /cannot read/],
  [
    "",
    "let mut v = vec![1.0, 2.0]; for x in v.iter_mut() { if other::f() { break; } *x = 0.0; } v[1]",
    /loop|other/,
  ],
  ["", "let mut n = 0.0; 'a: for _ in 0..2 { for _ in 0..2 { n += 1.0; continue 'a; } } n", /cannot read/],
  [
    "fn f(n: usize) -> f64 { let mut s = 0.0; for j in 0..n { s += (2 * j - n) as f64; } s }",
    "f(3)",
    /overflows/,
  ],
  ["fn f(n: u64) -> u64 { (1..=n).product() }", "f(21) as f64", /overflows/],
  ["#[cfg(unix)] fn f() -> f64 { 1.0 } #[cfg(not(unix))] fn f() -> f64 { 2.0 }", "f()", /several/],
  ["static mut X: f64 = 1.0;", "unsafe { X }", /mutable/],
  ["", "vec![0.0; 1 << 40][0]", /budget/],
  ["fn f(t: f64) -> f64 { assert!(t > 0.0); t }", "f(-1.0)", /exception/],
  ["", "let v = vec![1.0]; v[1]", /exception/],
];

const FILES = {
  "p/Cargo.toml": '[package]\nname = "my-pricer"',
  "p/src/lib.rs": "pub mod models; mod greeks; pub use models::quote::Quote; const DAYS: f64 = 365.0;",
  "p/src/models/mod.rs": "pub mod quote;",
  "p/src/models/quote.rs":
    "use crate::*; pub struct Quote { pub days: f64 } pub fn years(days: f64) -> f64 { days / DAYS }",
  "p/src/greeks.rs":
    "use super::{models::quote, Quote};\nimpl Quote { pub fn years(&self) -> f64 { quote::years(self.days) } }",
};

// Whole files, at p/tests/a.rs. Φ(1) and erf(1) are from Abramowitz and Stegun's tables 26.1 and 7.1.
const PROGRAMS = [
  ["use my_pricer::Quote; #[test] fn t() { assert_eq!(Quote { days: 73.0 }.▸years(), 0.2); }", 0.2],
  ["fn t() { other::models::quote::▸years(73.0); }", /silent/],
  [
    "use statrs::distribution::{ContinuousCDF, Normal}; fn f(x: f64) -> f64 { Normal::new(0.0, 1.0).unwrap().cdf(x) } fn main() { ▸f(1.0); }",
    0.841344746068543,
  ],
  [
    "use statrs::distribution::*; lazy_static! { static ref N: Normal = Normal::standard(); } fn f() -> f64 { N.cdf(1.0) } fn main() { ▸f(); }",
    0.841344746068543,
  ],
  [
    "use statrs::function::erf; fn f() -> f64 { erf::erf(1.0) + libm::erf(1.0) } fn main() { ▸f(); }",
    2 * 0.842700792949715,
  ],
  ["fn f<T: Float>(x: T) -> T { x.sqrt() / T::from(4).unwrap() } fn main() { ▸f(4.0); }", 0.5],
  [
    "fn f() -> f64 { 2.0 } #[cfg(test)] mod tests { use super::*; #[test] fn t() { assert!(false); assert!((▸f() - 2.0).abs() < 1e-9); } }",
    2,
  ],
  ["fn broken() { let = ; } fn f() -> f64 { 2.0 } fn main() { ▸f(); }", 2],
  [
    "const A: f64 = B; const B: f64 = A; use a::b; use b::a; fn f() -> f64 { A + a::c() } fn main() { ▸f(); }",
    /not assigned|no file/,
  ],
  ["▸bs(S=100, K=90)", 16.6994484084],
  ["const K: f64 = 90.0; fn main() { let s = 100.0; let c = ▸bs(S=s, K=K); }", 16.6994484084],
  ['fn main() { println!("{}", ▸bs(S=100_f64, K=f64::sqrt(8100.0))); }', 16.6994484084],
  ["struct A;\nimpl A {\n  // ▸bs(S=100, K=90)\n}", 16.6994484084],
  ["let c = ▸my_call(100.0, 100.0, 0.5, 0.01, 0.2);", 5.87602423383],
];
const signatures = { "my_call(s, k, t, r, v=0.2)": "bs(S=s, K=k, T=t, r=r, σ=v)" };

describe("Rust", () => {
  for (const [items, body, expected] of [...VALUES, ...OBSTACLES])
    it(`${items} ${body}`, async () => check(await resultIn("rust", program(items, body)), expected));
  for (const [text, expected] of PROGRAMS)
    it(text, async () =>
      check(await resultIn("rust", text, { files: FILES, path: "p/tests/a.rs", signatures }), expected),
    );
});
