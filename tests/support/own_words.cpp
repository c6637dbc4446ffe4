#include "tests/support/own_words.h"

#include "engine/run/studies.h"
#include "engine/table/table_builder.h"

#include <cmath>

namespace wayfold::test {

SampleStudy marketOfOwnWords() {
    const Strings modes = {"train", "test", "mean", "gate", "last_shares", "max_depth"};
    TableBuilder table({"year", "mode", "fare", "speed", "trips"});
    for (int year = 2008; year < 2020; ++year) {
        for (int m = 0; m < std::ssize(modes); ++m) {
            const double fare = 5 + std::sin(year * (m + 1));
            const double speed = 55 + 3 * std::cos(year + 2 * m);
            table.add({year, modes[m], fare, speed, std::round(9000 * std::exp(0.05 * speed - 0.3 * fare - 0.4 * m))});
        }
    }
    return {"modes.csv", table.finish(), parseStudy(R"(
kind = "shares"
data.files = ["modes.csv"]
shares = { period = "year", product = "mode", sales = "trips", candidates = ["fare", "speed"], report_by = ["mode"] }
models = [{ learner = "mnl", name = "deep" }, { learner = "mnl", name = "pivot", pivot = true, selection = "none" }]
)")};
}

} // namespace wayfold::test
