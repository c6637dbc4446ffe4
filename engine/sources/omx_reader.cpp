#include "engine/sources/omx_reader.h"

#include "engine/core/hash.h"
#include "engine/sources/find_files.h"
#include "engine/sources/formats.h"
#include "engine/sources/hdf5_file.h"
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

class OmxReader {
public:
    OmxReader(std::string bytes, const std::string& name, const ReadOptions& options, std::size_t rowsSoFar)
        : file_(std::move(bytes), name), name_(name), options_(options), rowsSoFar_(rowsSoFar) {}

    Table read(const Progress& progress) {
        matrices_.levels = file_.namesIn("data");
        if (matrices_.levels.empty())
            throw InputError(tr("%1 holds no OMX matrix.").arg(name_));
        if (!options_.matrix.empty() &&
            std::find(matrices_.levels.begin(), matrices_.levels.end(), options_.matrix) == matrices_.levels.end())
            throw InputError(
                tr("%1 has no matrix “%2”. It has %3.").arg(name_, options_.matrix, quotedList(matrices_.levels)),
                "demand.matrix", matrices_.levels);
        for (int m = 0; m < std::ssize(matrices_.levels); ++m)
            if (options_.matrix.empty() || matrices_.levels[m] == options_.matrix)
                readMatrix(m, progress);
        Rows lines = origins_.codes;
        for (int& line : lines)
            ++line;
        Table table({Column::ofCategories("matrix", std::move(matrices_)),
                     Column::ofCategories("origin", std::move(origins_)),
                     Column::ofCategories("destination", std::move(destinations_)),
                     Column::ofNumbers("value", std::move(values_))});
        table.setOrigin(name_, lines);
        return table;
    }

private:
    std::vector<Lookup> lookups() const {
        const Strings names = file_.namesIn("lookup");
        for (const std::string& wanted : options_.lookups)
            if (findName(names, wanted) < 0)
                throw InputError(tr("%1 has no lookup “%2”. It has %3.").arg(name_, wanted, quotedList(names)),
                                 "data.lookup", names);
        std::vector<Lookup> found;
        for (const std::string& name : names) {
            const Hdf5Array array = file_.array("lookup", name);
            if (const std::vector<std::size_t> shape = array.shape(); shape.size() != 1 || shape[0] > limits::columns)
                continue;
            found.push_back({name, array.texts(), array.attribute("DIM")});
            if (found.back().zones.empty())
                throw InputError(tr("%1: the lookup “%2” is damaged.").arg(name_, name));
        }
        return found;
    }

    /// Empty when no lookup fits that side of the matrix.
    Strings zonesAlong(int dimension, std::size_t size, std::vector<Lookup> fitting) const {
        const auto keepIfAny = [&](const auto& test) {
            if (std::any_of(fitting.begin(), fitting.end(), test))
                std::erase_if(fitting, std::not_fn(test));
        };
        std::erase_if(fitting, [&](const Lookup& one) {
            return one.zones.size() != size || one.dimension.value_or(dimension) != dimension;
        });
        keepIfAny([&](const Lookup& one) { return findName(options_.lookups, one.name) >= 0; });
        keepIfAny([](const Lookup& one) { return one.namesEachZone(); });
        if (std::all_of(fitting.begin(), fitting.end(),
                        [&](const Lookup& one) { return one.zones == fitting.front().zones; }))
            return fitting.empty() ? Strings() : fitting.front().zones;
        Strings names;
        for (const Lookup& one : fitting)
            names.push_back(one.name);
        throw InputError(
            tr("%1 has the lookups %2. Say which names the zones (data.lookup).").arg(name_, quotedList(names)),
            "data.lookup", names);
    }

    void nameZones(const std::vector<std::size_t>& shape) {
        const std::vector<Lookup> all = lookups();
        Strings ofRows = zonesAlong(0, shape[0], all);
        Strings ofColumns = zonesAlong(1, shape[1], all);
        if (shape[0] == shape[1] && ofRows.empty() != ofColumns.empty())
            ofRows = ofColumns = ofRows.empty() ? ofColumns : ofRows;
        if (shape[0] != shape[1] && (ofRows.empty() || ofColumns.empty()))
            throw InputError(
                tr("%1: a matrix that is not square needs a lookup for its rows and one for its columns.").arg(name_));
        for (std::size_t zone = 1; ofRows.size() < shape[0]; ++zone) {
            ofRows.push_back(std::to_string(zone));
            ofColumns.push_back(ofRows.back());
        }
        CategoryBuilder zones;
        for (const std::string& zone : ofRows)
            rowZones_.push_back(zones.codeOf(zone));
        for (const std::string& zone : ofColumns)
            columnZones_.push_back(zones.codeOf(zone));
        origins_.levels = destinations_.levels = zones.finish().levels;
    }

    void readMatrix(int position, const Progress& progress) {
        const std::string& name = matrices_.levels[position];
        const Hdf5Array matrix = file_.array("data", name);
        const std::vector<std::size_t> shape = matrix.shape();
        const bool isMatrix =
            shape.size() == 2 && std::min(shape[0], shape[1]) > 0 && std::max(shape[0], shape[1]) <= limits::columns;
        if (isMatrix && rowZones_.empty())
            nameZones(shape);
        if (!isMatrix || shape != std::vector{rowZones_.size(), columnZones_.size()})
            throw InputError(tr("%1: “%2” is not a matrix of at most %3 zones, as large as the others.")
                                 .arg(name_, name, limits::columns),
                             "demand.matrix", matrices_.levels);
        const double missingCode = matrix.attribute("NA").value_or(missing);
        constexpr std::size_t blockRows = 256;
        for (std::size_t first = 0; first < shape[0]; first += blockRows) {
            progress.check();
            const Numbers block = matrix.rows(first, std::min(blockRows, shape[0] - first));
            if (block.empty())
                throw InputError(
                    tr("%1: the matrix “%2” is damaged, or is packed by another method than zlib.").arg(name_, name));
            for (std::size_t i = 0; i < block.size(); ++i) {
                // A code of 0 says no more than that there were no trips.
                const bool isKnown = std::isfinite(block[i]) && (block[i] != missingCode || missingCode == 0);
                addCell(position, rowZones_[first + i / shape[1]], columnZones_[i % shape[1]],
                        isKnown ? block[i] : missing);
            }
            if (rowsSoFar_ + values_.size() > limits::rows)
                throw InputError(
                    tr("The matrices have more than %1 cells that are not zero. Pick one matrix, or use fewer files.")
                        .arg(limits::rows),
                    "demand.matrix", matrices_.levels);
        }
    }

    void addCell(int matrix, int origin, int destination, double value) {
        if (value == 0 && origin != destination)
            return;
        matrices_.codes.push_back(matrix);
        origins_.codes.push_back(origin);
        destinations_.codes.push_back(destination);
        values_.push_back(value);
    }

    Hdf5File file_;
    std::string name_;
    const ReadOptions& options_;
    std::size_t rowsSoFar_;
    std::vector<int> rowZones_;
    std::vector<int> columnZones_;
    Categories matrices_;
    Categories origins_;
    Categories destinations_;
    Numbers values_;
};

} // namespace

LoadedTable readOmx(const std::vector<Path>& files, const Progress& progress, const ReadOptions& options) {
    LoadedTable loaded;
    std::vector<Table> tables;
    std::size_t rows = 0;
    const Strings names = distinctNames(files);
    for (std::size_t i = 0; i < files.size(); ++i) {
        progress.report(tr("Reading"), static_cast<double>(i) / static_cast<double>(files.size()));
        std::string bytes = readFile(files[i]);
        SourceFile source{.name = names[i], .hash = contentHash(bytes), .path = files[i]};
        tables.push_back(OmxReader(std::move(bytes), source.name, options, rows).read(progress));
        source.rows = tables.back().rowCount();
        rows += source.rows;
        loaded.sources.push_back(source);
    }
    loaded.table = Table::stacked(tables);
    return loaded;
}

FileFormat omxFormat() {
    return {.id = "omx",
            .endings = {".omx"},
            .read = [](const std::vector<Path>& files, const ReadOptions& options, const Progress& progress) {
                return readOmx(files, progress, options);
            }};
}

} // namespace wayfold
