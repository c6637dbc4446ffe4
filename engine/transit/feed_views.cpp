#include "engine/result/brief.h"
#include "engine/transit/link_speeds.h"

#include <algorithm>

namespace wayfold {
namespace {

/// Empty for records of a day or more.
std::string warningOfShortRecords(const Feed& feed) {
    const double minutes = (feed.lastTime - feed.firstTime) / secondsPerMinute;
    const double hours = minutes / 60;
    if (hours < 2)
        return tr("The records cover only %1 minutes. That is too few to judge any model by, or the agency's own "
                  "predictions. Record the feed for some weeks.")
            .arg(std::round(minutes));
    if (hours < 24)
        return tr("The records cover only %1 hours, so the results say nothing of other days.").arg(std::round(hours));
    return {};
}

} // namespace

void addFeedViews(const Feed& feed, const Table& table, Result& result) {
    const Table& calls = table.find(Feed::callColumn) ? table : feed.calls;
    const Categories statuses = calls.column("status").categories();
    const auto measured = std::ranges::count(statuses.codes, findName(statuses.levels, "measured"));
    result.facts.insert(result.facts.begin() + 1,
                        {{"feed_trips", tr("Trips in the records"), static_cast<double>(feed.runs.size())},
                         {"feed_calls_measured", tr("Calls with a measured time"), static_cast<double>(measured)}});
    result.tables.push_back({.id = "calls", .table = calls});
    if (const std::string warning = warningOfShortRecords(feed); !warning.empty() && !result.models.empty())
        result.findings.insert(result.findings.begin(), {Severity::Warning, warning});
    if (!feed.exactness) {
        addAssumption(result, tr("A time counts as measured when the feed still gave it after it had passed. Earlier "
                                 "updates are estimates."));
        return;
    }
    addAssumption(result, feed.exactness->describe());
    if (!std::isnan(feed.exactness->typicalError))
        result.facts.insert(
            result.facts.end(),
            {{"position_interval", tr("Seconds between positions"), feed.exactness->interval},
             {"position_error", tr("Median error of interpolated times (s)"), feed.exactness->typicalError}});
    LinkSpeeds(feed, calls).addViews(result);
    if (result.tracks && (result.models.empty() || result.study.kind() == "speed"))
        result.brief.exhibits.insert(result.brief.exhibits.begin(), {"map:link_speed", "table:link_speeds"});
}

} // namespace wayfold
