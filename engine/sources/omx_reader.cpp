#include "engine/sources/omx_reader.h"

#include "engine/core/hash.h"
#include "engine/sources/find_files.h"
#include "engine/sources/formats.h"
#include "engine/sources/omx_file.h"
#include "engine/table/key_matching.h"
#include "engine/table/limits.h"

namespace wayfold {
namespace {

Table tableOfMatrices(const OmxFile& file, const std::string& needed, std::size_t rowsSoFar, const Progress& progress) {
    CategoryBuilder zones;
    const auto codeOf = [&](const std::string& zone) { return zones.codeOf(zone); };
    const std::vector<int> ofRows = transformed(file.rowZones(), codeOf);
    const std::vector<int> ofColumns = transformed(file.columnZones(), codeOf);
    Categories matrices{.levels = file.matrices()};
    Categories origins{.levels = zones.finish().levels};
    Categories destinations = origins;
    Numbers values;
    for (int m = 0; m < std::ssize(file.matrices()); ++m) {
        if (!needed.empty() && file.matrices()[m] != needed)
            continue;
        file.read(file.matrices()[m], progress, [&](std::size_t firstRow, const Numbers& block) {
            for (std::size_t i = 0; i < block.size(); ++i) {
                const int origin = ofRows[firstRow + i / ofColumns.size()];
                const int destination = ofColumns[i % ofColumns.size()];
                if (block[i] == 0 && origin != destination)
                    continue;
                matrices.codes.push_back(m);
                origins.codes.push_back(origin);
                destinations.codes.push_back(destination);
                values.push_back(block[i]);
            }
            if (rowsSoFar + values.size() > limits::rows)
                throw InputError(
                    tr("The matrices have more than %1 cells that are not zero. Pick one matrix, or use fewer files.")
                        .arg(limits::rows),
                    "demand.matrix", file.matrices());
        });
    }
    return Table(
        {Column::ofCategories("matrix", std::move(matrices)), Column::ofCategories("origin", std::move(origins)),
         Column::ofCategories("destination", std::move(destinations)), Column::ofNumbers("value", std::move(values))});
}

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
        const OmxFile file(std::move(bytes), source.name, options.lookups, options.matrix);
        Table& table = tables.emplace_back(tableOfMatrices(file, options.matrix, rows, progress));
        const Column& origins = table.column("origin");
        Rows lines = matchIds(origins, origins.levels()).positions;
        for (int& line : lines)
            ++line;
        table.setOrigin(source.name, lines);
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
