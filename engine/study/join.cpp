#include "engine/study/join.h"

#include "engine/core/error.h"
#include "engine/core/hash.h"
#include "engine/sources/data_files.h"
#include "engine/sources/formats.h"
#include "engine/sources/omx_file.h"
#include "engine/study/join_keys.h"
#include "engine/table/key_matching.h"
#include "engine/table/size_check.h"

#include <algorithm>
#include <cmath>

namespace wayfold {
namespace {

/// The matrices name no zones, and the keys hold a zone 0 but not the last of those numbered from 1.
bool countsZonesFromZero(const Table& table, const Strings& keys, const OmxFile& matrices) {
    const auto holds = [&](const std::string& zone) {
        return std::ranges::any_of(keys, [&](const std::string& key) {
            return std::ranges::count(matchIds(table.column(key), {zone}).positions, 0) > 0;
        });
    };
    return !matrices.hasLookup() && holds("0") && !holds(matrices.rowZones().back());
}

/// The positions are those of cells, row by row.
KeyMatch matchCells(const Table& table, const Strings& keys, const Strings& ends, const JoinedFile& file) {
    const OmxFile& matrices = *file.matrices();
    if (ends.size() != 2 || ends[0] == ends[1])
        throw InputError(tr("Matrices need two keys: one column for the origin, and one for the destination."));
    for (Strings zones : {matrices.rowZones(), matrices.columnZones()}) {
        std::sort(zones.begin(), zones.end());
        if (const auto twin = std::adjacent_find(zones.begin(), zones.end()); twin != zones.end())
            throw InputError(
                tr("The matrices have more than one zone “%1”. Choose a lookup that names each zone.").arg(*twin));
    }
    const auto [origins, destinations] = file.zonesFor(table, keys);
    KeyMatch match = matchIds(table.column(keys[findName(ends, "origin")]), origins);
    const Rows columns = matchIds(table.column(keys[findName(ends, "destination")]), destinations).positions;
    const auto width = static_cast<int>(matrices.columnZones().size());
    for (int row = 0; int& position : match.positions) {
        position = position < 0 || columns[row] < 0 ? -1 : position * width + columns[row];
        ++row;
    }
    return match;
}

std::vector<Column> cellsOf(const OmxFile& matrices, const Rows& cells, const Progress& progress) {
    // The rows by origin, so that each block of a matrix is visited once.
    const std::size_t width = matrices.columnZones().size();
    std::vector<Rows> ofOrigin(matrices.rowZones().size());
    for (int row = 0; row < std::ssize(cells); ++row)
        if (cells[row] >= 0)
            ofOrigin[cells[row] / static_cast<int>(width)].push_back(row);
    checkTableSize(cells.size(), matrices.matrices().size());
    std::vector<Column> columns;
    for (const std::string& name : matrices.matrices()) {
        Numbers values(cells.size(), missing);
        matrices.read(name, progress, [&](std::size_t first, const Numbers& block) {
            for (const Rows& rows : std::span(ofOrigin).subspan(first, block.size() / width))
                for (const int row : rows)
                    values[row] = block[cells[row] - first * width];
        });
        columns.push_back(Column::ofNumbers(name, std::move(values)));
    }
    return columns;
}

Strings exampleKeys(const Table& table, const Strings& keys, const Rows& rows) {
    constexpr std::size_t mostExamples = 4;
    Strings examples;
    for (std::size_t i = 0; i < std::min<std::size_t>(rows.size(), 1000) && examples.size() < mostExamples; ++i)
        if (const std::string key = keyText(table, keys, rows[i]); findName(examples, key) < 0)
            examples.push_back(key);
    return examples;
}

JoinedColumns reportOf(const KeyMatch& match, const Table& table, const Strings& keys, const std::string& file) {
    const Rows unmatched = rowsWhere(table.rowCount(), [&](int row) { return match.positions[row] < 0; });
    if (std::ssize(unmatched) == table.rowCount())
        throw InputError(tr("No row has a match in %1. Check the keys: %2 holds %3.")
                             .arg(file, quotedList(keys), quotedList(exampleKeys(table, keys, unmatched))));
    JoinedColumns report{.outcome = tr("All rows matched.")};
    if (!match.respelled.first.empty())
        report.health.push_back({.message = tr("In the join with %1, keys such as “%2” are taken for “%3”.")
                                                .arg(file, match.respelled.first, match.respelled.second)});
    if (unmatched.empty())
        return report;
    // Rounded down, so that it never reads 100.
    const double percent = std::floor(1000 - 1000.0 * static_cast<double>(unmatched.size()) / table.rowCount()) / 10;
    report.outcome = tr("%1% of the rows matched, and %2 did not.").arg(formatNumber(percent, 1), unmatched.size());
    // Reports repeat these texts, so they name no key, which may be a respondent's.
    report.health.push_back(issueAbout(table, unmatched, Severity::Warning,
                                       tr("%1 has no row for some keys, so its columns are missing there").arg(file)));
    return report;
}

} // namespace

JoinedFile::JoinedFile(const std::vector<Path>& files, const ReadOptions& options, const Progress& progress) {
    if (files.size() > 1 || !hasFormat(files.front(), "omx")) {
        loaded = readData(files, options, JobPool(1), progress);
        return;
    }
    std::string bytes = readFile(files.front());
    SourceFile source{
        .name = fileNameOf(files.front()), .hash = contentHash(bytes), .path = files.front(), .format = "OMX"};
    matrices_ = std::make_shared<const OmxFile>(std::move(bytes), source.name, options.lookups);
    source.rows = static_cast<int>(matrices_->rowZones().size() * matrices_->columnZones().size());
    loaded = {Table({Column::ofTexts("origin", {}), Column::ofTexts("destination", {})}), {source}};
}

Strings JoinedFile::contents() const {
    return matrices_ ? matrices_->matrices() : loaded.table.names();
}

std::pair<Strings, Strings> JoinedFile::zonesFor(const Table& table, const Strings& keys) const {
    if (!countsZonesFromZero(table, keys, *matrices_))
        return {matrices_->rowZones(), matrices_->columnZones()};
    Strings zones = matrices_->rowZones();
    zones.insert(zones.begin(), "0");
    zones.pop_back();
    return {zones, zones};
}

Value JoinedFile::proposeKeysFor(const Table& table) const {
    return matrices_ ? proposeZoneKeys(table, matrices_->rowZones(), matrices_->columnZones())
                     : proposeKeys(table, loaded.table, toText(loaded.sources.front().path.stem()));
}

JoinedColumns JoinedFile::columnsFor(const Table& table, const Value& on, const Progress& progress) const {
    const std::string& file = loaded.sources.front().name;
    if (on.keys().empty())
        throw InputError(tr("Say which columns tie the rows to those of %1.").arg(file));
    Strings otherKeys;
    for (const Value& key : on.items())
        otherKeys.push_back(loaded.table.column(key.text()).name());
    const KeyMatch match = matrices_ ? matchCells(table, on.keys(), otherKeys, *this)
                                     : matchRows(table, on.keys(), loaded.table, otherKeys);
    JoinedColumns added = reportOf(match, table, on.keys(), file);
    if (matrices_ && countsZonesFromZero(table, on.keys(), *matrices_))
        added.health.push_back({.severity = Severity::Warning,
                                .message = tr("%1 has no lookup, and the data have a zone 0, so its zones are taken as "
                                              "numbered from 0. If 0 means an unknown zone, declare it as missing.")
                                               .arg(file)});
    if (matrices_)
        added.columns = cellsOf(*matrices_, match.positions, progress);
    for (const Column& column : loaded.table.columns())
        if (std::find(otherKeys.begin(), otherKeys.end(), column.name()) == otherKeys.end())
            added.columns.push_back(column.select(match.positions));
    return added;
}

std::string nameAfterJoin(const std::string& column, const JoinSpec& spec, const Strings& taken) {
    const std::string wanted = spec.prefix + column;
    const std::string file = fileNameOf(toPath(spec.file));
    return findName(taken, wanted) < 0 ? wanted : unusedName(file.substr(0, file.find('.')) + "." + wanted, taken);
}

} // namespace wayfold
