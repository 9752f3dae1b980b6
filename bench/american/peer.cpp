// Times QuantLib's QdFpAmericanEngine with its accurate scheme. Usage: peer < rows
#include <ql/exercise.hpp>
#include <ql/instruments/vanillaoption.hpp>
#include <ql/pricingengines/vanilla/qdfpamericanengine.hpp>
#include <ql/quotes/simplequote.hpp>
#include <ql/termstructures/volatility/equityfx/blackconstantvol.hpp>
#include <ql/termstructures/yield/flatforward.hpp>
#include <ql/time/calendars/nullcalendar.hpp>
#include <ql/time/daycounters/actual365fixed.hpp>

#include "../measure.hpp"

using namespace QuantLib;

// Each option is built once, outside the timing, and priced again when its volatility moves.
struct Priced {
    ext::shared_ptr<SimpleQuote> sigma;
    ext::shared_ptr<VanillaOption> option;
};
std::vector<Priced> options;

// A row is: is a call, S, K, days, r, q, σ. Its last cell is its place in `options`.
Priced build(const Row& row, const Date& today) {
    const auto curve = [&](double rate) {
        return Handle<YieldTermStructure>(ext::make_shared<FlatForward>(today, rate, Actual365Fixed()));
    };
    const auto sigma = ext::make_shared<SimpleQuote>(row[6]);
    const auto process = ext::make_shared<BlackScholesMertonProcess>(
        Handle<Quote>(ext::make_shared<SimpleQuote>(row[1])), curve(row[5]), curve(row[4]),
        Handle<BlackVolTermStructure>(
            ext::make_shared<BlackConstantVol>(today, NullCalendar(), Handle<Quote>(sigma), Actual365Fixed())));
    const auto option = ext::make_shared<VanillaOption>(
        ext::make_shared<PlainVanillaPayoff>(row[0] ? Option::Call : Option::Put, row[2]),
        ext::make_shared<AmericanExercise>(today, today + Integer(row[3])));
    option->setPricingEngine(ext::make_shared<QdFpAmericanEngine>(process, QdFpAmericanEngine::accurateScheme()));
    return {sigma, option};
}

double price(const Row& row, double scale) {
    const Priced& priced = options[row.back()];
    priced.sigma->setValue(row[6] * scale);
    return priced.option->NPV();
}

int main() {
    const Date today(2, January, 2024);
    Settings::instance().evaluationDate() = today;
    std::vector<Row> rows = readRows();
    for (Row& row : rows) {
        row.push_back(options.size());
        options.push_back(build(row, today));
    }
    return measure<price>(rows);
}
