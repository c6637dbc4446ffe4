#include "engine/sources/omx_reader.h"

#include "engine/core/error.h"
#include "engine/sources/formats.h"
#include "engine/spatial/gdal_file.h"
#include "engine/table/limits.h"

#include <gdal_priv.h>

#include <array>

namespace wayfold {
namespace {

Strings zoneNames(const GDALGroup& root, std::size_t zones) {
    const std::shared_ptr<GDALGroup> lookups = root.OpenGroup("lookup");
    for (const std::string& name : lookups ? lookups->GetMDArrayNames() : Strings()) {
        const std::shared_ptr<GDALMDArray> lookup = lookups->OpenMDArray(name);
        if (!lookup || lookup->GetDimensionCount() != 1 || lookup->GetTotalElementsCount() != zones)
            continue;
        const GUInt64 start = 0;
        Strings names;
        if (lookup->GetDataType().GetClass() ==
            GEDTC_NUMERIC) { // The HDF5 driver garbles numbers that are read as text.
            Numbers ids(zones);
            if (!lookup->Read(&start, &zones, nullptr, nullptr, GDALExtendedDataType::Create(GDT_Float64), ids.data()))
                continue;
            for (const double id : ids)
                names.push_back(exactNumber(id));
            return names;
        }
        std::vector<char*> cells(zones, nullptr);
        if (!lookup->Read(&start, &zones, nullptr, nullptr, GDALExtendedDataType::CreateString(),
                          static_cast<void*>(cells.data())))
            continue;
        for (char* cell : cells) {
            names.emplace_back(cell ? trimmed(cell) : "");
            CPLFree(cell);
        }
        return names;
    }
    Strings numbers;
    for (std::size_t zone = 1; zone <= zones; ++zone)
        numbers.push_back(std::to_string(zone));
    return numbers;
}

Table tableOf(const GdalFile& file, std::size_t& rowsSoFar, const Progress& progress) {
    const std::string& fileName = file.source().name;
    const std::shared_ptr<GDALGroup> root = file.dataset().GetRootGroup();
    const std::shared_ptr<GDALGroup> data = root ? root->OpenGroup("data") : nullptr;
    Categories matrices{.levels = data ? data->GetMDArrayNames() : Strings()};
    if (matrices.levels.empty())
        throw InputError(tr("%1 holds no OMX matrix.").arg(fileName));
    Categories origins;
    std::vector<int> destinations;
    Numbers values;
    for (int m = 0; m < std::ssize(matrices.levels); ++m) {
        const std::shared_ptr<GDALMDArray> matrix = data->OpenMDArray(matrices.levels[m]);
        const std::size_t zones =
            matrix && matrix->GetDimensionCount() == 2 ? matrix->GetDimensions()[0]->GetSize() : 0;
        if (zones == 0 || zones > limits::columns || matrix->GetDimensions()[1]->GetSize() != zones ||
            (m > 0 && zones != origins.levels.size()))
            throw InputError(tr("%1: “%2” is not a square matrix of at most %3 zones, as large as the others.")
                                 .arg(fileName, matrices.levels[m], limits::columns));
        if (m == 0)
            origins.levels = zoneNames(*root, zones);
        constexpr std::size_t blockRows = 256;
        Numbers block(blockRows * zones);
        for (std::size_t origin = 0; origin < zones; ++origin) {
            progress.check();
            const std::array<GUInt64, 2> start = {origin, 0};
            const std::array<std::size_t, 2> count = {std::min(blockRows, zones - origin), zones};
            if (origin % blockRows == 0 && !matrix->Read(start.data(), count.data(), nullptr, nullptr,
                                                         GDALExtendedDataType::Create(GDT_Float64), block.data()))
                throw InputError(tr("%1: the matrix “%2” is damaged.").arg(fileName, matrices.levels[m]));
            for (std::size_t destination = 0; destination < zones; ++destination) {
                const double value = block[origin % blockRows * zones + destination];
                if (value == 0 && origin != destination)
                    continue;
                matrices.codes.push_back(m);
                origins.codes.push_back(static_cast<int>(origin));
                destinations.push_back(static_cast<int>(destination));
                values.push_back(std::isfinite(value) ? value : missing);
            }
            if (rowsSoFar + values.size() > limits::rows)
                throw InputError(
                    tr("The matrices have more than %1 cells that are not zero. Use fewer files.").arg(limits::rows));
        }
    }
    rowsSoFar += values.size();
    Rows lines = origins.codes;
    for (int& line : lines)
        ++line;
    Table table({Column::ofCategories("matrix", std::move(matrices)), Column::ofCategories("origin", origins),
                 Column::ofCategories("destination", {std::move(destinations), origins.levels}),
                 Column::ofNumbers("value", std::move(values))});
    table.setOrigin(fileName, lines);
    return table;
}

} // namespace

LoadedTable readOmx(const std::vector<Path>& files, const Progress& progress) {
    LoadedTable loaded;
    std::vector<Table> tables;
    std::size_t rows = 0;
    for (const Path& path : files) {
        progress.report(tr("Reading"), static_cast<double>(tables.size()) / static_cast<double>(files.size()));
        const GdalFile file(path, GdalFile::Content::Matrices);
        tables.push_back(tableOf(file, rows, progress));
        loaded.sources.emplace_back(file.source()).rows = tables.back().rowCount();
    }
    loaded.table = Table::stacked(tables);
    return loaded;
}

FileFormat omxFormat() {
    return {.id = "omx", .endings = {".omx"}, .read = readOmx};
}

} // namespace wayfold
