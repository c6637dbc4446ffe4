#include "tests/support/panel_support.h"

#include "engine/study/study_toml.h"
#include "engine/table/table_builder.h"

#include <algorithm>
#include <array>

namespace wayfold::test {

SampleStudy simulatedPanel(int persons, const TasteDrawer& tastesOf, std::uint64_t seed,
                           const std::function<double(double)>& shape) {
    Random random(seed);
    TableBuilder table(
        {"person", "rich", "wave", "chosen", "time_a", "cost_a", "time_b", "cost_b", "time_c", "cost_c"});
    for (int person = 1; person <= persons; ++person) {
        const bool isRich = random.uniform() < 0.5;
        const auto [perMinute, perEuro] = tastesOf(random, isRich);
        for (int task = 0; task < 8; ++task) {
            std::vector<Value> row = {person, isRich, task < 4 ? "spring" : "winter", {}};
            std::array<double, 3> utilities = {0, 0.5, 0};
            for (double& utility : utilities) {
                const double time = row.emplace_back(random.uniform(5, 45)).number();
                const double cost = row.emplace_back(random.uniform(1, 6)).number();
                utility += perMinute * shape(time) + perEuro * cost + random.gumbel();
            }
            row[3] =
                std::array{"a", "b", "c"}[std::max_element(utilities.begin(), utilities.end()) - utilities.begin()];
            table.add(row);
        }
    }
    return withKeys({"panel.csv", table.finish(), Study::ofKind("choice")}, R"(
        data = { files = ['panel.csv'] }
        choice = { chosen = 'chosen', group = 'person' }
        split = { test = 0 }
        alternatives = [{ name = 'a' }, { name = 'b' }, { name = 'c' }]
        attributes = [{ name = 'time', values = { a = 'time_a', b = 'time_b', c = 'time_c' } },
                      { name = 'cost', values = { a = 'cost_a', b = 'cost_b', c = 'cost_c' } }])");
}

SampleStudy withKeys(SampleStudy sample, const std::string& toml) {
    const Settings keys = settingsOfToml(toml);
    for (const std::string& key : keys.keys())
        sample.study.set(key, keys[key]);
    return sample;
}

} // namespace wayfold::test
