#pragma once

#include "engine/core/progress.h"
#include "engine/study/data_options.h"
#include "engine/table/loaded_table.h"

namespace wayfold {

class OmxFile;

/// What a join adds to a table.
struct JoinedColumns {
    /// With their names in the file, and a cell for each row of the table.
    std::vector<Column> columns;
    /// Such as "98.2% of the rows matched."
    std::string outcome;
    Health health;
};

/// The file of a join: a table, or matrices that are read only as far as rows need them.
class JoinedFile {
public:
    /// Throws InputError.
    JoinedFile(const std::vector<Path>& files, const ReadOptions& options, const Progress& progress);

    /// Of matrices, the table has the columns `origin` and `destination`, and no rows.
    LoadedTable loaded;

    bool holdsMatrices() const { return matrices_ != nullptr; }
    /// Null for a table.
    const OmxFile* matrices() const { return matrices_.get(); }
    /// The matrices, or the columns of the table.
    Strings contents() const;
    /// The ids by which `keys` of `table` find the rows of the matrices, and those of their columns.
    std::pair<Strings, Strings> zonesFor(const Table& table, const Strings& keys) const;
    /// The key `on`; unset where no keys suggest themselves.
    Value proposeKeysFor(const Table& table) const;
    /// Throws InputError for keys that are absent, repeat in the file or match no row.
    JoinedColumns columnsFor(const Table& table, const Value& on, const Progress& progress) const;

private:
    std::shared_ptr<const OmxFile> matrices_;
};

/// `column`'s name in the joined table: with the prefix, and after the name of the file where it is `taken`.
std::string nameAfterJoin(const std::string& column, const JoinSpec& spec, const Strings& taken);

} // namespace wayfold
