import assert from "node:assert/strict";
import { auditsIn, resultIn } from "../reading";

function check(result, expected) {
  if (expected instanceof RegExp) assert.match(String(result), expected);
  else assert.ok(Math.abs(result - expected) <= 1e-12 * Math.max(Math.abs(expected), 1), String(result));
}

// Statements, an expression, and what Julia 1.12 gives for it. For the packages' functions it ran their
// definitions, on the C library's erfc and gamma.
const VALUES = [
  ["S0 = 3; a = 2", "2S0 + 1/2a + 3a^2 + 2(a + 1) + 2^2a - 2e1", 20.25],
  ["σ = 0.2; T = 4", "σ√T + σ*√T + √(T) + 2√T + σ^2/2*T + 0.5σ^2 + -σ^2 + (σ)T", 7.659999999999999],
  ["a = 4", "√2π + √a^3 + 1/√2π", 12.667962017197643],
  ["a = 4.0", "-2a^2 + -2^2 + 2^-1 + 2^-a*3 + a^-1a + 2^a^0.5", -31.30859375],
  ["x = 3", "-x^2/2 + -x % 2 + -7 ÷ 2 + mod(-7, 3) + fld(-7, 2) + cld(7, 2)", -6.5],
  [
    "f(x::Int) = 1; f(x::Float64) = 2; f(x) = 3; f(x::Real, y) = 4",
    'f(1) + 10f(1.0) + 100f("a") + 1000f(1, 2)',
    4321,
  ],
  ["f(x::Real) = 1; f(x::Integer) = 2; f(x::Number) = 3; f(::Bool) = 4", "f(1) + 10f(1.0) + 100f(true)", 412],
  ["f(x::T, y::T) where T = 1; f(x, y) = 2", "f(1, 1) + 10f(1, 1.0)", 21],
  ["f(x::T, y::T) where {T<:Real} = x + y; f(x::Real, y::Real) = 10f(promote(x, y)...)", "f(1, 2.0)", 30],
  ["f(x::T) where {T<:AbstractFloat} = T(0.5) * x + one(T) + zero(T) + eps(T)", "f(3.0)", 2.5],
  ["f(x, y = 2) = x + y; f(x) = 100", "f(1)", 100],
  ["f(x) = 100; f(x, y = 2) = x + y", "f(1)", 3],
  ["f(x; k...) = g(x; k...); g(x; a = 1) = a * x", "f(2; a = 3)", 6],
  ["f(x; k...) = k[:a] + get(k, :b, 5)", "f(2; a = 3)", 8],
  [
    "abstract type O end; struct C <: O; K::Float64; end; struct P <: O; K; end; pay(o::C, s) = s - o.K; pay(o::O, s) = -1",
    "pay(C(1), 5) + pay(P(1), 5)",
    3,
  ],
  [
    "struct Call end; struct Put end; struct O{T}; K::Float64; end; f(::O{Call}) = 1; f(::O{Put}) = 2",
    "f(O{Put}(1.0)) + 10f(O{Call}(1.0))",
    12,
  ],
  [
    "struct Call end; struct Put end; struct O{A,B}; a::A; b::B; end; f(::O{Call,Put}) = 1; f(::O) = 2",
    "f(O(Put(), Call()))",
    2,
  ],
  ["f(::Val{:call}) = 1; f(::Val{:put}) = 2; f(s::Symbol) = f(Val(s))", "f(:put) + 10f(Val{:call}())", 12],
  [
    "struct O{T<:Real}; S::T; K::T; end; f(o::O{T}) where T = o.S / o.K + zero(T)",
    "f(O(1.0, 2.0)) + f(O{Float64}(1, 2))",
    1,
  ],
  ["struct O{T}; S::T; end", "O{Float64}(2).S^70", 1.1805916207174113e21],
  [
    "Base.@kwdef struct O; S::Float64 = 100; K = S / 2; kind::Symbol = :call; end",
    "O().K + O(S = 10).K + O(1, 2, :put).K",
    57,
  ],
  [
    "@kwdef mutable struct O\nS::Float64 = 100\nK::Float64\nend\no = O(K = 1); o.S = 5; p = o; p.S += 1",
    "o.S",
    6,
  ],
  ["struct O; S; end; o = O(1); try o.S = 5 catch end", "o.S", 1],
  [
    'struct O\nS::Float64\nK::Float64\nfunction O(; S, K = 2.0)\nS > 0 || throw(ArgumentError("S $S"))\nnew(S, K)\nend\nend',
    "O(S = 3).K",
    2,
  ],
  [
    "struct O; S::Float64; K::Float64; end; O(S) = O(S, 7); O(; S = 1) = O(S, 8)",
    "O(1).K + O(S = 2).K + O(1, 2).K",
    17,
  ],
  ["struct O; S::Float64; end; O(S::Int) = O(S * 2.0)", "O(1).S + O(1.0).S", 3],
  ["struct M; a; end; (m::M)(x) = m.a * x", "M(2)(3)", 6],
  ["struct M; a; end; import Base: exp; exp(x::M) = 7", "exp(M(1)) + exp(1.0)", 9.718281828459045],
  ["@enum Kind call put; f(k::Kind) = k == call ? 1 : 2", "f(put) + Int(put) + f(Kind(0))", 4],
  [
    "using Distributions; N = Normal(0, 1); Φ = x -> cdf(N, x)",
    "Φ(0.3) + pdf(N, 0.1) + quantile(N, 0.9) + sum(cdf.(N, [1, 2])) + ccdf(Normal(1, 2), 0)",
    4.806472610604942,
  ],
  [
    "using Distributions",
    "pdf(Binomial(10, 0.4), 3) + cdf(Binomial(10, 0.4), 3) + ccdf(Binomial(10, 0.4), 3)",
    1.214990848,
  ],
  [
    "using SpecialFunctions",
    "erf(0.3) + erfc(1) + gamma(4.5) + loggamma(10) + erfinv(0.3)",
    25.191944557885087,
  ],
  [
    "using Roots",
    "find_zero(x -> x^2 - 2, (0, 2), Bisection()) + find_zero(x -> x^2 - 2, 1.0) + fzero(x -> x^2 - 2, 0, 2)",
    4.242640687119285,
  ],
  ["using Statistics", "mean([1, 2, 4]) + std([1, 2, 4]) + var([1.0, 3])", 5.86085856498528],
  ["v = [1, 2, 3]; w = v; w[1] = 9; u = v[1:2]; u[2] = 0; c = copy(v); c[3] = 0", "sum(v)", 14],
  ["v = [1.0, 2, 3]; w = v; w += [1, 1, 1]; u = v; u .+= 1; u .*= 2", "sum(v) + sum(w)", 27],
  [
    "v = zeros(4); v[2:end] .= 1; v[1:2] = [5, 6]; @. v = max(v - 2, 0)",
    "sum(v) + v[end - 1] + v[begin]",
    10,
  ],
  ["v = [1.0, 2, 3]; w = @view v[1:2]; w[1] = 9", "v[1]", 9],
  ["v = [1.0, 2, 3]; g(w) = (w[1] = 9); @views g(v[1:2])", "v[1]", 9],
  [
    "m = zeros(2, 3); m[2, :] = [1, 2, 3]; m[:, end] .= 7; m[1] = 4",
    "sum(m) + m[4] + size(m, 2) + size(m)[1] + m'[3, 1]",
    35,
  ],
  ["m = [i + 10j for i in 1:2, j in 1:3]", "m[2, 3] + m[3] + sum(m[1, :]) + length(m)", 122],
  [
    "t = [zeros(i) for i in 1:3]; t[3][2] = 5; u = Vector{Vector{Float64}}(undef, 2); u[1] = [1, 2]",
    "sum(t[3]) + u[1][2]",
    7,
  ],
  [
    "u = 1.1; n = 3",
    "sum(100 * u .^ (n:-1:0) .* (1 / u) .^ (0:n)) + sum((0:n) * 2) + sum(2 .* (0:n) .- n)",
    421.1405709992488,
  ],
  [
    "",
    "sum(0:0.1:1) + length(0:0.1:0.3) + range(0, 1, length = 5)[2] + range(0, stop = 2, length = 3)[2] + sum(range(1, 9, step = 2)) + LinRange(0, 1, 3)[2] + sum(range(0, 1, 3))",
    37.75,
  ],
  [
    "",
    "sum(i^2 for i in 1:4 if isodd(i)) + sum(x -> 2x, 1:3) + prod(1:4) + maximum(abs, [-5, 2]) + reduce(+, 1:3) + mapreduce(x -> x^2, +, 1:3) + foldl(-, 1:3)",
    67,
  ],
  [
    "s = 0; function f(); s = 0; for (i, x) in enumerate([5, 6]), j in 1:2; s += i * x * j; end; s; end",
    "f() + s",
    51,
  ],
  ["function f(); for i in 1:3; t = i; end; t; end; t = 9", "f()", 9],
  ["function f(); fs = []; for i in 1:3; t = 2i; push!(fs, () -> t); end; fs[1](); end", "f()", 2],
  ["t = 5; function f(); a = t; for i in 1:2; t = i; end; a; end", "f()", 5],
  ["function f(); g() = (y = 2); g(); y = 1; g(); y; end", "f()", 2],
  ["x = 1; function f(); x = 2; g() = (global x = 5); g(); x; end; y = f()", "x + y", 7],
  ["function f(); a::Float64 = 2; a = 3; a^50; end", "f()", 7.178979876918526e23],
  ["f(k) = k == 'c' ? 1 : 2", "f(\"c\") + 10f('c')", 12],
  [
    'd = Dict(:a => 1.0, :b => 2); d[:c] = 3; e = Dict{String,Float64}(); e["a"] = 2',
    'd[:a] + get(d, :z, 5) + length(d) + e["a"]^70',
    1.1805916207174113e21,
  ],
  [
    "p = (S = 1, K = 2); (; S, K) = p; a, b = p; q = merge(p, (K = 5,)); r = (; p..., K = 7)",
    "S + K + p.K + p[1] + p[:K] + b + q.K + r.K",
    22,
  ],
  [
    "",
    "binomial(10, 3) + factorial(5) + Float64(binomial(big(100), 50)) / 1e28 + factorial(big(25)) / 1e25",
    251.64025545888953,
  ],
  ["module A\nexport f\nconst c = 2\nf(x) = c * x\ng(x) = 3\nend\nusing .A", "f(1) + A.g(1) + A.c", 7],
  ["module A\nf(x) = 1\nend\nimport .A: f\nf(x::Int) = 2", "A.f(1) + A.f(1.0)", 3],
  [
    '"""\nDoc $(1) \\$\n"""\nfunction f(x)\n2x\nend\n"doc" g(x) = 1\nraw"a"\n@doc raw"""b""" h(x) = 2',
    "f(1) + g(1) + h(1)",
    5,
  ],
  ['using Test; x = 1; @testset "a" begin; x = 2; end', "x", 1],
  ["f(x::Vector{Real}) = 1; f(x) = 2", "f([1.0])", 2],
  ["f(x::Array{Float64,1}) = 1; f(x::Array{Float64,2}) = 2", "f([1.0])", 1],
  ["f(x::Tuple{Int,Int}) = 1; f(x) = 2", "f((1.0, 2.0))", 2],
  ["v = [1.0, 2]; i = 0; function n(); global i += 1; end; v[n()] += 5", "v[1] + 10i", 16],
  ["µ = 1; μ = 2", "µ", 2],
  [
    "function f(x::T, y::S = 1; z::U = 2.0) where {T<:Real, S<:Real, U}\nV = promote_type(T, S, U)\nzeros(V, 2)[1] + V(x)\nend",
    "f(1)",
    1,
  ],
  [
    "v = [1.0, 2, 3]; w = similar(v); w .= v; v, w = w, v; v[1] = 0",
    "w[1] + sum(ifelse.(v .> 1, v, 0)) + sum((v .> 1) .* v) + sum(-v)",
    6,
  ],
  [
    "using Distributions; function bs(S, K, T, r, σ; q = 0.0, kind::Symbol = :call)\nd1 = (log(S / K) + (r - q + σ^2 / 2)T) / (σ√T)\nd2 = d1 - σ√T\nS * exp(-q * T)cdf(Normal(), d1) - K * exp(-r * T) * cdf(Normal(), d2)\nend",
    "bs(100, 105, 0.5, 0.05, 0.2)",
    4.581680167540007,
  ],
  [
    "function crr(S, K, r, σ, t, N)\nΔt = t / N; U = exp(σ * √Δt); R = exp(r * Δt); p = (R - 1 / U) / (U - 1 / U)\nZ = [max(0, K - S * U^(2i - N)) for i = 0:N]\nfor n = N-1:-1:0, i = 0:n\nZ[i+1] = max(K - S * U^(2i - n), ((1 - p) * Z[i+1] + p * Z[i+2]) / R)\nend\nZ[1]\nend",
    "crr(100, 105, 0.05, 0.2, 1, 500)",
    8.741621589250125,
  ],
  ["function f(k); if k == :call; 1 elseif k === :put\n2\nend; end", "f(:call) + 10f(:put)", 21],
  [
    "function f(v); n = 0; while abs(v[end] - n) > 0.5 && n < length(v)^2; n += 1; end; for i in 1:2n; n += i; end; n; end",
    "f([1, 3])",
    24,
  ],
  ["function f(x)::Float64\nif x > 0\nreturn 1\nend\n-x\nend", "f(1)^70 + f(-2)", 3],
  ["function f(x::T)::Tuple{T,T} where T <: Real\n(x, 2x)\nend", "f(1.0)[2]", 2],
  ["f(x::T, q::T = zero(T)) where T<:AbstractFloat = x + q + T(1); T = 5", "f(1.0)", 2],
  [
    "f(x::AbstractVector{T} where T<:Real) = 1; f(x::Vector{<:Integer}) = 2; f(x) = 3",
    "f([1.0]) + 10f([1]) + 100f(1)",
    321,
  ],
  [
    "function f(n); t = Dict{Tuple{Int,Int},Float64}(); t[(1, 2)] = 3; t[1, 3] = 4; t[1, 2] + t[(1, 3)]; end",
    "f(1)",
    7,
  ],
  ["f(σ) = (1/2)σ^2 + (1//2)*σ^2", "f(0.2)", 0.04000000000000001],
  [
    "abstract type A{T} end; struct B{T} <: A{T}; x::T; end; f(a::A{Float64}) = 1; f(a::A) = 2",
    "f(B(1.0)) + 10f(B(1))",
    21,
  ],
  [
    "struct O; S::Float64; end; Base.broadcastable(o::O) = Ref(o); f(o::O, k) = o.S - k",
    "sum(f.(O(5), [1, 2])) + sum(f.(Ref(O(5)), 1:2))",
    14,
  ],
  [
    "struct O; v::Vector{Float64}; end; v = [1.0]; o = O(v); v[1] = 2; w = [1]; p = O(w); w[1] = 5",
    "o.v[1] + p.v[1]",
    3,
  ],
  [
    "using Distributions; N(x) = cdf(Normal(0.0, 1.0), x); S = 90:10:110",
    "sum(N.(log.(S ./ 100))) + sum(@. N(log(S / 100)) * sqrt(2.0)) + sum(cdf.(Normal(), [0.1]))",
    4.151517023983988,
  ],
  ["v = [1.0, 2.0]; w = @. v + 1; @. w += v^2; @. v[1:2] = 0", "sum(w) + sum(v)", 10],
  [
    "v = [1.0, 2.0]; function f(v); s = 0; for (i, x) in enumerate(v); i < 2 && (v[i+1] = 9); s += x; end; s; end",
    "f(v)",
    10,
  ],
  ["m = [1.0 2; 3 4]; function f(m); s = 0; for x in m; m[4] = 9; s += x; end; s; end", "f(m)", 15],
  ["function f(n::Integer); n <= 1 ? 1 : n * f(n - 1); end", "f(20) / f(18)", 380],
];

// Julia raises an error here, or gives another number than a simple reading would.
const UNKNOWN = [
  ["", "10^19 / 1e18"],
  ["f(x::Float64) = 2", "f(1)"],
  ["f(x::T, y::T) where {T<:Real} = x + y", "f(1, 2.0)"],
  ["f(x::Int, y) = 1; f(x, y::Real) = 2", "f(1, 1)"],
  ["f(x, y) = x - y", "f(y = 1, x = 2)"],
  ["struct M; a; end; Base.:(==)(x::M, y::M) = true", "M(1) == M(2) ? 1 : 2"],
  ["struct M; a; end; Base.getproperty(x::M, s::Symbol) = 7", "M(1).a"],
  ["v = [1, 2, 3]; v[1] = 2.5", "v[1]"],
  ["f(x) = 1; @eval f(x) = 2", "f(1)"],
  ["f(x) = 1; macro m(e); esc(e); end; @m f(x::Int) = 2", "f(1)"],
  ["f(x, y; k::Int = 1) = 1; f(x::Real, y; k::Float64 = 1.0) = 2", "f(1, 1; k = 1)"],
  ["v = [3.0, 2]; sort!(v)", "v[1]"],
  ["function f(c); if c; g(x) = 1; else; g(x) = 2; end; g(0); end", "f(true)"],
  ["g = (i for i in 1:2); v = [1.0]; h = (v[1] for i in 1:1); v[1] = 5", "sum(h)"],
];

// § is a call that uses x. Each case gives the value of x there, or why it has none.
const NAMES = [
  ["S0 = 3\nx = 2S0\n§", 6],
  ["a = 2\nx = 1/2a + 3a^2 + 2(a + 1) + 2^2a - 2e1\n§", 14.25],
  ["x = √16 + 1_0\n§", 14],
  ["a = 4\nx = √4a\n§", 8],
  ["const σ₀ = 2\na, x = 1, σ₀^3 ÷ 3\n§", 2],
  ["x = 1\nfunction f(a)\n  x = a[end]\nend\n#= x = 9 =#\n§", 1],
  ["x = 1\nf(a; x=2) = §", /is a parameter/],
  ["x = 1\nmap(x -> §, a)", /is a parameter/],
  ["x = 1\nmap(a) do x\n §\nend", /is a parameter/],
  ["x = 1\n[§ for x in a]", /loop/],
  ["x = 1\nfor a in b, x in c\n §\nend", /loop/],
  ["x = 1\na && (x = 2)\n§", /branch/],
  ["function g()\n x = 1\n f() = (x += 1)\n §\nend", 1],
  ["function g()\n x = 1\n f() = (x += 1)\n h(f)\n §\nend", /another function/],
  ['x = 1\n@load "saved.jld2"\n§', /@load/],
  ['x = 1\nJLD2.@load "saved.jld2" x\n§', /@load/],
  ['x = 1\ninclude("missing.jl")\n§', /include/],
  ["x = 1\neval(:(x = 2))\n§", /eval/],
  ["x = 1\nfor i in 1:2\n x = 5\nend\n§", /without `global`/],
  ["x = 1\nfunction f(p)\n @set x = p\n §\nend", /cannot read/],
  ["x = rand()\n§", /random/],
  ["y = (1 +* 2]\nx = 3\n§", 3],
  ["y = f(1,\nx = 3\n§", 3],
  ["x = 3\nfunction f(a)\n  x = g(a\n  x = 4\nend\n§", 3],
  ["function f(a)\n  if a\n    x = 4\nend\nx = 3\n§", 3],
  ["x = 3\nfunction f(a)\n  a ? b = 1 : b = 2\n  x = 4\nend\n§", 3],
  ["module A\nfunction f(a)\n  [a, \nend\nx = 3\ng() = §\nend", 3],
  ["x = 3\nif a ]\n  x = 4\nend\n§", /cannot read/],
  ["x = 3\n§\nfunction f(", 3],
];

const PACKAGE = {
  "src/Lattice.jl": `module Lattice
using Distributions
export Vanilla, Call, Put, price
include("contracts.jl")
include("formula.jl")
end`,
  "src/contracts.jl": `abstract type Side end
struct Call <: Side end
struct Put <: Side end
sense(::Call) = 1
sense(::Put) = -1
Base.@kwdef struct Vanilla{R<:Real}
    S::R
    K::R
    T::R = 1.0
    r::R = 0.05
    σ::R = 0.2
    kind::Side = Call()
end
price(options::Vector) = sum(price, options)`,
  "src/formula.jl": `function price(o::Vanilla)::Float64
    (; S, K, T, r, σ) = o
    d, w = (log(S / K) + (r + σ^2 / 2)T) / σ√T, sense(o.kind)
    w * (S * cdf(Normal(), w * d) - K * exp(-r * T) * cdf(Normal(), w * (d - σ√T)))
end`,
};
/** The call and the put at S = K = 100, T = 1, r = 5% and σ = 20%. */
const [CALL, PUT] = [10.450583572185565, 5.573526022256971];

describe("Julia", () => {
  const seen = (code, expression, options = {}) =>
    resultIn("julia", `seen(x) = x\n${code};\n▸seen(${expression})`, options);

  for (const [code, expression, expected] of VALUES)
    it(`${JSON.stringify(code).slice(0, 70)}: ${expression}`, async () =>
      check(await seen(code, expression), expected));

  for (const [code, expression] of UNKNOWN)
    it(`has no number for ${expression} after ${JSON.stringify(code)}`, async () =>
      check(await seen(`${code};\nresult = ${expression}`, "result"), /^(?:result |It gives)/));

  for (const [code, expected] of NAMES)
    it(`reads x in ${JSON.stringify(code)}`, async () =>
      check(await resultIn("julia", code.replace("§", "▸bs(S=x + 1, K=1, T=0)")), expected));

  it("reads coefficients, bare keywords and symbols inside our calls", async () => {
    assert.equal(await resultIn("julia", "S0 = 4\nbs(S=2S0, K=√9, T=0)"), 5);
    assert.equal(await resultIn("julia", "S, K = 9, 2\nbs(; S, K, T=0)"), 7);
    assert.equal(await resultIn("julia", "kind = :put\nbs(S=1, K=5, T=0, type=kind)"), 4);
  });

  it("follows include, and a package from its tests", async () => {
    const put = "price(Vanilla(S = 100.0, K = 100.0, kind = Put()))";
    check(await seen('include("src/Lattice.jl"); using .Lattice', put, { files: PACKAGE }), PUT);
    check(
      await resultIn("julia", `using Lattice, Test\n@testset "put" begin\n @test ▸${put} > 0\nend`, {
        files: PACKAGE,
        path: "test/runtests.jl",
      }),
      PUT,
    );
  });

  it("gives a file of a package the types and methods of its other files", async () => {
    const path = "src/formula.jl";
    const text = `${PACKAGE[path]}\nboth() = ▸price([Vanilla(S = 100.0, K = 100.0, kind = k) for k in (Call(), Put())])`;
    check(await resultIn("julia", text, { files: PACKAGE, path }), CALL + PUT);
  });

  it("keeps a script's variables out of the module that it uses", async () =>
    check(await seen("module A\nexport r, f\nr = 1\nf() = r\nend\nusing .A\nr = 5", "f() + r"), 6));

  it("audits pricers of structs, symbols and characters", async () => {
    const text = `using Distributions
${PACKAGE["src/contracts.jl"]}
${PACKAGE["src/formula.jl"]}
d1(S, K, T, r, σ) = (log(S / K) + (r + σ^2 / 2)T) / σ√T
delta(S::F, K::F, T::F, r::F, σ::F; kind::Symbol = :call) where F <: Real = cdf(Normal(), d1(S, K, T, r, σ)) - (kind == :put)
rho(flag::Char, S, K, T, r, σ) = K * T * exp(-r * T) * (cdf(Normal(), d1(S, K, T, r, σ) - σ√T) - (flag == 'p'))
struct Half; S; K; half; r; σ; Half(S, K, T, r, σ) = new(S, K, T / 2, r, σ); end
gamma(h::Half) = pdf(Normal(), d1(h.S, h.K, 2h.half, h.r, h.σ)) / (h.S * h.σ * √(2h.half))
vega(S, K, T, r, σ) = S * cdf(Normal(), d1(S, K, T, r, σ)) * √T`;
    assert.deepEqual(
      (await auditsIn("julia", text)).map(({ name, verdict }) => `${name} ${verdict}`),
      ["price agrees", "delta agrees", "rho agrees", "gamma agrees", "vega differs"],
    );
  });
});
