#include "engine/kinds/choice/region/region_matrices.h"

#include <algorithm>
#include <utility>

namespace wayfold {

OmxWriter::Precision precisionFor(int zones) {
    constexpr int mostZonesInDouble = 1000;
    return zones <= mostZonesInDouble ? OmxWriter::Precision::Double : OmxWriter::Precision::Single;
}

Strings namesOfMatrices(const Strings& wanted) {
    Strings names;
    for (std::string name : wanted) {
        std::ranges::replace(name, '/', '_'); // HDF5 would take it for a path.
        names.push_back(unusedName(name == "." ? "_" : name, names));
    }
    return names;
}

RegionMatrices::RegionMatrices(const RegionDemand& demand, const Strings& alternatives)
    : demand_(demand), names_(namesOfMatrices(alternatives)), writer_(demand.size(), precisionFor(demand.size())),
      packed_(alternatives.size() + 1,
              Strings((demand.size() + OmxWriter::rowsOfAChunk - 1) / OmxWriter::rowsOfAChunk)) {
    names_.push_back(unusedName("logsum", names_));
}

void RegionMatrices::Chunk::add(int origin, const Matrix& values) {
    constexpr Index rows = OmxWriter::rowsOfAChunk;
    const Index zones = matrices_.demand_.size();
    if (origin / rows != number_) {
        finish();
        number_ = static_cast<int>(origin / rows);
        sums_.setZero(zones * std::min(rows, zones - number_ * rows), values.cols());
    }
    for (Index first = 0; first < values.rows(); first += zones)
        sums_.middleRows(zones * (origin % rows), zones) += values.middleRows(first, zones);
}

void RegionMatrices::Chunk::addTrips(int origin, const Matrix& trips) {
    add(origin, trips);
}

void RegionMatrices::Chunk::addLogSums(int origin, const Vector& logSums, const Vector& parts) {
    holdsLogSums_ = true;
    Matrix values(parts.size(), 2);
    values << parts.cwiseProduct(logSums), parts;
    add(origin, values);
}

void RegionMatrices::Chunk::finish() {
    if (number_ < 0)
        return;
    const auto packed = [&](Index column) {
        return matrices_.writer_.packed({sums_.col(column).data(), static_cast<std::size_t>(sums_.rows())});
    };
    if (holdsLogSums_) {
        sums_.col(0).array() /= sums_.col(1).array(); // Missing where no alternative is on offer.
        matrices_.packed_.back()[number_] = packed(0);
    }
    for (Index j = 0; !holdsLogSums_ && j < sums_.cols(); ++j)
        matrices_.packed_[j][number_] = packed(j);
    number_ = -1;
}

std::string RegionMatrices::takeBytes() {
    OmxWriter writer = std::move(writer_);
    writer.addLookup(demand_.lookup, demand_.zones);
    for (std::size_t m = 0; m < names_.size(); ++m)
        if (!packed_[m].front().empty())
            writer.addPacked(names_[m], std::exchange(packed_[m], {}));
    return writer.bytes();
}

} // namespace wayfold
