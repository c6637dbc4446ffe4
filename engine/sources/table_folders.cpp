#include "engine/sources/table_folders.h"

#include "engine/core/error.h"
#include "engine/table/number_parsing.h"

#include <algorithm>
#include <charconv>
#include <nlohmann/json.hpp>
#include <set>
#include <sstream>

namespace wayfold {
namespace {

/// "a%20b" is "a b".
std::string percentDecoded(std::string_view text) {
    std::string plain;
    for (std::size_t i = 0; i < text.size(); ++i) {
        unsigned char byte = 0;
        const char* digits = text.data() + i + 1;
        const bool isEscape =
            text[i] == '%' && i + 2 < text.size() && std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2;
        plain += isEscape ? static_cast<char>(byte) : text[i];
        i += isEscape ? 2 : 0;
    }
    return plain;
}

Column constantColumn(const std::string& name, const std::string& text, int rows) {
    if (text.empty() || text == "__HIVE_DEFAULT_PARTITION__")
        return Column::ofNumbers(name, Numbers(rows, missing));
    if (const std::optional<double> number = parseNumber(text); number && !looksLikeId(text))
        return Column::ofNumbers(name, Numbers(rows, *number));
    return Column::ofCategories(name, {std::vector<int>(rows, 0), {text}});
}

Strings sortedNamesIn(const Path& folder) {
    Strings names;
    std::error_code unknown;
    for (const auto& entry : std::filesystem::directory_iterator(folder, unknown))
        names.push_back(fileNameOf(entry.path()));
    std::ranges::sort(names);
    return names;
}

/// Replays the commits of a Delta table, as its PROTOCOL.md describes them.
class DeltaLog {
public:
    explicit DeltaLog(Path folder) : folder_(std::move(folder)) {}

    std::vector<Path> currentFiles() {
        constexpr std::size_t versionDigits = 20;
        int commits = 0;
        for (const std::string& name : sortedNamesIn(folder_ / "_delta_log")) {
            if (name.size() <= versionDigits || name.substr(versionDigits) != ".json")
                continue;
            const std::string version = std::to_string(commits++);
            if (!name.starts_with(std::string(versionDigits - version.size(), '0') + version))
                refuse(tr("its log lacks early commits"));
            std::istringstream actions(readFile(folder_ / "_delta_log" / toPath(name)));
            for (std::string line; std::getline(actions, line);)
                if (!trimmed(line).empty())
                    replay(line);
        }
        if (commits == 0)
            refuse(tr("its log lacks early commits"));
        if (!withDeletedRows_.empty() || mapsColumns_)
            refuse(tr("its log deletes single rows or renames columns"));
        std::vector<Path> files;
        files.reserve(current_.size());
        for (const std::string& name : current_)
            files.push_back(fileCalled(name));
        return files;
    }

private:
    [[noreturn]] void refuse(const std::string& cause) const {
        throw InputError(tr("The Delta table %1 cannot be read, since %2. Save its rows as plain Parquet or CSV.")
                             .arg(fileNameOf(folder_), cause),
                         "data.files");
    }

    void replay(const std::string& line) {
        try {
            apply(nlohmann::json::parse(line));
        } catch (const nlohmann::json::exception&) {
            refuse(tr("its log is damaged"));
        }
    }

    void apply(const nlohmann::json& action) {
        const auto deletesRows = [](const nlohmann::json& file) {
            return file.contains("deletionVector") && !file.at("deletionVector").is_null();
        };
        for (const char* kind : {"remove", "add"}) {
            if (!action.contains(kind) || action.at(kind).is_null())
                continue;
            // A file with deleted rows is another entry than the same file without.
            std::multiset<std::string>& files = deletesRows(action.at(kind)) ? withDeletedRows_ : current_;
            const auto name = action.at(kind).at("path").get<std::string>();
            const auto known = files.find(name);
            if (std::string_view(kind) == "remove" && known != files.end())
                files.erase(known);
            else if (std::string_view(kind) == "add" && (known == files.end() || &files == &withDeletedRows_))
                files.insert(name);
        }
        if (action.contains("metaData") && action.at("metaData").contains("configuration")) {
            const nlohmann::json& settings = action.at("metaData").at("configuration");
            mapsColumns_ = settings.is_object() && settings.value("delta.columnMapping.mode", "none") != "none";
        }
    }

    /// No log makes Wayfold read a file outside its folder.
    Path fileCalled(const std::string& name) const {
        const Path inside = toPath(percentDecoded(name)).lexically_normal();
        std::error_code unknown;
        if (inside.empty() || inside.has_root_path() || *inside.begin() == ".." ||
            !std::filesystem::is_regular_file(folder_ / inside, unknown))
            refuse(tr("its folder lacks the file %1").arg(name));
        return folder_ / inside;
    }

    Path folder_;
    std::multiset<std::string> current_;
    std::multiset<std::string> withDeletedRows_;
    bool mapsColumns_ = false;
};

/// Empty for an ordinary folder.
std::string logFormatOf(const Path& folder) {
    std::error_code unknown;
    if (std::filesystem::is_directory(folder / "_delta_log", unknown))
        return "Delta";
    if (std::filesystem::is_directory(folder / ".hoodie", unknown))
        return "Hudi";
    const auto isSnapshot = [](const std::string& name) { return name.ends_with(".metadata.json"); };
    const bool isIceberg = std::filesystem::is_directory(folder / "data", unknown) &&
                           std::ranges::any_of(sortedNamesIn(folder / "metadata"), isSnapshot);
    return isIceberg ? "Iceberg" : "";
}

} // namespace

bool isPartitionFolder(const Path& folder) {
    const std::size_t sign = fileNameOf(folder).find('=');
    return sign != std::string::npos && sign > 0;
}

void addPartitionColumns(const Path& file, Table& table) {
    for (Path folder = file.parent_path(); isPartitionFolder(folder); folder = folder.parent_path()) {
        const std::string pair = fileNameOf(folder);
        const std::size_t sign = pair.find('=');
        const std::string name = percentDecoded(pair.substr(0, sign));
        if (!table.find(name))
            table.put(constantColumn(name, percentDecoded(pair.substr(sign + 1)), table.rowCount()));
    }
}

bool hasTableLog(const Path& folder) {
    return !logFormatOf(folder).empty();
}

std::vector<Path> filesInTableLog(const Path& folder) {
    if (const std::string format = logFormatOf(folder); format != "Delta")
        throw InputError(
            tr("%1 is a table of %2, whose log Wayfold cannot read. Save its rows as plain Parquet or CSV.")
                .arg(fileNameOf(folder), format),
            "data.files");
    return DeltaLog(folder).currentFiles();
}

} // namespace wayfold
