#include "engine/core/holidays.h"
#include "engine/core/random.h"
#include "engine/kinds/zones/sample.h"
#include "engine/series/types.h"
#include "engine/study/study_toml.h"
#include "engine/table/time_parsing.h"

#include <array>

namespace wayfold {
namespace {

constexpr std::string_view ridershipStudyText = R"(
format = 1
kind = "zones"
preset = "quick"
data = { files = ["simulated-ridership.csv"], simulated = true }
demand = { layout = "series", time = "date", zone = "line", value = "boardings", step = "1d", ahead = "4w" }
calendar = { country = "DE" }
)";

struct SimulatedLine {
    const char* name;
    /// On a working day at the start.
    double boardings;
    /// As shares of a working day. A holiday is like a Sunday.
    double saturday;
    double sunday;
    /// The logarithm of how much busier mid-July is than the year's mean.
    double summer;
    double growthInAYear;
};

constexpr std::array simulatedLines = {SimulatedLine{"Red line", 84'000, 0.66, 0.45, -0.10, 0.04},
                                       SimulatedLine{"Blue line", 56'000, 0.60, 0.40, -0.08, 0.07},
                                       SimulatedLine{"University tram", 23'000, 0.40, 0.25, -0.30, 0.02},
                                       SimulatedLine{"Airport express", 15'000, 0.85, 1.00, 0.20, 0.10},
                                       SimulatedLine{"Harbour ferry", 4'000, 1.50, 1.40, 0.50, 0.00}};

double shareOfAWorkingDay(const SimulatedLine& line, Time day, const SpecialDays& holidays) {
    constexpr std::array ofWorkingDays = {0.96, 1.02, 1.02, 1.03, 0.97};
    if (holidays.on(day.seconds) || day.weekday() == 6)
        return line.sunday;
    return day.weekday() == 5 ? line.saturday : ofWorkingDays.at(day.weekday());
}

double shareOfTheYearsMean(const SimulatedLine& line, Time day) {
    constexpr int midJuly = 196;
    const double turns = (day.dayOfYear() - midJuly) * secondsPerDay / secondsPerYear;
    return std::exp(line.summer * std::cos(2 * std::numbers::pi * turns));
}

} // namespace

SampleStudy ridershipSample(int days, std::uint64_t seed) {
    Study study(settingsOfToml(ridershipStudyText), {});
    study.set("title", std::string(tr("Daily ridership sample (simulated data)")));
    const SpecialDays holidays(publicHolidays(study.get("calendar.country").text()));
    const Time start{dateOf(2022, 4, 4)};
    Random random(seed);
    Strings dates;
    Strings lines;
    Numbers boardings;
    double busyness = 0; // Of the whole network; it lingers for days.
    for (int t = 0; t < days; ++t) {
        const Time day = start.daysLater(t);
        busyness = 0.8 * busyness + 0.012 * random.normal();
        for (const SimulatedLine& line : simulatedLines) {
            const double growth = std::pow(1 + line.growthInAYear, t * secondsPerDay / secondsPerYear);
            const double expected =
                line.boardings * growth * shareOfAWorkingDay(line, day, holidays) * shareOfTheYearsMean(line, day);
            dates.push_back(isoDate(day.seconds));
            lines.emplace_back(line.name);
            boardings.push_back(std::round(expected * std::exp(busyness + 0.025 * random.normal())));
        }
    }
    return {.file = study.get("data.files.0").text(),
            .table = Table({Column::ofTexts("date", dates), Column::ofTexts("line", lines),
                            Column::ofNumbers("boardings", std::move(boardings))}),
            .study = study,
            .name = "ridership"};
}

} // namespace wayfold
