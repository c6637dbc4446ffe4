#include "engine/sources/omx_file.h"

#include "engine/core/error.h"
#include "engine/table/limits.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace wayfold {
namespace {

struct Lookup {
    std::string name;
    Strings zones;
    /// 0 for the rows alone and 1 for the columns, as its attribute DIM says.
    std::optional<double> dimension;

    /// A lookup of districts gives several zones one name.
    bool namesEachZone() const { return std::set(zones.begin(), zones.end()).size() == zones.size(); }
};

std::vector<Lookup> lookupsOf(const Hdf5File& file, const std::string& fileName, const Strings& wantedLookups) {
    const Strings names = file.namesIn("lookup");
    for (const std::string& wanted : wantedLookups)
        if (findName(names, wanted) < 0)
            throw InputError(tr("%1 has no lookup “%2”. It has %3.").arg(fileName, wanted, quotedList(names)),
                             "data.lookup", names);
    std::vector<Lookup> found;
    for (const std::string& name : names) {
        const Hdf5Array array = file.array("lookup", name);
        if (const std::vector<std::size_t> shape = array.shape(); shape.size() != 1 || shape[0] > limits::columns)
            continue;
        found.push_back({name, array.texts(), array.attribute("DIM")});
        if (found.back().zones.empty())
            throw InputError(tr("%1: the lookup “%2” is damaged.").arg(fileName, name));
    }
    return found;
}

/// Empty when no lookup fits that side of the matrix.
Strings zonesAlong(int dimension, std::size_t size, std::vector<Lookup> fitting, const std::string& fileName,
                   const Strings& wantedLookups) {
    const auto keepIfAny = [&](const auto& test) {
        if (std::any_of(fitting.begin(), fitting.end(), test))
            std::erase_if(fitting, std::not_fn(test));
    };
    std::erase_if(fitting, [&](const Lookup& one) {
        return one.zones.size() != size || one.dimension.value_or(dimension) != dimension;
    });
    keepIfAny([&](const Lookup& one) { return findName(wantedLookups, one.name) >= 0; });
    keepIfAny([](const Lookup& one) { return one.namesEachZone(); });
    if (std::all_of(fitting.begin(), fitting.end(),
                    [&](const Lookup& one) { return one.zones == fitting.front().zones; }))
        return fitting.empty() ? Strings() : fitting.front().zones;
    const Strings names = transformed(fitting, &Lookup::name);
    throw InputError(
        tr("%1 has the lookups %2. Say which names the zones (data.lookup).").arg(fileName, quotedList(names)),
        "data.lookup", names);
}

} // namespace

OmxFile::OmxFile(std::string bytes, std::string name, const Strings& lookups, const std::string& needed)
    : file_(std::move(bytes), name), name_(std::move(name)), matrices_(file_.namesIn("data")) {
    if (matrices_.empty())
        throw InputError(tr("%1 holds no OMX matrix.").arg(name_));
    if (!needed.empty() && std::find(matrices_.begin(), matrices_.end(), needed) == matrices_.end())
        throw InputError(tr("%1 has no matrix “%2”. It has %3.").arg(name_, needed, quotedList(matrices_)),
                         "demand.matrix", matrices_);
    nameZones(matrixNamed(needed.empty() ? matrices_.front() : needed).shape(), lookups);
}

Hdf5Array OmxFile::matrixNamed(const std::string& matrix) const {
    Hdf5Array array = file_.array("data", matrix);
    const std::vector<std::size_t> shape = array.shape();
    const bool isMatrix =
        shape.size() == 2 && std::min(shape[0], shape[1]) > 0 && std::max(shape[0], shape[1]) <= limits::columns;
    if (!isMatrix || (!rowZones_.empty() && shape != std::vector{rowZones_.size(), columnZones_.size()}))
        throw InputError(tr("%1: “%2” is not a matrix of at most %3 zones, as large as the others.")
                             .arg(name_, matrix, limits::columns),
                         "demand.matrix", matrices_);
    return array;
}

void OmxFile::nameZones(const std::vector<std::size_t>& shape, const Strings& wantedLookups) {
    const std::vector<Lookup> all = lookupsOf(file_, name_, wantedLookups);
    rowZones_ = zonesAlong(0, shape[0], all, name_, wantedLookups);
    columnZones_ = zonesAlong(1, shape[1], all, name_, wantedLookups);
    if (shape[0] == shape[1] && rowZones_.empty() != columnZones_.empty())
        rowZones_ = columnZones_ = rowZones_.empty() ? columnZones_ : rowZones_;
    if (shape[0] != shape[1] && (rowZones_.empty() || columnZones_.empty()))
        throw InputError(
            tr("%1: a matrix that is not square needs a lookup for its rows and one for its columns.").arg(name_));
    if (const auto used = std::ranges::find(all, rowZones_, &Lookup::zones); used != all.end())
        lookup_ = used->name;
    for (std::size_t zone = 1; rowZones_.size() < shape[0]; ++zone) {
        rowZones_.push_back(std::to_string(zone));
        columnZones_.push_back(rowZones_.back());
    }
}

Numbers OmxFile::rows(const std::string& matrix, std::size_t first, std::size_t count) const {
    Numbers block;
    double missingCode = missing;
    std::optional<PackedRows> packed;
    {
        const std::unique_lock lock = lockHdf5();
        const Hdf5Array array = matrixNamed(matrix);
        missingCode = array.attribute("NA").value_or(missing);
        packed = array.packedRows(first, count);
        if (!packed)
            block = array.rows(first, count);
    }
    if (packed)
        block = packed->unpacked();
    if (block.empty())
        throw InputError(
            tr("%1: the matrix “%2” is damaged, or is packed by another method than zlib.").arg(name_, matrix));
    // A code of 0 says no more than that there were no trips.
    missingCode = missingCode == 0 ? missing : missingCode;
    for (double& cell : block)
        cell = std::abs(cell) < infinity && cell != missingCode ? cell : missing;
    return block;
}

void OmxFile::read(const std::string& matrix, const Progress& progress,
                   const std::function<void(std::size_t, const Numbers&)>& take) const {
    constexpr std::size_t blockRows = 256;
    for (std::size_t first = 0; first < rowZones_.size(); first += blockRows) {
        progress.check();
        take(first, rows(matrix, first, std::min(blockRows, rowZones_.size() - first)));
    }
}

} // namespace wayfold
