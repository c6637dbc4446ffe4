#include "engine/project/salvage.h"

#include "engine/project/entry_tables.h"
#include "engine/project/format1/reader.h"
#include "engine/project/format2/project_tables.h"
#include "engine/project/page_scan.h"
#include "engine/run/studies.h"

#include <algorithm>
#include <cstdlib>
#include <map>
#include <optional>

namespace wayfold {
namespace {

template <class Type>
Type cellAs(const ScannedRow& row, std::size_t column) {
    const Type* value = std::get_if<Type>(&row.cells.at(column));
    return value ? *value : Type();
}

/// A row of `entries` with its rows of `imports`. Format 1 has no outline.
struct SalvagedEntry {
    std::int64_t parent = 0;
    std::string settings;
    std::string name;
    std::string finished;
    Database::Argument seconds;
    std::string resolved;
    std::string result;
    std::optional<std::string> outline;
    std::string checksum;
    Imports imports;

    std::string checksumNow() const {
        Strings texts = {settings, name, resolved, result};
        if (outline)
            texts.push_back(*outline);
        return checksumOf(texts, imports);
    }
};

/// Gathers the rows that are left in a new database, and mends that until the reader of its format accepts it.
class Salvage {
public:
    Salvage(std::string_view file, const Progress& progress)
        : database_(folder_.path() / "salvage", Database::Access::Write), progress_(progress) {
        database_.run("PRAGMA journal_mode = OFF");
        database_.run("BEGIN");
        format2::createTables(database_);
        scanRows(file, [this](const ScannedRow& row) { take(row); }, progress);
        for (const auto& [id, row] : importRows_)
            addImport(row);
        for (auto& [id, entry] : found_) {
            entry.imports = importsOfEntry_[id];
            if (isCredible(entry))
                entries_.try_emplace(id, entry);
        }
    }

    /// Nothing when no study is left. `folder` holds the damaged file.
    std::optional<OpenedProject> read(const Path& folder) {
        if (entries_.empty())
            return std::nullopt;
        const std::int64_t lost = std::max(entriesSaved_, entries_.rbegin()->first) - std::ssize(entries_);
        if (lost > 0)
            losses_.push_back(tr("Studies or runs that are lost: %1.").arg(lost));
        for (auto& [id, entry] : entries_)
            dropLostData(entry);
        replaceLostStudies();
        for (const auto& [id, entry] : entries_)
            write(id, entry);
        database_.run("INSERT INTO about VALUES ('entries', ?)", {std::to_string(entries_.size())});
        OpenedProject opened{entries_.begin()->second.outline ? format2::readProject(database_, folder, progress_)
                                                              : format1::readProject(database_, folder, progress_)};
        opened.damage = losses_;
        return opened;
    }

private:
    /// The tables differ in their numbers of columns. A spare row has the id of its original.
    void take(const ScannedRow& row) {
        const std::size_t columns = row.cells.size();
        const auto text = [&](std::size_t column) { return cellAs<std::string>(row, column); };
        if (columns == 2 && text(0) == "entries") {
            entriesSaved_ = std::strtoll(text(1).c_str(), nullptr, 10);
        } else if (columns == 3) {
            const std::string bytes = text(2);
            database_.run("INSERT OR IGNORE INTO chunks VALUES (?, ?, ?)",
                          {text(0), row.cells[1], Database::Bytes{bytes}});
        } else if (columns == 5) {
            importRows_[row.id] = row;
        } else if (columns == 9 || columns == 10) {
            const SalvagedEntry entry{.parent = cellAs<std::int64_t>(row, 1),
                                      .settings = text(2),
                                      .name = text(3),
                                      .finished = text(4),
                                      .seconds = row.cells[5],
                                      .resolved = text(6),
                                      .result = text(7),
                                      .outline = columns == 10 ? std::optional(text(8)) : std::nullopt,
                                      .checksum = text(columns - 1)};
            found_.emplace(row.id, entry);
        }
    }

    void addImport(const ScannedRow& row) {
        Imports& imports = importsOfEntry_[cellAs<std::int64_t>(row, 0)];
        const auto name = cellAs<std::string>(row, 1);
        if (imports.empty() || imports.back().place != name)
            imports.push_back({name});
        imports.back().files.push_back(
            {cellAs<std::string>(row, 2), cellAs<std::string>(row, 3), cellAs<std::int64_t>(row, 4) != 0});
    }

    /// The checksum covers the imports too, so an entry that has lost those can only be checked for its form.
    static bool isCredible(const SalvagedEntry& entry) {
        if (entry.checksumNow() == entry.checksum)
            return true;
        if (!entry.imports.empty() || entry.checksum.find('\0') != std::string::npos)
            return false;
        try {
            parseStudy(entry.settings);
            if (entry.parent != 0)
                parseStudy(entry.resolved);
            return true;
        } catch (const InputError&) {
            return false;
        }
    }

    bool isWhole(const std::string& hash) {
        if (const auto known = wholeChunks_.find(hash); known != wholeChunks_.end())
            return known->second;
        try {
            PackedBytes::read(database_, hash, progress_).unpacked(progress_);
            return wholeChunks_[hash] = true;
        } catch (const InputError&) {
            return wholeChunks_[hash] = false;
        }
    }

    void noteLoss(const std::string& sentence) {
        if (findName(losses_, sentence) < 0)
            losses_.push_back(sentence);
    }

    void dropLostData(SalvagedEntry& entry) {
        const bool lacksImports = entry.checksumNow() != entry.checksum;
        const std::size_t dropped = std::erase_if(entry.imports, [&](const ImportedName& name) {
            return !std::all_of(name.files.begin(), name.files.end(),
                                [&](const ImportedName::File& file) { return isWhole(file.hash); });
        });
        if (lacksImports || dropped > 0)
            noteLoss(tr("Copies of data files are lost, so the files themselves are needed again."));
        if (entry.parent != 0 && !isWhole(entry.result))
            noteLoss(tr("The results of “%1” are lost, but its settings are not.").arg(entry.name));
    }

    /// A study that is lost gets the settings and the data of its last run.
    void replaceLostStudies() {
        std::map<std::int64_t, SalvagedEntry> studies;
        for (const auto& [id, run] : entries_)
            if (run.parent != 0 && !entries_.contains(run.parent))
                studies[run.parent] = {.settings = run.settings,
                                       .outline = run.outline ? std::optional<std::string>("") : std::nullopt,
                                       .imports = run.imports};
        entries_.merge(studies);
    }

    void write(std::int64_t id, const SalvagedEntry& entry) const {
        const std::string outline = entry.outline.value_or("");
        database_.run("INSERT INTO entries VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                      {id, entry.parent, entry.settings, entry.name, entry.finished, entry.seconds, entry.resolved,
                       entry.result, Database::Bytes{outline}, entry.checksumNow()});
        for (const ImportedName& name : entry.imports)
            for (const ImportedName::File& file : name.files)
                database_.run("INSERT INTO imports VALUES (?, ?, ?, ?, ?)",
                              {id, name.place, file.path, file.hash, std::int64_t{file.isCompanion}});
    }

    TemporaryFolder folder_;
    Database database_;
    const Progress& progress_;
    std::multimap<std::int64_t, SalvagedEntry> found_;
    std::map<std::int64_t, Imports> importsOfEntry_;
    /// Those that are credible, once each.
    std::map<std::int64_t, SalvagedEntry> entries_;
    std::map<std::int64_t, ScannedRow> importRows_;
    std::int64_t entriesSaved_ = 0;
    std::map<std::string, bool> wholeChunks_;
    Strings losses_;
};

/// By SQLite's `user_version`, which is 0 where the header is wiped.
bool isOfAKnownFormat(std::string_view file) {
    constexpr std::size_t versionAt = 60;
    return file.size() >= versionAt + 4 && bigEndianNumber(file.substr(versionAt, 4)) <= projectFormat;
}

std::optional<OpenedProject> salvaged(const Path& file, const Progress& progress) {
    try {
        const std::string bytes = readFile(file);
        if (!isOfAKnownFormat(bytes))
            return std::nullopt;
        return Salvage(bytes, progress).read(std::filesystem::absolute(file).parent_path());
    } catch (const InputError&) {
        return std::nullopt;
    }
}

} // namespace

OpenedProject openOrSalvage(const Path& file, const Progress& progress) {
    try {
        return {openProject(file, progress)};
    } catch (const InputError&) {
        std::optional<OpenedProject> opened = salvaged(file, progress);
        if (!opened)
            throw;
        opened->damage.insert(opened->damage.begin(),
                              tr("%1 is damaged. Wayfold has read what is left of it.").arg(fileNameOf(file)));
        return *opened;
    }
}

Project openToExtend(const Path& file, const Progress& progress) {
    OpenedProject opened = openOrSalvage(file, progress);
    if (!opened.damage.empty())
        throw InputError(tr("%1 is damaged, so no run can be added to it. Open it in the window, and save what is left "
                            "under another name.")
                             .arg(fileNameOf(file)));
    return std::move(opened.project);
}

} // namespace wayfold
