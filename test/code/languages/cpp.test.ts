import assert from "node:assert/strict";
import { auditCode } from "../../../src/code";
import { callsIn, hostWith, resultIn } from "../reading";

function check(result, expected) {
  if (expected instanceof RegExp) assert.match(String(result), expected);
  else assert.ok(Math.abs(result - expected) <= 1e-11 * Math.max(Math.abs(expected), 1), String(result));
}

const program = (definitions, statements, expression) =>
  `${definitions}\ndouble same(double x) { return x; }\nint main() { ${statements} ▸same(${expression}); }`;

// Definitions, statements, an expression, and what g++ 12 prints for it.
// prettier-ignore
const VALUES = [
  ["", "", "1 / 2 + 7 / 2.0 + -7 / 2 + -7 % 3 + 30 / 365", -0.5],
  ["", "int n = 2.9; n *= 1.6; n += 0.9;", "n", 3],
  ["", "float x = 0.1; float y = x * 3 + 1;", "y * 0.1 + x / 3", 0.16333333030343056],
  ["", "float x = 0.3f;", "std::exp(x) + expf(0.7) + std::pow(x, 2) + std::sqrt(2)", 4.867825267676287],
  ["", "unsigned n = 3; int k = -5;", "(n + k) / 2 + (k < n)", 2147483647],
  ["", "size_t n = 3, j = 2;", "2.0 * j - n + (n - 2 * j > 0)", 2],
  ["", "long long f = 1; for (int i = 1; i <= 20; ++i) f *= i;", "f % 1000003", 511524],
  ["", "char c = 'c';", "c - 'a' + (toupper(c) == 'C') + (c == 99)", 4],
  ["", "bool b = 0.5;", "b + b + !b + (2 > 1) / 2.0", 2.5],
  ["", "int i = 5; int j = i++; j += --i;", "i * 100 + j + (1 << 4) + (i & 3) + (i >> 1)", 529],
  ["", "bool call = true;", "(call ? 1 : -1.0) / 2 + (call ? 3 : 4) / 2", 1.5],
  ["", "double a = 2, b = 5;", "(a > 0 ? 1 : a * b) / 2", 0.5],
  ["", "", "erf(0.3) + erfc(-M_SQRT1_2) + tgamma(5) + lgamma(3.5) + atan(1) + log10(50) + fabs(-2) + round(-2.5) + fmod(7, 2.5) + fmax(1, 2)", 32.696658021676754],
  ["", "double x = -1.5;", "std::abs(x) + std::abs(-2) + std::max(x, 0.0) + std::min({3.0, 2.0, 4.0}) + std::max<double>(1, 0.5) / 2", 6],
  ["", "", "(double)1 / 2 + double(1) / 4 + static_cast<int>(2.7) + (int)-2.7 + (double)(1 / 2)", 0.75],
  ["typedef double Real; using Count = unsigned int; Real half(Real x) { return x / 2; }", "Real a = 1; Count n = 2.5;", "a / n + half(3) + Real(1) / 4 + (Real)1 / 8", 2.375],
  ["int down(double x) { return x; } double up(int n) { return n; }", "", "down(2.7) + up(2.7) / 4", 2.5],
  ["double f(double a, double b = 2, int c = 3) { return a * b / c; }", "", "f(1) + f(1, 5) + f(1, 5, 2)", 4.833333333333334],
  ["double f(int) { return 1; } double f(double) { return 2; } double f(const std::string&) { return 4; } double f(float) { return 8; }", "", "f(1) + f(1.0) + f(\"ab\") + f(1.f)", 15],
  ["double f(int a) { return 1; } double f(char a) { return 2; } double f(bool a) { return 4; }", "", "f(1) + f('c') + f(true)", 7],
  ["double f(int); double g() { return f(3); } double f(int n) { return n < 2 ? 1 : n * f(n - 1); }", "", "g()", 6],
  ["void both(double x, double& a, double* b) { a = x + 1; *b = x * 2; }", "double a, b; both(3, a, &b);", "a * 10 + b", 46],
  ["", "double a = 1; double& r = a; const double& c = a; double* p = &a; r += 1; *p *= 3;", "a + c", 12],
  ["double f(const double& a, double& b) { b = 5; return a; }", "double x = 1;", "f(x, x)", 5],
  ["double f(const double& a) { return a / 2; }", "int n = 3;", "f(n) + f(1)", 2],
  ["", "double a[4] = {1, 2}; double* p = a + 1; p[1] = 7; *(p + 2) = 9; ++p;", "a[2] + a[3] + *p + sizeof(a) / sizeof(a[0])", 27],
  ["double sum(const double v[], int n) { double s = 0; while (n--) s += v[n]; return s; }", "const double a[] = {1, 2, 3};", "sum(a, 3)", 6],
  ["", "int n = 2; double m[n + 1][n + 2]; for (int i = 0; i <= n; i++) for (int j = 0; j <= n + 1; j++) m[i][j] = i * 10 + j;", "m[2][3] / 2", 11.5],
  ["", "double** m = new double*[3]; for (int i = 0; i < 3; i++) m[i] = new double[4](); m[2][3] = 5; double x = m[2][3] / 2 + m[0][0]; delete[] m;", "x", 2.5],
  ["", "double* v = (double*)malloc((2 + 1) * sizeof(double)); v[2] = 3; double x = v[2] / 2; free(v);", "x", 1.5],
  ["", "std::vector<double> v(3), w(2, 1.5), u{4, 5}; v[1] = 3; auto c = v; c[1] = 9; v.push_back(7);", "v[1] / 2 + w[1] + u.at(1) + v.back() + v.size() + c[1]", 28],
  ["", "std::vector<std::vector<double>> m(3, std::vector<double>(2, 1)); m[0][1] = 5; auto& row = m[2]; row[0] = 7; m[1].resize(5);", "m[1][1] + m[0][1] + m[2][0] + m[1].size()", 18],
  ["void twice(std::vector<double>& v) { for (auto& x : v) x *= 2; } double spoil(std::vector<double> v) { return v[0] = 100; }", "std::vector<double> v = {1, 2}; twice(v); spoil(v);", "v[0] + v[1]", 6],
  ["", "std::vector<double> v{1.5, 2.5, 0.5}; std::sort(v.begin(), v.end());", "std::accumulate(v.begin(), v.end(), 0) + std::accumulate(v.begin(), v.end(), 0.0) + *std::max_element(v.begin(), v.end()) + v[0]", 10.5],
  ["", "std::vector<double> v{1, 2, 3}; double s = 0; for (auto it = v.begin(); it != v.end(); ++it) s += *it; for (size_t i = v.size(); i-- > 0;) s = s * 2 + v[i];", "s", 65],
  ["", "std::vector<double> a{1}, b{2}; a.swap(b); std::swap(a, b); b = std::move(a); std::array<double, 2> c{{3, 4}};", "b[0] + c[1] / 8", 1.5],
  ["", "std::map<std::string, double> m{{\"a\", 1}}; m[\"b\"] = 3; m[\"c\"] += 2; double s = 0; for (const auto& [k, v] : m) s = s * 10 + v;", "s + m.at(\"b\") / 2 + m.count(\"z\") + (m.find(\"a\") != m.end())", 134.5],
  ["std::pair<double, double> f() { return {1, 2}; } std::tuple<double, int> g() { return std::make_tuple(3, 4.5); }", "auto [a, b] = f(); double c, d; std::tie(c, d) = g();", "a / b + c / d + f().second + std::get<1>(g())", 7.25],
  ["", "std::string s = \"Call\"; std::transform(s.begin(), s.end(), s.begin(), ::tolower);", "(s == \"call\") + 2 * (s[0] == 'c') + 4 * (s.compare(\"put\") != 0) + (s + \"x\").size() * 8", 47],
  ["", "std::string s(\"P\"); const char* t = \"call\";", "(s == \"P\") + 2 * (strcmp(t, \"call\") == 0) + 4 * (std::string(t) == \"call\") + 8 * (*t == 'c')", 15],
  ["struct P { double S, K = 2; int n; }; double f(P p) { p.S = 9; return p.K; }", "P a{1}, b = {3, 4, 5}, c{.S = 6, .K = 7}; P d = b; d.K = 0; f(a);", "a.S + a.K + a.n + b.K / 8 + c.K + f({1, 8})", 18.5],
  ["typedef struct { double S; int n; } P; void set(P* p) { p->S = 3; (*p).n = 2.5; }", "P p; set(&p);", "p.S / p.n", 1.5],
  ["class A { double a, b; public: A(double x) : b(x), a(x + 1) {} A() : A(5) {} double f() const { return a / b; } };", "double x = 2; A one(x), two, three{4}; A four = A(1);", "one.f() + two.f() + three.f() + four.f() + A(8).f()", 7.075],
  ["class A { public: A(double S, int n = 2); double f() const; static double g(double x); private: double S; int n; }; A::A(double S, int n) : S(S), n(n) {} double A::f() const { return g(S) / n; } double A::g(double x) { return x * 3; }", "A a(1);", "a.f() + A::g(2)", 7.5],
  ["class A { double S; public: A(double S) { this->S = S; } A& set(double v) { S = v; return *this; } double get() { return S; } };", "A a(1); a.set(2).set(3);", "a.get() / 2", 1.5],
  ["struct B { double k; B(double k) : k(k) {} virtual ~B() = default; virtual double pay(double s) const = 0; double twice(double s) const { return 2 * pay(s); } }; struct C : B { using B::B; double pay(double s) const override { return s - k; } }; struct P : public B { P(double k) : B(k) {} double pay(double s) const { return k - s; } }; double f(const B& b) { return b.twice(10); }", "C c(3); B* p = new P(4); std::unique_ptr<B> u = std::make_unique<C>(1); auto s = std::make_shared<P>(20);", "f(c) + p->pay(1) + u->twice(2) + f(*s)", 39],
  ["struct B { double f() { return 1; } double g() { return f(); } virtual double h() { return 5; } }; struct D : B { double f() { return 2; } double h() override { return B::h() + 10; } }; double by(B b) { return b.h(); }", "D d;", "d.f() + 10 * d.g() + 100 * d.h() + by(d)", 1517],
  ["struct B { double x; B() { x = f(); } virtual double f() { return 1; } }; struct D : B { double f() override { return 2; } };", "D d;", "d.x", 1],
  ["struct M { double r; }; struct A { const M& m; M c; A(const M& m) : m(m), c(m) {} double f() { return m.r * 10 + c.r; } };", "M m{1}; A a(m); m.r = 2;", "a.f()", 21],
  ["struct A { static int count; static constexpr double k = 2; static const int n = 3; A() { count++; } }; int A::count = 10;", "A a, b;", "A::count + A::k / a.n", 12.666666666666666],
  ["struct A { double x; A(double x) : x(x) {} A(const A& o) { copy(o); } A& operator=(const A& o) { if (this == &o) return *this; copy(o); return *this; } void copy(const A& o) { x = o.x; } };", "A a(1), b(2); A c(a); a = b; b.x = 5;", "a.x * 10 + c.x", 21],
  ["struct A { double x, y; A(double x, double y) : x(x), y(y) {} A& operator=(const A& o) { x = o.x; return *this; } };", "A a(1, 2), b(3, 4); a = b;", "a.y", 2],
  ["struct A { double x; };", "A a{1}, b{2}; A* p = &a; const A& r = a; a = b;", "p->x * 10 + r.x", 22],
  ["", "std::vector<double> a{1}, b{2}; const auto& r = a; a = b;", "r[0]", 2],
  ["struct A { double x; double& at() { return x; } };", "A a{1}; a.at() = 5;", "a.x", 5],
  ["struct A { double x; double& at() { return x; } };", "A a{1}; double& r = a.at(); r = 5;", "a.x", 5],
  ["struct G { std::vector<double> v; G(int n) : v(n * n) {} double& operator()(int i, int j) { return v[i * 2 + j]; } double& operator[](int i) { return v[i]; } };", "G g(2); g(1, 0) = 3; g[1] = 4; g(1, 0) += 2;", "g(1, 0) / g[1]", 1.25],
  ["struct V { double x; V operator+(const V& o) const { return {x + o.x}; } double operator()(double y) const { return x * y; } }; V operator*(double k, const V& v) { return V{k * v.x}; }", "V a{1}, b{2};", "(a + 3 * b)(2)", 14],
  ["enum Type { Call = 1, Put = -1 }; enum class Style { European, American }; struct O { enum Kind { A, B }; Kind k; }; double f(Type t, Style s) { switch (s) { case Style::European: return t / 2.0; default: return 9; } }", "O o{O::B};", "f(Put, Style::European) + f(Type::Call, Style::American) + o.k + static_cast<int>(Style::American)", 10.5],
  ["enum class T : char { Call = 'C', Put = 'P' };", "T t = T::Put;", "(static_cast<char>(t) == 'P') + (t == T::Put)", 2],
  ["", "int s = 0; for (int i = 0; i < 5; i++) { switch (i) { case 0: case 1: s += 1; break; case 2: continue; case 3: s += 10; default: s += 100; } s += 1000; } do s++; while (s < 0);", "s", 4213],
  ["namespace a { const double k = 2; namespace b { double f(double x) { return k * x; } } double g(double); } double a::g(double x) { return b::f(x) + 1; } namespace { double h() { return 4; } } namespace c = a::b;", "using namespace a; using a::b::f;", "g(1) + f(2) + c::f(3) + h()", 17],
  ["namespace m { struct P { double x; }; double f(P p) { return p.x; } }", "m::P p{3};", "f(p)", 3],
  ["template <typename T> T half(T x) { return x / 2; }", "", "half(3.0) + half<double>(3) + half(3.f)", 4.5],
  ["template <typename T> T half(T x) { return x / 2; }", "int n = 3;", "half(3) + half<double>(n) + half<int>(3.5)", 3.5],
  ["template <typename T> T half(T x) { return x / 3; }", "", "half<float>(1.0)", 0.3333333432674408],
  ["template <class T> struct Box { T x; Box(T x) : x(x) {} T half() const; }; template <class T> T Box<T>::half() const { return x / T(2); }", "Box<double> b(3);", "b.half()", 1.5],
  ["template <class T = float> struct Box { T x; T third() const { return x / 3; } };", "Box<> b{1};", "b.third()", 0.3333333432674408],
  ["enum class K { Call, Put }; template <K k, int N = 4> double f(double x) { if constexpr (k == K::Call) return x / N; else return -x; }", "", "f<K::Call>(1) + f<K::Put, 2>(3)", -2.75],
  ["template <class F> double at2(F f) { return f(2); } double at3(std::function<double(double)> f) { return f(3); } double at4(double (*f)(double)) { return f(4); } double sq(double x) { return x * x; }", "double k = 1; auto byValue = [=](double x) { return x + k; }; auto byRef = [&](double x) -> double { return x + k; }; k = 10;", "at2(byValue) + at3(byRef) + at4(sq) + at4(&sq)", 48],
  ["", "std::function<double(double)> f = [](auto x) { return x / 2; }; std::function<int(double)> g = [](double x) { return x; };", "f(3) + g(2.5)", 3.5],
  ["struct A { double k = 3; double f() { auto g = [this](double x) { return x * k; }; return g(2); } };", "", "A().f() + A{}.f()", 12],
  ["double f() { static int n = 0; return ++n; } double g(double x) { static const double k = std::sqrt(4); return k * x; }", "f();", "f() + g(1) + g(2)", 8],
  ["double total = 1; int n; void add(double x) { total += x; n++; }", "add(2); add(3);", "total / n", 3],
  ["#define PI_ 3.14159\n#define SQ(x) ((x) * (x))\n#define MAX_(a, b) ((a) > (b) ? (a) : (b))\n#define REAL double\n", "REAL a = 1;", "a / 2 + SQ(1 + 1) * PI_ + MAX_(1, 0.5) / 2", 13.56636],
  ["#define TWO_PI 2 * 3.14\n#define BAD(x) x * x\n", "", "1 / TWO_PI + BAD(1 + 1)", 3],
  ["#define DT (T / n)\n#define FOR(i, n) for (int i = 0; i < n; i++)\n", "double T = 1, s = 0; int n = 4; FOR(i, n) s += DT;", "s", 1],
  ["#define FAST 1\n#if FAST > 0\nconst double k = 1;\n#else\nconst double k = 2;\n#endif\n#ifndef M_PI\n#define M_PI 3\n#endif\n", "", "k + M_PI", 4.141592653589793],
  ["double f(double x) { if (x < 0) throw std::invalid_argument(\"negative\"); return x; }", "double y = 1; try { y = f(2); y = f(-1); } catch (const std::exception& e) { y += 10; }", "y", 12],
  ["", "boost::math::normal n; boost::math::normal_distribution<> m(1, 2);", "boost::math::cdf(n, 0.5) + pdf(m, 0) + quantile(n, 0.975) + cdf(complement(n, 1)) + boost::math::constants::pi<double>()", 6.127707016717467],
  ["", "double x = 1; { double x = 2; x++; } if (double y = x * 2; y > 1) x += y;", "x", 3],
  ["", "", "std::numeric_limits<double>::epsilon() * 1e16 + std::isnan(0.0 / 0.0) + std::numbers::pi + 1e-1 + 0x10 + 1'000", 1022.4620387028401],
  ["", "std::vector<double> v{1, 2}; double& a = v[0]; v[0] = 5;", "a", 5],
  ["void f(double& a, double& b) { a = 7; b += a; }", "std::vector<double> v{1, 2}; f(v[0], v[0]);", "v[0]", 14],
  ["struct A { double x; };", "std::vector<A> v; A a{1}; v.push_back(a); v.emplace_back(A{2}); a.x = 5; for (A b : v) b.x = 0; for (A& b : v) b.x += 1;", "v[0].x * 10 + v[1].x", 23],
  ["struct A { static A& get() { static A one; return one; } double x = 1; };", "A::get().x = 4;", "A::get().x", 4],
  ["struct B { virtual double f() { return 1; } virtual ~B() {} }; struct D : B { double g() { return 7; } };", "std::shared_ptr<B> p(new D); auto q = dynamic_cast<D*>(p.get());", "q ? q->g() : 0", 7],
  ["double f(double S, double K) noexcept { [[maybe_unused]] const auto m{S / K}; return m; } inline static auto g(double x) -> double { return x; } [[nodiscard]] constexpr double h(void) { return 1; }", "", "f(1, 2) + g(1) / 2 + h()", 2],
  ["", "using namespace std; double x = -1.5; vector<double> v(2, 3); string s = \"a\";", "abs(x) + max(x, 0.) + v[1] + pow(2, 3) / 16", 5],
  ["", "std::vector<double> v{1, 2}; const double& c = v[0]; v[0] = 4;", "c", 4],
  ["", "std::vector<double> v{1, 2}; for (auto&& x : v) x = 4; auto&& w = v; w[1] = 6; double a = 1; auto&& b = a; b = 2;", "v[0] + v[1] + a", 12],
  ["template <typename T> double horner(double x, T a) { return a; } template <typename T, typename... R> double horner(double x, T a, R... rest) { return a + x * horner(x, rest...); }", "", "horner(2, 1.0, 3.0, 5.0)", 27],
  ["template <class F, class... A> auto timed(F&& f, A&&... a) { return f(std::forward<A>(a)...); } double g(double a, int b) { return a / b; }", "", "timed(g, 1, 4)", 0.25],
  ["", "std::function<double(double)> f = [](auto x) { return x / 2; }; std::function<int(double)> g = [](double x) { return x; };", "f(3) + 10 * g(2.5)", 21.5],
  ["struct Pay { double k; double f(double s) const { return s - k; } }; double run(const Pay* o, double (Pay::*g)(double) const) { return (o->*g)(5); }", "Pay p{1};", "run(&p, &Pay::f)", 4],
  ["struct Pay { double k; double f(double s) const { return s - k; } }; template <class T, double (T::*g)(double) const> double run(const T& o) { return (o.*g)(5); }", "Pay p{1};", "run<Pay, &Pay::f>(p)", 4],
  ["", "std::vector<double> v{1, 2, 3};", "std::reduce(v.begin(), v.end()) + std::inner_product(v.begin(), v.end(), v.begin(), 0.0)", 20],
  ["", "std::map<std::string, double> m{{\"a\", 1}}; auto it = m.find(\"a\");", "(it != m.end() ? it->second : 5.0) + (m.find(\"b\") == m.end())", 2],
  ["", "std::map<std::string, double> m{{\"a\", 1}}; m.find(\"a\")->second = 4;", "m[\"a\"]", 4],
  ["", "std::vector<int> v{1, 2, 3}; v.insert(v.begin(), 7); v.erase(v.begin() + 1);", "v[0] * 10 + v[1]", 72],
  ["struct B { virtual double pay(double) const = 0; virtual B* clone() const = 0; virtual ~B() {} }; struct C : B { double k; C(double k_) : k(k_) {} double pay(double s) const { return s - k; } B* clone() const { return new C(*this); } }; class H { B* p; public: H(const B& b) { p = b.clone(); } H(const H& o) : p(o.p->clone()) {} ~H() { delete p; } double operator()(double s) const { return p->pay(s); } }; double f(const H& h) { return h(5); }", "C c(1); H h(c); H g = h;", "g(3) + f(c)", 6],
  ["class B { protected: double S; public: B() : S(1) {} double get() const { return S; } }; class D : public B { double K; public: D(double s, double k) { S = s; K = k; } double f() const { return get() - K; } };", "D d(5, 2);", "d.f()", 3],
  ["class B { public: double S = 1; double g() { return S; } }; class D : public B { public: double S = 2; double f() { return S; } };", "D d;", "d.f() * 10 + d.g()", 21],
  ["struct B { double f() { return 1; } double g() { return this->f(); } }; struct D : B { double f() { return 2; } };", "D d;", "d.g()", 1],
  ["struct O { int n; virtual double pay(double) = 0; }; struct E : virtual O { double e() { return pay(n); } }; struct A : virtual O { double a() { return -pay(2 * n); } }; struct C : E, A { double pay(double s) { return s + 1; } };", "C c; c.n = 3;", "c.e() + 10 * c.a()", -66],
  ["template <class T> class L { int N; std::vector<std::vector<T>> v; public: void setN(int n) { N = n; v.resize(N + 1); for (int i = 0; i <= N; i++) v[i].resize(i + 1); } void set(int n, int i, T x) { v[n][i] = x; } T get(int n, int i) { return v[n][i]; } };", "L<double> a; L<bool> b; L<int> c; a.setN(2); b.setN(2); c.setN(1); a.set(1, 1, 3); b.set(1, 1, 3); c.set(1, 0, 2.5);", "a.get(1, 1) / 2 + b.get(1, 1) + c.get(1, 0)", 4.5],
  ["template <class D> struct B { double f() { return static_cast<D*>(this)->g() * 2; } }; struct C : B<C> { double g() { return 4; } };", "C c;", "c.f()", 8],
  ["template <class T> double f(T x) { return 1; } template <> double f(int x) { return 2; }", "", "f(1) + 10 * f(1.0)", 12],
  ["template <class T> double f(T x) { return 1; } double f(double x) { return 2; }", "", "f(1) + 10 * f(1.0)", 21],
  ["struct G { double a = 0, b = 0; }; G make(double x) { G g{}; g.a = x; return g; } struct R { double p; G g; std::vector<double> v; };", "R r{1, make(2), {3, 4}}; R s = r; s.g.a = 9; s.v[0] = 9;", "r.p + r.g.a + r.v[0] + s.g.a", 15],
  ["struct P { double S, K; };", "P list[] = {{1, 2}, {3, 4}}; std::vector<P> v = {{5, 6}}; double s = 0; for (const auto& p : list) s += p.S / p.K; for (auto [a, b] : v) s += a / b; for (double k : {1, 2}) s += k / 4; for (auto k : {1, 3}) s += k / 2;", "s", 3.8333333333333335],
  ["class A { public: enum Type { Call, Put }; A(Type t = Put) : t_(t) {} double f() const; private: Type t_; }; double A::f() const { return t_ == Call ? 1 : -1; }", "A a(A::Call), b;", "a.f() * 10 + b.f()", 9],
  ["typedef enum { CALL, PUT } kind_t; typedef struct opt { double S; kind_t k; } opt_t; static double f(const struct opt* o) { return o->k == PUT ? -o->S : o->S; }", "opt_t o = {2, PUT}; struct opt p = o;", "f(&p)", -2],
  ["namespace n { class A { public: A(double); double f() const; double x; }; } using namespace n; A::A(double x) : x(x) {} double A::f() const { return x; }", "", "n::A(2).f()", 2],
  ["struct A { std::vector<double> v; std::string s; std::unique_ptr<double> p; A(int n, const char* t) : v(n, 1.0), s(t), p(nullptr) {} };", "A a(3, \"call\"); a.p.reset(new double(2));", "a.v.size() + (a.s == \"call\") + *a.p", 6],
  ["struct A { double S; double price() const { return S * S; } double delta() const { A up = *this; up.S += 1; return up.price() - price(); } double d2() { auto up(*this); up.S++; return up.price() - S; } };", "A a{3};", "a.delta() + a.d2()", 20],
  ["struct A { double x; A(double x) : x(x) {} A(const A& o) { *this = o; } A& operator=(const A&) = default; };", "A a(2); A b(a);", "b.x", 2],
  ["void set(double& x) { x = 4; }", "std::vector<double> v{1, 2, 3}; int i = 0; set(v.at(1)); set(v.back()); v.front() += 1; set(v[i++]);", "v[0] + v[1] + v[2] + i * 100", 112],
  ["", "double x = 2; int k = x > 1 && x < 5;", "k / 2.0 + (x || 0) + (x < 3 || x > -1) + (x < 1 || x > (3))", 2.5],
  ["double f(const std::string& t) { if (t == \"call\" || t == \"Call\") return 1; else if (t == \"put\") return -1; throw std::runtime_error(\"bad \" + t); }", "", "f(\"put\") + 10 * f(std::string(\"Ca\") + \"ll\")", 9],
  ["double f(char t) { switch (tolower(t)) { case 'c': { return 1; } case 'p': return -1; } return 0; }", "std::string s = \"Put\";", "f(s[0]) + 10 * f('C')", 9],
  ["", "std::string s = \"european_call\"; for (char& c : s) c = std::toupper(c);", "(s.find(\"CALL\") != std::string::npos) + 2 * (s.find(\"PUT\") != std::string::npos)", 1],
  ["", "std::string s = \"CALL\"; std::transform(s.begin(), s.end(), s.begin(), [](unsigned char c) { return std::tolower(c); });", "s == \"call\"", 1],
  ["", "char t[] = \"call\"; char u[10]; strcpy(u, t);", "t[0] == 'c'", 1],
  ["", "", "std::stod(\"2.5\") + atof(\"1.5\") + std::stoi(\"3\")", 7],
  ["struct N { double s, v; };", "N** t = new N*[2]; t[1] = new N[2]; t[1][1].s = 3; N* p = &t[1][0]; p->v = 2;", "t[1][1].s / t[1][0].v", 1.5],
  ["struct N { double v; N* up = nullptr; N(double v) : v(v) {} }; double sum(N* n) { return n == NULL ? 0 : n->v + sum(n->up); }", "N* a = new N(1); a->up = new N(2);", "sum(a) / 2", 1.5],
  ["double fact(int n) { return n <= 1 ? 1 : n * fact(n - 1); } int ifact(int n) { return n <= 1 ? 1 : n * ifact(n - 1); }", "", "fact(5) / fact(7) + ifact(5) / ifact(2) / 7", 8.023809523809524],
  ["", "unsigned n = 4; double s = 0; for (unsigned i = 0; i <= n; i++) s += std::pow(1.0000001, -i > 5 ? 1 : 0) + std::pow(2.0, (int)(n - 2 * i));", "s", 26.312500400000005],
  ["", "float s = 0; for (int i = 0; i < 100; i++) s += 0.1; float t = 1; t /= 3;", "s + t + std::max(t, 0.f) + std::fabs(-t)", 11.000000953674316],
  ["", "double x = 1; auto f = [&x] { x *= 2; }; f(); auto g = [y = x + 1](double z) { return y * z; }; std::function<double(int)> fib = [&](int n) -> double { return n < 2 ? n : fib(n - 1) + fib(n - 2); };", "g(2) + fib(6) + [&] { return x; }()", 16],
  ["auto adder(double k) { return [k](double x) { return x + k; }; } using Fn = double (*)(double); typedef double (*Gn)(double); double neg(double x) { return -x; }", "Fn f = neg; Gn g = std::sqrt;", "adder(1)(2) + f(5) + g(16) + (*f)(1)", 1],
  ["", "using namespace std::placeholders; auto sub = [](double a, double b) { return a - b; }; auto f = std::bind(sub, 10, _1);", "f(3)", 7],
  ["struct E : std::runtime_error { E() : std::runtime_error(\"x\") {} }; double f() { throw E(); }", "double y = 0; try { y = f(); } catch (std::logic_error&) { y = 1; } catch (const std::runtime_error&) { y = 2; } catch (...) { y = 3; }", "y", 2],
  ["struct A { A(double s) { if (s <= 0) throw std::invalid_argument(\"s\"); } };", "double y = 0; try { A a(-1); y = 1; } catch (...) { y = 2; }", "y", 2],
  ["#define PI2 4 * atan(1.0)\n#define LL long long\n#define NEG(x) -x\n#define TWICE(x) NEG(NEG((x))) * 2\n#define SET(a, b) do { a = b; } while (0)\n", "LL n = 3; double y; SET(y, 2);", "1 / PI2 + NEG(1 + 1) + TWICE(y) + n / 2", 5],
  ["double f() { double x = 1;\n#pragma omp parallel for\nfor (int i = 0; i < 3; i++) x += 1;\n#ifdef DEBUG\nstd::cout << x;\n#endif\nreturn x; }", "", "f()", 4],
  ["constexpr double sq(double x) { return x * x; } constexpr double K = sq(3); static_assert(K > 0); inline constexpr auto H = 1 / K; extern const double L; const double L = 2; extern \"C\" { double id(double x) { return x; } }", "", "H + id(L)", 2.111111111111111],
  ["double S = 5; double f(double S) { return S + 1; } double N(double x) { return x; }", "double N = 2; double f = 1;", "N + f + S", 8],
  ["double price(double x) { return x; } struct A { double price() { return 2; } double g() { return price(); } static double N(double x) { return x / 2; } double h() { return N(3) + this->N(1); } };", "A a;", "a.g() + a.h() + price(1)", 5],
  ["struct A { virtual double f() const { return 1; } }; struct B : A { double f() const final { return 2; } };", "std::vector<std::unique_ptr<A>> v; v.push_back(std::make_unique<B>()); v.emplace_back(new A); double s = 0; for (const auto& p : v) s = s * 10 + p->f(); std::vector<A> w{B()};", "s + w[0].f() / 2", 21.5],
  ["struct A { double x = 1; };", "A a, b; b.x = 2; std::swap(a, b); A* p = &a; A* q = &b; std::swap(p, q);", "a.x * 10 + p->x", 21],
  ["", "std::vector<std::vector<double>> m(2, std::vector<double>(2)); const auto& row = m[0]; m[0] = {1, 2, 3}; m[1] = m[0]; m[0][0] = 5;", "row[0] + m[1][0] + row.size()", 9],
  ["struct A { double a[2] = {1, 2}; std::array<double, 2> b{3, 4}; double c[2]; A() : c{5, 6} {} };", "A x; A y = x; y.a[0] = 9; x = y; y.a[0] = 0;", "x.a[0] + x.b[1] + x.c[1]", 19],
  ["struct A { A(double& out, double x) { out = x; } };", "double y = 0, z = 0, w = 0; A a(y, 3); A(z, 4); auto p = std::make_unique<A>(w, 5);", "y * 100 + z * 10 + w", 345],
  ["struct A { double& r; A(double& r) : r(r) {} void set() { r = 7; } };", "double x = 1; A a(x); A b = a; b.set();", "x + a.r / 2", 10.5],
  ["struct A { double& r; };", "double x = 1; A a{x}; a.r = 2;", "x", 2],
  ["struct O { double k = 1; }; struct E { O* o; E(O* o) : o(o) {} double operator()() const { return o->k; } };", "O o; E e(&o); o.k = 4;", "e() + e.operator()() + E(&o)()", 12],
  ["struct O { double k = 1; }; void f(O*& p) { p = new O{5}; }", "O* p = nullptr; f(p);", "p->k", 5],
  ["double f(const std::vector<double>& v) { return v[0] / 2; } double f(const std::vector<std::vector<double>>& v) { return 9; } double f(double x) { return -x; }", "std::vector<double> v{1};", "f(v) + f(2)", -1.5],
  ["struct A { double x = 1; }; double f(const A& a) { return 1; } double f(const A* a) { return 2; }", "A a;", "f(a) + 10 * f(&a)", 21],
  ["struct A { double x = 1; }; struct B : A {}; double f(const A&) { return 1; } double f(const B&) { return 2; }", "B b; A a;", "f(a) + 10 * f(b)", 21],
  ["typedef double Real; double f(Real x); double f(int n) { return 2; } double f(double x) { return 1; }", "", "f(1.5) + 10 * f(1)", 21],
  ["struct Z { double x; Z(double x) : x(x) {} }; Z exp(Z z) { return Z(5); } using std::exp;", "", "exp(0.0) + exp(Z(1)).x", 6],
  ["double f(double) { return 1; } double g() { return f(1); } double f(int) { return 2; }", "", "g()", 1],
  ["", "std::set<std::string> s{\"a\", \"b\"};", "s.count(\"a\") + 2 * (s.find(\"c\") != s.end())", 1],
  ["struct A { double k = 2; double f(double x) const { return k * x; } double g() { auto h = std::bind(&A::f, this, std::placeholders::_1); return h(4); } };", "", "A().g()", 8],
  ["int n = 0; int next() { return n++; } void set(double& x) { x = 4; }", "double v[3] = {}; set(v[next()]);", "v[0] * 10 + n", 41],
  ["struct A { static double k; double f() { return k; } }; double A::k = 2;", "A a; a.k = 5; A b;", "b.f() + A::k", 10],
  ["", "const float a = 0.1f; double b = a * 3; float c = b; auto d = a * 2.0; auto e = a * 2; e = 0.1;", "b + c + d + e", 0.9000000283122063],
  ["", "std::vector<bool> b(2); b[0] = 3; std::vector<float> f(1, 0.1); std::vector<int> i{2, 5}; std::vector<int> j(2, 5);", "b[0] + f[0] + i[0] * 10 + j[0] * 100", 521.0999755859375],
  ["class B { double S = 1; public: double g() { return S; } void set(double x) { this->S = x; } virtual double h() { return S; } double k() { return h() * 10 + S; } }; class D : public B { double S; public: D() : S(2) {} double f() { return S; } double h() override { return S; } };", "D d; d.set(5); D e = d; e.set(7); B* p = &d;", "d.f() * 1000 + p->g() * 100 + e.k()", 2527],
  ["class B { double S = 1; public: double g() const { return S; } }; class D : public B { double S = 2; }; double f(B b) { return b.g(); }", "D d;", "f(d)", 1],
  ["struct P { double k = 2; }; double f(const P& p = {}) { return p.k; } double g(std::vector<double> v = {}) { return v.size(); }", "", "f() + g()", 2],
  ["float f(double* p) { if (p != NULL) return 1; if (p == 0) return NULL; return 2; }", "double x; float y = 2;", "f(NULL) + f(&x) + (y != NULL)", 2],
  ["struct P { virtual double operator()(double s) const { return s; } };", "P* p = new P;", "p->operator()(2) + (*p)(3)", 5],
  ["double f(double S, double K) { return S - K; }", "double S(100), K(S / 2), r{.05}, T = 1., v = 2e-1; double c(f(S, K)); double d(-S); double e(S * K);", "c + d + e + r + T + v", 4951.25],
  ["struct A { double x; A(double x, int t = 0) : x(x) {} enum { C = 1 }; }; enum class T { C }; struct B { B(T, double y) : y(y) {} double y; };", "double S = 1, K = 2; A a(S * K); A b(S, A::C); B c(T::C, S); A d(A(S).x); A e(std::sqrt(K)); A g((S));", "a.x + b.x + c.y + d.x + e.x + g.x", 7.414213562373095],
  ["", "double S = 4, K = 2, T = 1;", "(S) / (K) + (S) * (K) + (S) - (K) + (T) * -K + (S / K) * (T) + (S) + 1", 17],
  ["", "int N = 4, i = 1; double T = 1;", "T / (double) N + (double)i / N * 2 + (float) i / (float) N + T / double(N) + (long double)i / 8 + (unsigned int) 2.5 + double(i) / 2 + float(1) / 4", 4.125],
  ["struct R { double price, delta; }; R f() { return R{1, 2}; } R g() { R r; r.price = 3; r.delta = 4; return r; } R h() { return {.price = 5, .delta = 6}; }", "const auto [p, d] = f(); R r = g();", "p / d + r.delta + h().price", 9.5],
  ["struct B { virtual double f() const = 0; }; struct C final : public B { double f() const noexcept override { return 2; } }; struct Fac { static std::unique_ptr<B> make(const std::string& n) { if (n == \"c\") return std::unique_ptr<B>(new C()); return nullptr; } };", "auto p = Fac::make(\"c\"); std::shared_ptr<const B> q = std::make_shared<const C>();", "p->f() + q->f() + !Fac::make(\"x\")", 5],
  ["double f(double x) { const static double c[] = {1, 2}; static constexpr std::array<double, 2> d = {3, 4}; static const int n = 2; double s = 0; for (int i = n; i--;) s = s * x + c[i] + d[i]; return s; }", "", "f(2) + f(3)", 38],
  ["struct B { double k; B(double k) : k(k) {} }; struct D : B { D(double k) : B(k) {} double f() { return B::k + this->k; } void set() { B::k = 5; } };", "D d(1); d.set();", "d.k", 5],
  ["template <typename T> T sq(const T& x) { return x * x; } template <typename T = double> T two() { return T(2); } template <typename T> requires std::floating_point<T> T id(T x) { return x; } template <std::floating_point T> T id2(T x) { return x; } auto g(auto x) { return x / 2; }", "", "sq(1.5) + two() / 4 + id(1.0) + id2(2.0) + g(3)", 6.75],
  ["", "std::vector<double> v{1, 2, 3}, w(2); for (std::vector<double>::size_type i = 0; i < w.size(); ++i) w[i] = v[i + 1]; v = w; for (std::vector<double>::iterator it = v.begin(); it < v.end(); it++) *it *= 2;", "v[1]", 6],
  ["class A { public: A(double x) : x_(x), y_(twice()) {} double twice() const { return 2 * x_; } double x_, y_; const double pi = 3.14, e = pi * 2; };", "A a(1);", "a.y_ + a.e", 8.280000000000001],
  ["struct A { virtual ~A() {} }; struct B : A {}; struct C {}; double f(A* a) { return 1; } double f(C* c) { return 2; }", "B b; C c;", "f(&b) + 10 * f(&c)", 21],
];

// These are not followed, and a careless reading would give another number.
// prettier-ignore
const TRAPS = [
  ["double h() { return 2; }", "int n = 1;", "(n > 0 ? n : h()) / 2", 0.5],
  ["double f(bool a) { return 1; } double f(std::string a) { return 2; }", "", "f(\"call\")", 1],
  ["struct B { double f() { return 1; } }; struct D : B { double f() { return 2; } };", "D d; B& b = d;", "b.f()", 1],
  ["struct B { virtual double f(double x = 1) { return x; } }; struct D : B { double f(double x = 2) override { return x; } };", "D d; B* b = &d;", "b->f()", 1],
  ["struct B { virtual double f() const { return 1; } }; struct D : B { double f() { return 2; } };", "D d; B* b = &d;", "b->f()", 1],
  ["struct B { double f(int) { return 1; } }; struct D : B { double f(double) { return 2; } };", "D d;", "d.f(1)", 2],
  ["struct A { double* p; A(double* p) : p(p) {} ~A() { *p = 9; } };", "double x = 1; { A a(&x); }", "x", 9],
  ["namespace a { double f() { return 1; } } namespace b { double f() { return 2; } } double x() { using namespace a; return f(); } double y() { using namespace b; return f(); }", "", "x() + 10 * y() + 100 * x()", 121],
  ["template <class T> struct Box { T x; Box(T x) : x(x) {} T half() const { return x / 2; } };", "Box b(3);", "b.half()", 1],
  ["", "int n = 0; auto next = [n]() mutable { return ++n; }; next(); auto other = next; other();", "next() + 10 * n", 2],
  ["", "std::optional<double> a, b = 3;", "a.value_or(1) / 2 + *b / 2 + (a ? 10 : 0) + b.has_value()", 3],
  ["", "double x = 1; again: x *= 2; if (x < 10) goto again;", "x", 16],
  ["double f(double x) { if (x > 0) goto out; x = 5; out: return x; }", "", "f(1)", 1],
  ["", "double x = 1, y = 2; std::swap(x, y); double w; double frac = modf(2.5, &w);", "x * 10 + y + w + frac", 23.5],
  ["", "double v[2] = {1, 2}; memset(v, 0, sizeof v);", "v[1]", 0],
  ["struct A { double x = 1; double f() const { return 1; } double f() { return 2; } };", "const A a; A b;", "a.f() * 10 + b.f()", 12],
  ["", "double x = 1; sscanf(\"5\", \"%lf\", &x);", "x", 5],
  ["void g(double& x) { x = 3; }", "double x = 1; auto f = std::bind(g, std::ref(x)); f();", "x", 3],
  ["", "double x = 1; std::thread t([&] { x = 2; }); t.join();", "x", 2],
  ["", "std::vector<double> v{1, 2}; double s = 0; std::for_each(v.begin(), v.end(), [&](double& x) { s += x; x = 0; });", "s + v[0]", 3],
  ["struct O { double x; O(double x = 1) : x(x) {} }; struct E : virtual O { E() : O(2) {} }; struct C : E { C() {} };", "C c;", "c.x", 1],
  ["template <class T> struct M { static T half(T x) { return x / 2; } }; using I = M<int>;", "M<int> m;", "I::half(3) + 10 * m.half(3)", 11],
  ["template <int N> double f() { return N * f<N - 1>(); } template <> double f<0>() { return 1; }", "", "f<3>()", 6],
  ["struct P { double S, K; };", "P a{1, 2}; auto& [s, k] = a; s = 5;", "a.S", 5],
  ["struct A { double x; A(double x) : x(x) {} explicit operator bool() const { return x > 0; } };", "A a(-1);", "a ? 1 : 2", 2],
  ["std::unique_ptr<double> make() { auto p = std::make_unique<double>(2); return p; }", "auto p = make(); auto q = std::move(p);", "*q + (p ? 10 : 0)", 2],
  ["", "std::vector<double> a{1, 2}; auto b = std::move(a);", "b.size() * 10 + a.size()", 20],
  ["void set(double& x) { x = 4; }", "double a = 1, b = 2; set(a < b ? a : b);", "a", 4],
  ["", "double a = 1, b = 2; (a < b ? a : b) = 7;", "a", 7],
  ["", "double a = 1, b = 2; double& r = a < b ? a : b; r = 7;", "a", 7],
  ["#define K 1\ndouble f() { return K; }\n#undef K\n#define K 2\n", "", "f() + 10 * K", 21],
  ["struct A { virtual double f() const { return 1; } }; struct B : A { double f() const { return 2; } };", "B b; A* p = &b; A c = *p; auto d = *p;", "c.f() + 10 * d.f()", 11],
  ["union U { double d; long l; };", "U u; u.d = 1; u.l = 0;", "u.d", 0],
  ["struct A { double x; A operator-() const { return {-x}; } A& operator+=(double y) { x += y; return *this; } A& operator++() { x += 10; return *this; } bool operator<(const A& o) const { return x < o.x; } };", "A a{1}; a += 2; ++a;", "(-a).x + (a < A{99})", -12],
  ["struct A { double x = 1; }; double f(A& a) { return 1; } double f(const A& a) { return 2; }", "A a;", "f(a)", 1],
  ["struct A { virtual ~A() {} }; struct B : A {}; double f(const A&) { return 1; } double f(const B&) { return 2; }", "B b; const A& a = b;", "f(a)", 1],
  ["double f(double x) { static double first = x; return first; }", "f(1);", "f(5)", 1],
  ["struct B { double S = 1; }; struct D : B { double S = 2; };", "D d; B& b = d;", "b.S", 1],
  ["typedef std::vector<double> Vec; typedef std::vector<Vec> Mat; using std::vector; template <class T> using Row = std::vector<T>;", "int n = 2; Mat m(n, Vec(n)); vector<double> v(n); Row<int> r(1, 2.5); m[1][1] = 1;", "m[1][1] / 2 + v.size() + r[0]", 4.5],
  ["enum class T { Call = 1, Put = -1 }; double f(T t) { const int w = static_cast<int>(t); double z = (double)t; return w * z + (t == T::Call ? 1.0 : 0.0) + static_cast<double>(t); }", "T all[] = {T::Call, T::Put}; double s = 0; for (T t : {T::Call, T::Put}) s += f(t);", "s + f(all[1]) + f(static_cast<T>(1)) + f((T)-1)", 6],
];

// § is a call that uses x. Each case gives the value of x there, or why it has none.
const NAMES = [
  ["#include <cmath>\nint main() { double x = 30/365 + 1; §; }", 1],
  ["int main() { int x = 1.5; §; }", 1],
  ["int main() { int x; x = 2.5; §; }", 2],
  ["void f() { int d = 73; const Real a = 1, x{static_cast<double>(d) / 365}; §; }", 0.2],
  ["void f() { double d = 73; auto x = d / 365; §; }", 0.2],
  ["void f() { float x = 0.1; §; }", Math.fround(0.1)],
  ["#define N 1'000L\nconstexpr double x = std::pow(N, 2);\nvoid f() { §; }", 1e6],
  ["void f() { if (a) { g(); } double x(3); §; }", 3],
  ["double x = 1; double f(const double& x) const { return §; }", /is a parameter/],
  ["double x = 1; A::A(double x) : a(1), b{2} { §; }", /is a parameter/],
  ["double x = 1; auto f = [&](double x) { return §; };", /is a parameter/],
  ["void f() { double x = 1; for (double x : xs) { §; } }", /loop/],
  ["void f() { double x = 1; std::cin >> x; §; }", /reads input/],
  ["void f() { double x = 1, y = 2; std::cin >> y; std::cout << x << y; §; }", 1],
  ["void ask(double& a) { std::cin >> a; }\nvoid f() { double x = 1; ask(x); §; }", /reads input/],
  ["void f() { double x = 1; g(&x); §; }", /\bg\b/],
  ["void g(double& a);\nvoid f() { double x = 1; g(x); §; }", /changed by g/],
  ["struct A { void g(double& a); };\nvoid f(A a) { double x = 1; a.g(x); §; }", /changed by g/],
  ["struct A { double x = 1; double f() { return §; } };", /member/],
  ["void f() {\n#ifdef A\ndouble x = 1;\n#else\ndouble x = 2;\n#endif\n§; }", /branch/],
  ["void f() { double x = abs(-1.5); §; }", /C's abs/],
  ["#include <math.h>\nvoid f() { double x = abs(-1.5); §; }", 1.5],
  ["void g() { int = ; }\nvoid f() { double x = 2; §; }", 2],
  ["TEST(Suite, Name) { double x = 2; EXPECT_NEAR(x, 2, 1e-9); §; }", 2],
  ["struct F : testing::Test { double x; void SetUp() override { x = 3; } };\nTEST_F(F, Name) { §; }", 3],
  ['TEST_CASE("a", "[b]") { double x = 2; SECTION("c") { x = 5; } SECTION("d") { x = 4; §; } }', 4],
  ["BOOST_AUTO_TEST_CASE(name) { double x = 2; §; }", 2],
];

const FILES = {
  "include/option.h": `#pragma once
    #define DAYS 365.0
    namespace lib {
    enum class Type { Call, Put };
    extern const double ROOT;
    double cdf(double x);
    class Option {
     public:
      Option(double S, double K, double r, double sigma, double T, Type type = Type::Call);
      double price() const;
     private:
      double S, K, r, sigma, T;
      Type type;
    };
    }`,
  "src/math.cpp": `#include "option.h"
    const double lib::ROOT = std::sqrt(2.0);
    double lib::cdf(double x) { return std::erfc(-x / ROOT) / 2; }`,
  "src/option.cpp": `#include "../include/Option.h"
    namespace lib {
    Option::Option(double S, double K, double r, double sigma, double T, Type type)
        : S(S), K(K), r(r), sigma(sigma), T(T), type(type) {}
    double Option::price() const {
      const double w = type == Type::Call ? 1 : -1, root = sigma * std::sqrt(T);
      const double d1 = (std::log(S / K) + (r + 0.5 * sigma * sigma) * T) / root;
      return w * (S * cdf(w * d1) - K * std::exp(-r * T) * cdf(w * (d1 - root)));
    }
    }`,
  "other/main.cpp": "namespace lib { double cdf(double) { return 9; } }\nint main() {}",
};

describe("C and C++", () => {
  for (const [definitions, statements, expression, expected] of VALUES)
    it(`works out ${expression}`, async () =>
      check(await resultIn("cpp", program(definitions, statements, expression)), expected));

  for (const [definitions, statements, expression, expected] of TRAPS)
    it(`gives no wrong number for ${statements} ${expression}`, async () => {
      const result = await resultIn("cpp", program(definitions, statements, expression));
      if (typeof result === "number") check(result, expected);
    });

  for (const [code, expected] of NAMES)
    it(`reads x in ${JSON.stringify(code)}`, async () =>
      check(await resultIn("cpp", code.replace("§", "▸bs(S=x + 1, K=1, T=0)")), expected));

  it("knows QuantLib's Black formula, under any alias", async () => {
    const used =
      "using namespace QuantLib;\nint main() { auto t = Option::Put; blackFormula(t, 100, 100, 0.2); }";
    const aliased =
      "namespace ql = QuantLib;\nauto v = ql::blackFormulaImpliedStdDev(ql::Option::Call, 100, 100, 7.96556745541, 1.0, 0.0, Null<Real>());";
    check(await resultIn("cpp", used), 7.96556745541);
    check(await resultIn("cpp", aliased), 0.2);
  });

  it("drops the fraction in C's abs", async () =>
    check(await resultIn("c", program("", "", "abs(-1.5)"), { path: "main.c" }), 1));

  it("keeps a call in a macro's argument where it was written", async () => {
    const text =
      "#define SHOW(x) std::cout << (x) * 2\ndouble f() { return 3; }\nint main() { SHOW(f()); f(); }";
    const calls = await callsIn("cpp", text);
    assert.deepEqual(
      calls.map(({ start, end }) => text.slice(start, end)),
      ["f()", "f()"],
    );
  });

  it("finds what a header declares in the files that define it", async () => {
    const code =
      '#include "option.h"\nint main() { lib::Option call(100, 100, 0.05, 0.2, 365 / DAYS); ▸call.price(); }';
    check(await resultIn("cpp", code, { files: FILES, path: "src/main.cpp" }), 10.450583572185565);
  });

  it("audits a method that is defined outside its class", async () => {
    const path = "src/option.cpp";
    const verdicts = async (text) =>
      (await auditCode({ path, text, languageId: "cpp" }, hostWith(FILES))).map(({ verdict }) => verdict);
    assert.deepEqual(await verdicts(FILES[path]), ["agrees"]);
    assert.deepEqual(await verdicts(FILES[path].replace("0.5 *", "1 / 2 *")), ["differs"]);
  }).timeout(30_000);

  it("reads any part of a program", async () => {
    const text = VALUES.map(([definitions, statements, expression]) =>
      program(definitions, statements, expression),
    ).join("\n");
    for (let start = 0; start < text.length; start += 331)
      await callsIn("cpp", text.slice(start, start + 700).replaceAll("▸", ""));
  }).timeout(30_000);
});
