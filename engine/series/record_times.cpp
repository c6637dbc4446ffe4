#include "engine/series/record_times.h"

#include "engine/core/text.h"

#include <algorithm>
#include <utility>

namespace wayfold {
namespace {

Numbers gapsBetweenTimes(const Numbers& rising) {
    Numbers gaps;
    for (std::size_t i = 1; i < rising.size(); ++i)
        gaps.push_back(rising[i] - rising[i - 1]);
    return gaps;
}

/// `unused` has the share of each step that lies beyond its outermost record, with the step in question last.
bool isCutShort(Numbers unused, double margin) {
    constexpr std::size_t fewestOthers = 5;
    constexpr double nearlyAll = 0.98; // An outage in some other step must not hide it.
    const double own = unused.back();
    unused.pop_back();
    return unused.size() >= fewestOthers && own > quantileOfSorted(sorted(std::move(unused)), nearlyAll) + margin;
}

/// From 0.
int dayOfMonth(double time) {
    return Time{time}.day() - TimeAxis::ofMonths({time}, 1).timeOf(Step{0}).day();
}

double monthsSinceYearZero(double time) {
    return 12 * Time{time}.year() + Time{time}.month();
}

bool keepToADayOfTheMonth(const Numbers& times) {
    constexpr int leeway = 4; // The first or last working day may lie beyond a long weekend.
    const auto nearlyAll = [&](const auto& test) {
        return 10 * std::ranges::count_if(times, test) >= 9 * std::ssize(times);
    };
    const int usualDay = dayOfMonth(times[times.size() / 2]);
    return nearlyAll([&](double time) { return dayOfMonth(time) == usualDay; }) ||
           nearlyAll([](double time) { return dayOfMonth(time) < leeway; }) ||
           nearlyAll([](double time) { return dayOfMonth(time + leeway * secondsPerDay) < leeway; });
}

} // namespace

RecordTimes::RecordTimes(Numbers times) : times_(withoutMissing(std::move(times))) {
    times_.erase(std::unique(times_.begin(), times_.end()), times_.end()); // Most files are in order, and shrink here.
    std::sort(times_.begin(), times_.end());
    times_.erase(std::unique(times_.begin(), times_.end()), times_.end());
    if (times_.size() > 1)
        usualInterval_ = median(gapsBetweenTimes(times_));
}

StepLength RecordTimes::spacing() const {
    constexpr double shortestMonth = 28 * secondsPerDay;
    if (times_.size() < 2 || usualInterval_ < shortestMonth || !keepToADayOfTheMonth(times_))
        return {usualInterval_};
    const double months = median(gapsBetweenTimes(transformed(times_, monthsSinceYearZero)));
    return StepLength::ofMonths(std::max(1, static_cast<int>(months)));
}

std::optional<TimeSpan> RecordTimes::unevenPair() const {
    const StepLength usual = spacing();
    const Numbers gaps = gapsBetweenTimes(usual.months > 0 ? transformed(times_, monthsSinceYearZero) : times_);
    const double unit = usual.months > 0 ? usual.months : usual.seconds;
    const Rows odd = rowsWhere(std::ssize(gaps), [&](int i) { return std::fmod(gaps[i], unit) != 0; });
    if (10 * odd.size() <= gaps.size())
        return std::nullopt;
    return TimeSpan{times_[odd.front()], times_[odd.front() + 1]};
}

std::string RecordTimes::labelOf(double time) const {
    return times_.size() < 2 ? formatMinute(time) : TimeAxis::of({time}, spacing()).fullLabelOf(Step{0});
}

/// A stretch begins with a run of equal gaps. One in which a shorter gap occurs is only a time of many missing records.
std::vector<RecordTimes::Stretch> RecordTimes::stretches() const {
    constexpr std::size_t shortestRun = 12;
    const Numbers gaps = gapsBetweenTimes(times_);
    std::vector<Stretch> found;
    std::size_t run = 0;
    bool hadShorterGap = false;
    for (std::size_t i = 0; i < gaps.size(); ++i) {
        run = i > 0 && gaps[i] == gaps[i - 1] ? run + 1 : 1;
        // Gaps that open a run of a shorter interval do not count against the stretch before it.
        const bool runEnds = i + 1 == gaps.size() || gaps[i + 1] != gaps[i];
        if (runEnds && run < shortestRun && !found.empty() && gaps[i] < found.back().interval)
            hadShorterGap = true;
        if (run != shortestRun)
            continue;
        if (std::exchange(hadShorterGap, false))
            found.pop_back();
        if (found.empty() || found.back().interval != gaps[i])
            found.push_back({times_[i + 1 - run], gaps[i]});
    }
    if (hadShorterGap)
        found.pop_back();
    if (found.size() < 2)
        return {{times_.front(), usualInterval_}};
    return found;
}

TimeSpan RecordTimes::withoutStrays() const {
    constexpr std::size_t fewestTimes = 20;
    constexpr double shortestGap = 7 * secondsPerDay; // Shorter ones are outages.
    if (times_.size() < fewestTimes)
        return {};
    const std::size_t few = std::max<std::size_t>(2, times_.size() / 100);
    const Numbers gaps = gapsBetweenTimes(times_);
    const std::span<const double> inner = std::span(gaps).subspan(few, gaps.size() - 2 * few);
    const double wide = std::max(shortestGap, 3 * *std::max_element(inner.begin(), inner.end()));
    const double meanGap = mean(inner);
    // Records that go on for a while after an outage are no strays.
    const auto isolates = [&](double gap, std::size_t count) {
        return gap > wide && gap > 10 * meanGap * static_cast<double>(count);
    };
    TimeSpan span;
    for (std::size_t count = 1; count <= few; ++count) {
        if (isolates(gaps[count - 1], count))
            span.first = times_[count];
        if (isolates(gaps[gaps.size() - count], count))
            span.last = times_[gaps.size() - count];
    }
    return span;
}

std::string RecordTimes::describeStrays() const {
    const TimeSpan kept = withoutStrays();
    const double example = kept.holds(times_.front()) ? times_.back() : times_.front();
    return tr("Rows with a date far from all others, such as %1").arg(formatDate(example));
}

TimeSpan RecordTimes::ofWholeSteps(const TimeAxis& axis) const {
    const StepLength step = axis.length();
    if (step.months > 0 && step.months == spacing().months)
        return {};
    // A month that lacks a single day is not whole.
    const double margin = step.months > 0 ? 0.5 * secondsPerDay / step.seconds : 0.1;
    Numbers before;
    Numbers after;
    Numbers firsts;
    Numbers lasts;
    for (const double time : times_) {
        const double position = axis.positionOf({time});
        if (firsts.empty() || axis.stepHolding({firsts.back()}) != axis.stepHolding({time})) {
            firsts.push_back(time);
            before.push_back(position - std::floor(position));
            lasts.emplace_back();
            after.emplace_back();
        }
        lasts.back() = time;
        after.back() = 1 - (position - std::floor(position));
    }
    std::reverse(before.begin(), before.end());
    return {isCutShort(before, margin) ? firsts[1] : -infinity,
            isCutShort(after, margin) ? lasts[lasts.size() - 2] : infinity};
}

ClosingHours::ClosingHours(const RecordTimes& times, double slot) : slot_(slot) {
    constexpr int fewestDays = 7;
    const bool dividesTheDay = slot < secondsPerDay && std::fmod(secondsPerDay, slot) == 0;
    Rows days = transformed(times.all(), [](double time) { return Time{time}.day(); });
    if (!dividesTheDay || std::unique(days.begin(), days.end()) - days.begin() < fewestDays)
        return;
    isClosed_.assign(static_cast<std::size_t>(secondsPerDay / slot), true);
    for (const double time : times.all())
        isClosed_[slotOf({time})] = false;
}

std::size_t ClosingHours::slotOf(Time time) const {
    return static_cast<std::size_t>((time.seconds - time.day() * secondsPerDay) / slot_);
}

double ClosingHours::hours() const {
    return static_cast<double>(std::count(isClosed_.begin(), isClosed_.end(), true)) * slot_ / secondsPerHour;
}

ClosingDays::ClosingDays(const RecordTimes& times) {
    constexpr double shortestSpan = 7 * 7 * secondsPerDay;
    if (times.all().back() - times.all().front() < shortestSpan || times.usualInterval() > secondsPerDay)
        return;
    isClosed_.set();
    for (const double time : times.all())
        isClosed_.reset(Time{time}.weekday());
}

} // namespace wayfold
