#include "engine/kinds/choice/region/zone_matrix.h"

#include "engine/core/error.h"
#include "engine/sources/omx_file.h"
#include "engine/study/column_hints.h"
#include "engine/table/expression.h"
#include "engine/table/id_index.h"

#include <algorithm>
#include <cmath>

namespace wayfold {
namespace {

Rows placesAmong(const Strings& ids, const Strings& zones) {
    const IdIndex index(ids);
    return transformed(zones, [&](const std::string& zone) { return index.find(zone); });
}

/// The first column names the origins, and the headings of the others are mostly among them.
bool isSquare(const Table& table) {
    const Strings headings = table.names();
    const Rows places =
        placesAmong(table.columns().front().categories().levels, {headings.begin() + 1, headings.end()});
    return 2 * std::ranges::count(places, -1) < std::ssize(places);
}

/// Either is empty where it is neither named nor guessed.
std::pair<std::string, std::string> endsOfPairs(const Table& table, const MatrixFile& spec) {
    auto [origin, destination] = guessPairColumns(table);
    if (origin.empty()) { // The ends of a demand need not have a zone in common.
        origin = columnNamed(table, originWords);
        destination = columnNamed(table, destinationWords);
    }
    return {spec.origin.empty() ? origin : spec.origin, spec.destination.empty() ? destination : spec.destination};
}

Strings numbersBeside(const std::pair<std::string, std::string>& ends, const Table& table) {
    Strings numbers;
    for (const Column& column : table.columns())
        if (column.isNumber() && column.name() != ends.first && column.name() != ends.second)
            numbers.push_back(column.name());
    return numbers;
}

std::string onlyOf(const Strings& candidates, const std::string& file, const std::string& key) {
    if (candidates.empty())
        throw InputError(tr("%1 has no numbers that could be the trips.").arg(file), key + ".file");
    if (candidates.size() > 1)
        throw InputError(tr("Say what holds the trips in %1. It has %2.").arg(file, quotedList(candidates)),
                         key + ".matrix", candidates);
    return candidates.front();
}

} // namespace

ZoneMatrix::ZoneMatrix(std::shared_ptr<const JoinedFile> file, std::string matrix, Strings origins,
                       Strings destinations)
    : file_(std::move(file)), matrix_(std::move(matrix)), origins_(std::move(origins)),
      destinations_(std::move(destinations)) {}

ZoneMatrix ZoneMatrix::ofTrips(const std::shared_ptr<const JoinedFile>& file, const MatrixFile& spec,
                               const std::string& matrix, const std::string& key) {
    return ZoneMatrix(file).read(spec, matrix, key);
}

Strings ZoneMatrix::skimsIn(const JoinedFile& file, const MatrixFile& spec) {
    if (file.matrices())
        return file.contents();
    const Table& table = file.loaded.table;
    if (spec.origin.empty() && isSquare(table)) {
        const std::string& name = file.loaded.sources.front().name;
        return {name.substr(0, name.find('.'))};
    }
    return numbersBeside(endsOfPairs(table, spec), table);
}

ZoneMatrix ZoneMatrix::ofSkim(const std::shared_ptr<const JoinedFile>& file, const MatrixFile& spec,
                              const std::string& skim, const std::string& key) {
    ZoneMatrix matrix(file);
    matrix.isSkim_ = true;
    return std::move(matrix).read(spec, skim, key);
}

ZoneMatrix ZoneMatrix::read(const MatrixFile& spec, const std::string& matrix, const std::string& key) && {
    if (const OmxFile* omx = file_->matrices()) {
        const Strings& names = omx->matrices();
        const int position = findName(names, matrix.empty() ? onlyOf(names, fileName(), key) : matrix);
        if (position < 0)
            throw InputError(tr("%1 has no matrix “%2”. It has %3.").arg(fileName(), matrix, quotedList(names)),
                             key + ".matrix", names);
        return {file_, names[position], omx->rowZones(), omx->columnZones()};
    }
    if (spec.origin.empty() && isSquare(file_->loaded.table))
        blaming(key + ".file", [&] { readSquare(); });
    else
        readPairs(spec, matrix, key);
    return std::move(*this);
}

void ZoneMatrix::readSquare() {
    const Table& table = file_->loaded.table;
    const Categories origins = table.columns().front().categories();
    origins_ = origins.levels;
    destinations_ = table.names();
    destinations_.erase(destinations_.begin());
    cells_.resize(origins_.size());
    for (int column = 0; column < std::ssize(destinations_); ++column) {
        const Numbers values = table.numbers(destinations_[column]);
        for (int row = 0; row < table.rowCount(); ++row)
            if (origins.codes[row] >= 0 && (values[row] != 0 || isSkim_))
                cells_[origins.codes[row]].push_back({column, values[row]});
    }
}

void ZoneMatrix::readPairs(const MatrixFile& spec, const std::string& trips, const std::string& key) {
    const Table& table = file_->loaded.table;
    const auto ends = endsOfPairs(table, spec);
    const std::string& origin = ends.first;
    const std::string& destination = ends.second;
    if (origin.empty() || destination.empty())
        throw InputError(tr("Say which columns of %1 hold the origin and the destination.").arg(fileName()),
                         key + (origin.empty() ? ".origin" : ".destination"), table.names());
    const Strings numbers = numbersBeside(ends, table);
    const Numbers values = blaming(key + ".matrix", [&] {
        return evaluateNumbers(trips.empty() ? onlyOf(numbers, fileName(), key) : trips, table);
    });
    const Categories from = blaming(key + ".origin", [&] { return table.column(origin).categories(); });
    const Categories to = blaming(key + ".destination", [&] { return table.column(destination).categories(); });
    origins_ = from.levels;
    destinations_ = to.levels;
    cells_.resize(origins_.size());
    for (int row = 0; row < table.rowCount(); ++row) {
        if (values[row] < 0 && !isSkim_) // Before a repeat of its pair can hide it.
            throw InputError(tr("Trips cannot be negative (%1).").arg(table.where(row)), key + ".file");
        if (from.codes[row] >= 0 && to.codes[row] >= 0)
            cells_[from.codes[row]].push_back({to.codes[row], values[row]});
        else if (values[row] > 0 && !isSkim_)
            throw InputError(tr("Trips lack an origin or a destination (%1).").arg(table.where(row)), key + ".file");
    }
}

std::string ZoneMatrix::lookup() const {
    return file_->matrices() ? file_->matrices()->lookup() : "";
}

void ZoneMatrix::arrangeFor(const Strings& zones, double absent) {
    rowOf_ = placesAmong(origins_, zones);
    columnOf_ = placesAmong(destinations_, zones);
    keepsOrder_ = columnOf_ == allRows(std::ssize(destinations_));
    absent_ = absent;
}

Numbers ZoneMatrix::arranged(std::span<const double> row) const {
    if (keepsOrder_)
        return {row.begin(), row.end()};
    return transformed(columnOf_, [&](int column) { return column < 0 ? absent_ : row[column]; });
}

std::vector<Numbers> ZoneMatrix::rows(int first, int count) const {
    constexpr int mostRowsAtOnce = 256;
    const std::size_t width = destinations_.size();
    std::vector<Numbers> found(count);
    std::vector<std::pair<int, int>> wanted; // The file's row, and its place among those found.
    for (int i = 0; i < count; ++i) {
        if (const int row = rowOf_[first + i]; row < 0) {
            found[i].assign(columnOf_.size(), absent_);
        } else if (file_->matrices()) {
            wanted.emplace_back(row, i);
        } else {
            Numbers sums(width, isSkim_ ? missing : 0);
            for (const auto& [column, value] : cells_[row]) {
                if (isSkim_ && !std::isnan(sums[column]) && sums[column] != value)
                    throw InputError(tr("%1 has several rows from zone %2 to zone %3. Keep one for each pair.")
                                         .arg(fileName(), origins_[row], destinations_[column]));
                sums[column] = isSkim_ ? value : sums[column] + value;
            }
            found[i] = arranged(sums);
        }
    }
    std::ranges::sort(wanted);
    for (auto next = wanted.begin(); next != wanted.end();) {
        const int top = next->first;
        const auto end = std::ranges::lower_bound(wanted, std::pair(top + mostRowsAtOnce, 0));
        const Numbers block = file_->matrices()->rows(matrix_, top, std::prev(end)->first - top + 1);
        for (; next != end; ++next)
            found[next->second] = arranged(std::span(block).subspan((next->first - top) * width, width));
    }
    return found;
}

} // namespace wayfold
