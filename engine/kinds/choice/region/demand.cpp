#include "engine/kinds/choice/region/demand.h"

#include "engine/core/error.h"
#include "engine/table/id_index.h"

#include "engine/table/limits.h"
#include <algorithm>
#include <cmath>

namespace wayfold {
namespace {

/// A blank cell has no trips.
Vector tripsIn(const Numbers& row) {
    return toVector(row).unaryExpr([](double trips) { return trips > 0 ? trips : 0; });
}

RegionDemand::Segment segmentOf(const DemandSegment& segment, const std::string& key, const RegionSpec& spec,
                                const StudyData& data) {
    const bool hasOwnFile = !segment.source.file.empty();
    if (!hasOwnFile && spec.common.source.file.empty())
        throw InputError(tr("Choose the file with the trips of this segment."), key + ".file");
    Value set = spec.common.set;
    for (const std::string& column : segment.set.keys())
        set.set(column, segment.set[column]);
    const std::string& matrix = hasOwnFile || !segment.matrix.empty() ? segment.matrix : spec.common.matrix;
    return {ZoneMatrix::ofTrips(data.spared.at(hasOwnFile ? key + ".file" : "region.file"),
                                hasOwnFile ? segment.source : spec.common.source, matrix, key),
            segment.share, set, key};
}

ZoneMatrix observedTripsOf(const Alternative& alternative, const RegionSpec& spec, const StudyData& data) {
    const std::shared_ptr<const JoinedFile>& file = data.spared.at("region.pivot.file");
    const bool isByCount = !file->matrices() && !alternative.count.empty();
    const std::string& matrix = !alternative.observed.empty() ? alternative.observed
                                : isByCount                   ? alternative.count
                                                              : alternative.name;
    if (!isByCount && findName(file->contents(), matrix) < 0)
        throw InputError(
            tr("%1 has no trips called “%2”. It has %3. Pick each alternative's under More, in the tab Alternatives.")
                .arg(file->loaded.sources.front().name, matrix, quotedList(file->contents())),
            "region.pivot.file");
    return ZoneMatrix::ofTrips(file, spec.pivot, matrix, "region.pivot");
}

} // namespace

RegionDemand::RegionDemand(const RegionSpec& spec, const std::vector<Alternative>& alternatives, const StudyData& data,
                           Health& health, const Progress& progress) {
    for (const DemandSegment& segment : spec.segments)
        segments.push_back(segmentOf(segment, "region.segments." + std::to_string(segments.size()), spec, data));
    if (segments.empty())
        segments.push_back(spec.common.source.file.empty() ? Segment{.set = spec.common.set, .key = "region"}
                                                           : segmentOf(spec.common, "region", spec, data));
    if (!spec.pivot.file.empty())
        observed_ = transformed(alternatives, [&](const Alternative& one) { return observedTripsOf(one, spec, data); });

    for (const Segment& segment : segments)
        if (segment.trips)
            addZonesOf(*segment.trips);
    for (const ZoneMatrix& matrix : observed_)
        addZonesOf(matrix);
    departures = arrivals = Vector::Zero(size());
    for (Segment& segment : segments) {
        if (segment.trips) {
            segment.trips->arrangeFor(zones, 0);
            check(*segment.trips, segment.share, !pivots(), segment.key + ".file", health, progress);
        }
    }
    for (ZoneMatrix& matrix : observed_) {
        matrix.arrangeFor(zones, 0);
        check(matrix, 1, true, "region.pivot.file", health, progress);
    }
    if (departures.isZero(0))
        throw InputError(tr("The region has no trips."), pivots() ? "region.pivot.file" : "region.file");
}

void RegionDemand::addZonesOf(const ZoneMatrix& matrix) {
    if (zones.empty())
        lookup = matrix.lookup().empty() ? "zone" : matrix.lookup();
    for (const Strings* ids : {&matrix.origins(), &matrix.destinations()}) {
        const IdIndex known(zones);
        for (const std::string& id : *ids)
            if (known.find(id) < 0)
                zones.push_back(id);
    }
    if (zones.size() > limits::columns)
        throw InputError(
            tr("A region has at most %1 zones, and %2 has %3.").arg(limits::columns, matrix.fileName(), zones.size()),
            "region.file");
}

void RegionDemand::check(const ZoneMatrix& matrix, double share, bool isBase, const std::string& key, Health& health,
                         const Progress& progress) {
    constexpr int rowsAtOnce = 128;
    long long blanks = 0;
    for (int first = 0; first < size(); first += rowsAtOnce) {
        progress.check();
        for (int origin = first; const Numbers& row : blaming(
                                     key, [&] { return matrix.rows(first, std::min(rowsAtOnce, size() - first)); })) {
            if (const auto negative = std::ranges::find_if(row, [](double trips) { return trips < 0; });
                negative != row.end())
                throw InputError(tr("Trips cannot be negative, and %1 has %2 from zone %3 to zone %4.")
                                     .arg(matrix.fileName(), *negative, zones[origin], zones[negative - row.begin()]),
                                 key);
            blanks += std::ranges::count_if(row, [](double trips) { return std::isnan(trips); });
            const Vector trips = (isBase ? share : 0) * tripsIn(row);
            departures[origin++] += trips.sum();
            arrivals += trips;
        }
    }
    if (blanks > 0)
        health.push_back({.severity = Severity::Warning,
                          .message = tr("Cells of %1 that are empty or hold no number count as no trips: %2 in all.")
                                         .arg(matrix.fileName(), blanks),
                          .field = key});
}

std::vector<RegionDemand::Row> RegionDemand::rows(int first, int count) const {
    const auto columns = std::ssize(segments);
    std::vector<Row> found(count, {.trips = Matrix::Zero(size(), columns),
                                   .observed = Matrix(pivots() ? size() : 0, std::ssize(observed_))});
    for (Index s = 0; s < columns; ++s)
        if (const Segment& segment = segments[s]; segment.trips)
            for (int i = 0; const Numbers& row : segment.trips->rows(first, count))
                found[i++].trips.col(s) = segment.share * tripsIn(row);
    for (Index j = 0; j < std::ssize(observed_); ++j)
        for (int i = 0; const Numbers& row : observed_[j].rows(first, count))
            found[i++].observed.col(j) = tripsIn(row);

    const auto sharesOf = [](const Matrix& trips) -> Matrix {
        const Eigen::ArrayXd totals = trips.rowwise().sum();
        const Eigen::ArrayXd isEmpty = (totals == 0).cast<double>();
        return (trips.array().colwise() + isEmpty).colwise() / (totals + isEmpty * static_cast<double>(trips.cols()));
    };
    for (Row& row : found) {
        row.parts = sharesOf(row.trips);
        if (pivots()) {
            row.trips = row.parts.array().colwise() * row.observed.rowwise().sum().array();
            row.observed = sharesOf(row.observed);
        }
    }
    return found;
}

} // namespace wayfold
