#include "engine/result/pair_matrices.h"

#include "engine/sources/omx_writer.h"

#include <algorithm>

namespace wayfold {
namespace {

constexpr const char* fileOfSteps = "forecast.omx";
constexpr const char* fileOfSums = "forecast_total.omx";

const Table* tableWithId(const Result& result, std::string_view id) {
    const auto found = std::ranges::find(result.tables, id, &ResultTable::id);
    return found == result.tables.end() ? nullptr : &found->table;
}

/// Null where there is none.
const Table* pairForecastsOf(const Result& result) {
    const Table* table = tableWithId(result, pairForecastId);
    const auto isThere = [&](const std::string& column) { return table->find(column) != nullptr; };
    const Strings columns = {"origin", "destination", "time", "forecast", "mean"};
    return table && table->rowCount() > 0 && tableWithId(result, "zones") && std::ranges::all_of(columns, isThere)
               ? table
               : nullptr;
}

Strings zonesOfMatrices(const Result& result) {
    return result.table("zones").table.column("zone").categories().levels;
}

/// For each row, the position of its zone; -1 for none.
Rows positionsAmong(const Strings& zones, const Column& column) {
    CategoryBuilder positions;
    for (const std::string& zone : zones)
        positions.codeOf(zone);
    Categories cells = column.categories();
    const Rows ofLevels = transformed(cells.levels, [&](const std::string& id) { return positions.codeOf(id); });
    for (int& code : cells.codes)
        code = code >= 0 && ofLevels[code] < std::ssize(zones) ? ofLevels[code] : -1;
    return std::move(cells.codes);
}

/// Such as 2024-03-25_0700, which reads as a time again and has no character that other programs refuse.
std::string matrixNameOf(std::string time) {
    std::erase(time, ':');
    std::ranges::replace_if(time, [](char c) { return c == ' ' || c == 'T'; }, '_');
    return time;
}

} // namespace

bool exportsMatrixOfEachStep(int zones, int steps) {
    constexpr double mostCellsInAll = 1e9;
    return static_cast<double>(zones) * zones * steps <= mostCellsInAll;
}

Strings matrixFilesOf(const Result& result) {
    const Table* pairs = pairForecastsOf(result);
    if (!pairs)
        return {};
    const auto steps = static_cast<int>(pairs->column("time").categories().levels.size());
    if (!exportsMatrixOfEachStep(result.table("zones").table.rowCount(), steps))
        return {fileOfSums};
    return {fileOfSteps, fileOfSums};
}

std::string matrixFile(const Result& result, const std::string& name, const Progress& progress) {
    const Table& pairs = *pairForecastsOf(result);
    const Strings zones = zonesOfMatrices(result);
    const Rows origins = positionsAmong(zones, pairs.column("origin"));
    const Rows destinations = positionsAmong(zones, pairs.column("destination"));
    OmxWriter writer(static_cast<int>(zones.size()));
    writer.addLookup("zone", zones);
    const auto addMatrix = [&](const std::string& matrix, const char* column, const Rows& rows) {
        const Numbers& values = pairs.column(column).numbers();
        std::vector<OmxWriter::Cell> cells;
        for (const int row : rows)
            if (origins[row] >= 0 && destinations[row] >= 0)
                cells.push_back({origins[row], destinations[row], values[row]});
        writer.addSparse(matrix, std::move(cells), progress);
    };
    if (name == fileOfSums) {
        for (const char* column : {"forecast", "mean"})
            addMatrix(column, column, allRows(pairs.rowCount()));
        return writer.bytes();
    }
    const Categories times = pairs.column("time").categories();
    std::vector<Rows> rowsOfSteps(times.levels.size());
    for (int row = 0; row < pairs.rowCount(); ++row)
        rowsOfSteps[times.codes[row]].push_back(row);
    for (std::size_t step = 0; step < rowsOfSteps.size(); ++step)
        addMatrix(matrixNameOf(times.levels[step]), "forecast", rowsOfSteps[step]);
    return writer.bytes();
}

} // namespace wayfold
