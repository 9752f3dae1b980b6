// What the C++ peers share: rows of numbers in, then the best nanoseconds per call and each row's value out.
#include <chrono>
#include <cmath>
#include <cstdio>
#include <iostream>
#include <sstream>
#include <string>
#include <vector>

using Row = std::vector<double>;
using Clock = std::chrono::steady_clock;

inline std::vector<Row> readRows() {
    std::vector<Row> rows;
    for (std::string line; std::getline(std::cin, line);) {
        std::istringstream cells(line);
        rows.emplace_back();
        for (double cell; cells >> cell;) rows.back().push_back(cell);
    }
    return rows;
}

template <double (*f)(const Row&, double)>
double orNan(const Row& row, double scale) {
    try {
        return f(row, scale);
    } catch (const std::exception&) {
        return NAN;
    }
}

template <double (*f)(const Row&, double)>
int measure(const std::vector<Row>& rows) {
    volatile double sink = 0;
    double best = INFINITY;
    const auto end = Clock::now() + std::chrono::milliseconds(200);
    for (long pass = 1; Clock::now() < end; pass++) {
        const auto start = Clock::now();
        for (const Row& row : rows) sink = sink + orNan<f>(row, 1 + pass * 1e-15);
        best = std::min(best, std::chrono::duration<double, std::nano>(Clock::now() - start).count());
    }
    std::printf("%g\n", best / rows.size());
    for (const Row& row : rows) std::printf("%.17g\n", orNan<f>(row, 1));
    return 0;
}
