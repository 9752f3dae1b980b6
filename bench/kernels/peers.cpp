// Times QuantLib or Boost. Usage: peers FUNCTION < rows
// Prints the best nanoseconds per call, then each row's value. driver.ts does the same for JavaScript.
#include <boost/math/distributions/non_central_chi_squared.hpp>
#include <ql/pricingengines/blackformula.hpp>
#include <ql/pricingengines/vanilla/analyticcevengine.hpp>

#include "../measure.hpp"

using namespace QuantLib;

// An option's row is: is a call, S, K, T, r, q, then σ (or the price) and β. `scale` varies the inputs.
struct Contract {
    Option::Type type;
    double spot, strike, T, drift, forward, discount;
    Contract(const Row& row, double scale)
        : type(row[0] ? Option::Call : Option::Put), spot(row[1] * scale), strike(row[2] * scale), T(row[3]),
          drift((row[4] - row[5]) * T), forward(spot * std::exp(drift)), discount(std::exp(-row[4] * T)) {}
};

double bs(const Row& row, double scale) {
    const Contract c(row, scale);
    return blackFormula(c.type, c.strike, c.forward, row[6] * std::sqrt(c.T), c.discount);
}

double iv(const Row& row, double scale) {
    const Contract c(row, scale);
    const double deviation = blackFormulaImpliedStdDev(c.type, c.strike, c.forward, row[6] * scale, c.discount,
                                                       0.0, Null<Real>(), 1e-14, 100);
    return deviation / std::sqrt(c.T);
}

// CEVCalculator has no drift, so the drift goes into its α by a change of time.
double cev(const Row& row, double scale) {
    const Contract c(row, scale);
    const double beta = row[7], gamma = c.drift * (2 - beta);
    const double stretch = gamma == 0 ? 1 : std::expm1(gamma) / gamma;
    const CEVCalculator model(c.forward, row[6] * std::pow(c.spot, 1 - beta / 2) * std::sqrt(stretch), beta / 2);
    // Above β = 2 its call is the expected payoff. The table's keeps parity, so go through the put.
    if (beta > 2 && c.type == Option::Call)
        return c.discount * (model.value(Option::Put, c.strike, c.T) + c.forward - c.strike);
    return c.discount * model.value(c.type, c.strike, c.T);
}

double ncx2Cdf(const Row& row, double scale) {
    return cdf(boost::math::non_central_chi_squared(row[1], row[2]), row[0] * scale);
}

double ncx2Sf(const Row& row, double scale) {
    return cdf(complement(boost::math::non_central_chi_squared(row[1], row[2]), row[0] * scale));
}

int main(int argc, char** argv) {
    const std::vector<Row> rows = readRows();
    const std::string name = argc > 1 ? argv[1] : "";
    if (name == "bs") return measure<bs>(rows);
    if (name == "iv") return measure<iv>(rows);
    if (name == "cev") return measure<cev>(rows);
    if (name == "ncx2_cdf") return measure<ncx2Cdf>(rows);
    if (name == "ncx2_sf") return measure<ncx2Sf>(rows);
    return 2;
}
