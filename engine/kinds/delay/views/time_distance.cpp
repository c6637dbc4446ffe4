#include "engine/kinds/delay/views/time_distance.h"

#include "engine/kinds/delay/rows/feed_timetable.h"
#include "engine/transit/feed.h"

#include <algorithm>
#include <set>

namespace wayfold {
namespace {

/// The axes name categories, so distance and time are counted in steps of these.
constexpr int stepsOfLine = 200;
constexpr double secondsOfTick = 300;

/// The stations of a line, and how far along each lies.
struct LineProfile {
    LineProfile(const Journey& longest, const Timetable& timetable) : places(transformed(longest.calls, &Call::place)) {
        positions = timetable.feed ? metresAlong(longest, timetable) : Numbers{missing};
        isByDistance = positions.back() > 0;
        if (!isByDistance)
            positions = transformed(
                longest.calls, [](const Call& call) { return std::fmin(call.plannedArrival, call.plannedDeparture); });
        const double first = positions.front();
        const double length = std::fmax(positions.back() - first, 1);
        for (double& position : positions)
            position = 1 + (stepsOfLine - 1) * std::clamp((position - first) / length, 0.0, 1.0);
    }

    static Numbers metresAlong(const Journey& journey, const Timetable& timetable) {
        const std::vector<Coordinates> locations = locationsOfFeed(timetable);
        Numbers metres = {0};
        for (std::size_t call = 1; call < journey.calls.size(); ++call)
            metres.push_back(metres.back() + metresBetween(locations[journey.calls[call - 1].place],
                                                           locations[journey.calls[call].place]));
        return metres;
    }

    /// For each call; missing off the line.
    Numbers positionsOf(const Journey& journey) const {
        auto next = places.begin();
        return transformed(journey.calls, [&](const Call& call) {
            const auto found = std::find(next, places.end(), call.place);
            if (found == places.end())
                return missing;
            next = found + 1;
            return positions[found - places.begin()];
        });
    }

    Rows places;
    Numbers positions;
    /// Otherwise by the planned running time.
    bool isByDistance = false;
};

class LineDiagram {
public:
    LineDiagram(const Timetable& timetable, const Rows& journeys)
        : timetable_(timetable),
          profile_(timetable.journeys[std::ranges::max(journeys, {},
                                                       [&](int one) { return timetable.journeys[one].calls.size(); })],
                   timetable),
          zero_(std::floor(timetable.journeys[journeys.front()].start / secondsPerHour) * secondsPerHour) {}

    void add(int number, const std::map<int, double>& expected) {
        const Journey& journey = timetable_.journeys[number];
        const Numbers positions = profile_.positionsOf(journey);
        Series plan{tr("Plan"), greyColour, Series::Style::Dashed};
        Series actual{tr("Actual"), inkColour};
        Series forecast{tr("Forecast"), 1};
        for (int i = 0; i < std::ssize(journey.calls); ++i) {
            const Call& call = journey.calls[i];
            const auto put = [&](Series& series, double time) {
                const double sinceZero = time + call.toLocal - zero_;
                if (std::isnan(time + positions[i]) ||
                    std::abs(sinceZero - secondsPerDay) > 1.05 * secondsPerDay) // A slip of the clock.

                    return;
                series.x.push_back(xOf(time + call.toLocal));
                series.y.push_back(std::round(positions[i]));
                latest_ = std::max(latest_, series.x.back());
            };
            put(plan, call.plannedArrival);
            put(plan, call.plannedDeparture);
            put(actual, call.actualArrival);
            put(actual, call.actualDeparture);
            if (!expected.contains(i))
                continue;
            if (forecast.x.empty() && !actual.x.empty()) {
                forecast.x = {actual.x.back()};
                forecast.y = {actual.y.back()};
            }
            put(forecast, expected.at(i));
        }
        for (Series* series : {&plan, &actual, &forecast})
            if (series->x.size() > 1)
                series_.push_back(std::move(*series));
    }

    Figure finish(double moment) {
        Panel panel;
        Strings stations(stepsOfLine);
        for (std::size_t i = 0; i < profile_.places.size(); ++i)
            stations[std::lround(profile_.positions[i]) - 1] = timetable_.places[profile_.places[i]];
        panel.y.categories = stations;
        const auto ticks = static_cast<int>(std::ceil(std::min(latest_, xOf(zero_ + 2 * secondsPerDay)))) + 1;
        panel.x.categories =
            transformed(allRows(ticks), [&](int tick) { return formatClock(zero_ + tick * secondsOfTick); });
        std::ranges::stable_partition(series_, [](const Series& one) { return one.colour == greyColour; });
        for (std::set<Colour> named; Series & series : series_)
            series.inLegend = named.insert(series.colour).second;
        panel.series = std::move(series_);
        if (!std::isnan(moment)) {
            panel.bands = {{tr("Now"), xOf(moment), xOf(moment)}};
            panel.x.low = std::max(0.5, xOf(moment - 3 * secondsPerHour));
        }
        return {.caption = profile_.isByDistance
                               ? tr("Each line is a journey. Stations stand at their distances, so a flatter line is a "
                                    "slower one.")
                               : tr("Each line is a journey. Stations stand as far apart as the timetable has them."),
                .panels = {panel}};
    }

private:
    double xOf(double local) const { return 1 + (local - zero_) / secondsOfTick; }

    const Timetable& timetable_;
    LineProfile profile_;
    double zero_;
    double latest_ = 1;
    std::vector<Series> series_;
};

} // namespace

std::string lineOf(const Journey& journey, const Timetable& timetable) {
    if (!journey.line.empty())
        return journey.line;
    return timetable.places[journey.calls.front().place] + " → " + timetable.places[journey.calls.back().place];
}

Figure timeDistanceDiagram(const Timetable& timetable, double localTime, const ExpectedArrivals& expected) {
    const std::size_t mostLines = expected.empty() ? 8 : 30;
    const double day = std::floor(localTime / secondsPerDay) * secondsPerDay;
    std::map<std::string, Rows> byLine;
    for (int number = 0; const Journey& journey : timetable.journeys) {
        const bool isOfDay = journey.start >= day && journey.start < day + secondsPerDay;
        if (journey.calls.size() > 1 && (expected.contains(number) || isOfDay))
            byLine[lineOf(journey, timetable)].push_back(number);
        ++number;
    }
    std::vector<std::pair<std::string, Rows>> lines(byLine.begin(), byLine.end());
    std::ranges::stable_sort(lines, std::greater(), [&](const auto& line) {
        std::ptrdiff_t measured = 0;
        for (const int journey : line.second)
            measured += std::ranges::count_if(timetable.journeys[journey].calls, &Call::isMeasured);
        return std::pair(std::ranges::any_of(line.second, [&](int one) { return expected.contains(one); }), measured);
    });
    lines.resize(std::min(lines.size(), mostLines));

    Figure figure{.id = "time_distance",
                  .title = tr("Time–distance diagram"),
                  .selectors = {{tr("Line")}},
                  .question = Question::WhereAndWhen};
    for (const auto& [name, journeys] : lines) {
        LineDiagram diagram(timetable, journeys);
        for (const int journey : journeys)
            diagram.add(journey, expected.contains(journey) ? expected.at(journey) : std::map<int, double>());
        figure.selectors.front().options.push_back(name);
        Figure& variant = figure.variants.emplace_back(diagram.finish(expected.empty() ? missing : localTime));
        variant.title = figure.title;
        variant.summary = tr("%1 on %2. Journeys: %3.").arg(name, formatDate(day), journeys.size());
    }
    return figure;
}

} // namespace wayfold
