#include "engine/table/time_zone.h"

#include "engine/core/dates.h"
#include "engine/core/error.h"

#include <QTimeZone>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <sstream>

namespace wayfold {
namespace {

/// Qt lists one name for each zone. The time zone database also has older ones, such as US/Eastern, and Etc/GMT+5.
/// Gives the name of the zone that is meant, or nothing.
std::string zoneInDatabase(const std::string& name) {
    const std::string wanted = folded(name);
    std::ifstream database("/usr/share/zoneinfo/tzdata.zi");
    for (std::string line; std::getline(database, line);) {
        if (!line.starts_with("Z ") && !line.starts_with("L "))
            continue;
        std::string zone;
        std::string alias;
        std::istringstream(line.substr(2)) >> zone >> alias;
        if (folded(line.front() == 'L' ? alias : zone) == wanted)
            return zone == "Etc/UTC" || zone == "Etc/GMT" ? "UTC" : zone;
    }
    return {};
}

} // namespace

TimeZone::TimeZone(const std::string& name) {
    const Strings known = names();
    const int position = findName(known, name);
    const std::string id = position < 0 ? zoneInDatabase(name) : known[position];
    const QTimeZone zone = id.empty() ? QTimeZone() : QTimeZone(QByteArray::fromStdString(id));
    if (!zone.isValid())
        throw InputError(tr("“%1” is not a time zone such as Europe/London. The nearest name is “%2”.")
                             .arg(name, nearest(name, known)),
                         "data.time_zone");
    const QDateTime first = QDateTime::fromSecsSinceEpoch(0, QTimeZone::utc());
    offsets_ = {static_cast<double>(zone.offsetFromUtc(first))};
    for (const QTimeZone::OffsetData& change : zone.transitions(first, first.addYears(130))) {
        changes_.push_back(static_cast<double>(change.atUtc.toSecsSinceEpoch()));
        offsets_.push_back(change.offsetFromUtc);
    }
    changes_.push_back(infinity);
    offsets_.push_back(offsets_.back());
}

Strings TimeZone::names() {
    return transformed(QTimeZone::availableTimeZoneIds(), &QByteArray::toStdString);
}

double TimeZone::offsetAt(double instant) const {
    return offsets_[std::upper_bound(changes_.begin(), changes_.end(), instant) - changes_.begin()];
}

std::pair<double, double> TimeZone::instantsOf(double local) const {
    const double before = offsetAt(local - secondsPerDay);
    const double after = offsetAt(local + secondsPerDay);
    if (before == after)
        return {local - before, local - before};
    const bool fitsBefore = offsetAt(local - before) == before;
    const bool fitsAfter = offsetAt(local - after) == after;
    return {local - (fitsBefore || !fitsAfter ? before : after), local - (fitsAfter ? after : before)};
}

double TimeZone::instantNearest(double local, double instant) const {
    const auto [first, last] = instantsOf(local);
    return std::abs(last - instant) < std::abs(first - instant) ? last : first;
}

double TimeZone::instantFrom(double local, double instant) const {
    const auto [first, last] = instantsOf(local);
    return first < instant ? last : first;
}

bool TimeZone::repeats(double local) const {
    const auto [first, last] = instantsOf(local);
    return first < last;
}

} // namespace wayfold
