#pragma once

#include "engine/study/study.h"

namespace wayfold {

/// The keys of [delay] and [speed] for data that are the records of a timetable's trips.
struct FeedSpec {
    std::string timetable;
    /// Columns of the records, where their names do not say.
    std::string trip;
    std::string time;
    std::string latitude;
    std::string longitude;
    std::optional<double> longestGapMinutes;

    /// From the section of the study's kind.
    static FeedSpec of(const Study& study);
    /// `layouts` are those of the section that read a feed.
    void describe(Binder& binder, const Strings& layouts = {});
};

/// The study's data are trip updates or vehicle positions.
bool usesFeed(const Study& study);

/// The study's timetable and then those of its updates. A folder is named by its stop_times.txt.
Strings timetableNamesOf(const Study& study);

/// That of a speed study, or else an hour.
std::string stepOfLinkSpeeds(const Study& study);

} // namespace wayfold
