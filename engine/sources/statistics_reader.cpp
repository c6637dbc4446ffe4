#include "engine/core/error.h"
#include "engine/sources/formats.h"
#include "engine/sources/statistics_times.h"
#include "engine/sources/stored_values.h"
#include "engine/table/decoding.h"
#include "engine/table/size_check.h"

#include <cmath>
#include <deque>
#include <exception>
#include <readstat.h>

namespace wayfold {
namespace {

/// SAS keeps value labels in a file of their own. Empty when there is none.
std::vector<Path> catalogueBeside(const Path& file) {
    if (folded(toText(file.extension())) == ".sas7bdat")
        for (const Path& candidate :
             {Path(file).replace_extension(".sas7bcat"), file.parent_path() / "formats.sas7bcat"})
            if (std::filesystem::exists(candidate))
                return {candidate};
    return {};
}

/// Files that do not state their encoding may hold any bytes.
std::string utf8Of(const char* text) {
    const std::string bytes = text ? text : "";
    return isUtf8(bytes) ? bytes : decodeText(bytes, "windows-1252", Progress()).text;
}

double numberOf(readstat_value_t value) {
    const double number = readstat_value_type(value) == READSTAT_TYPE_FLOAT ? widened(readstat_float_value(value))
                                                                            : readstat_double_value(value);
    return std::isfinite(number) ? number : missing;
}

bool holdsText(readstat_value_t value) {
    return readstat_value_type_class(value) == READSTAT_TYPE_CLASS_STRING;
}

/// A SAS transport file does not say how many rows it has. It ends with a whole row, padded to a multiple of 80 bytes.
bool endsAsWholeTransport(std::string_view bytes, std::size_t rowBytes) {
    constexpr std::size_t record = 80;
    const std::size_t header = bytes.find("HEADER RECORD*******OBS");
    if (bytes.size() % record != 0 || header == std::string_view::npos || header + record > bytes.size())
        return false;
    const std::string_view rows = bytes.substr(header + record);
    if (rowBytes == 0 || rows.find("HEADER RECORD*******MEMB") != std::string_view::npos) // Another table follows.
        return true;
    const std::string_view padding = rows.substr(rows.size() - rows.size() % rowBytes);
    return padding.find_first_not_of(std::string_view(" \0", 2)) == std::string_view::npos;
}

class StatisticsReader {
public:
    StatisticsReader(const ReadOptions& options, Progress progress)
        : options_(options), progress_(std::move(progress)) {}

    LoadedTable read(const Path& file, std::string_view bytes) {
        const std::string ending = folded(toText(file.extension()));
        const bool isSas = ending == ".sas7bdat" || ending == ".xpt";
        package_ = ending == ".dta" ? StatisticsPackage::Stata
                   : isSas          ? StatisticsPackage::Sas
                                    : StatisticsPackage::Spss;
        parse(ending == ".dta"   ? readstat_parse_dta
              : ending == ".por" ? readstat_parse_por
              : ending == ".xpt" ? readstat_parse_xport
              : isSas            ? readstat_parse_sas7bdat
                                 : readstat_parse_sav,
              file);
        if (ending == ".xpt" && !endsAsWholeTransport(bytes, rowBytes_))
            throw InputError(tr("This is no whole SAS file: it ends in the middle of a row. Copy it again."));
        for (const Path& catalogue : catalogueBeside(file))
            parse(readstat_parse_sas7bcat, catalogue);
        return finish();
    }

private:
    struct Variable {
        std::string name;
        std::string title;
        std::string format;
        std::string labelSet;
        bool isText = false;
        Numbers numbers;
        CategoryBuilder texts;
        int declaredMissing = 0;
    };

    /// An exception must not pass through the library's frames.
    template <class Work>
    static int guarded(void* context, const Work& work) {
        auto& reader = *static_cast<StatisticsReader*>(context);
        try {
            work(reader);
            return READSTAT_HANDLER_OK;
        } catch (...) {
            reader.failure_ = std::current_exception();
            return READSTAT_HANDLER_ABORT;
        }
    }

    void parse(readstat_error_t (*parseFile)(readstat_parser_t*, const char*, void*), const Path& file) {
        const std::unique_ptr<readstat_parser_t, void (*)(readstat_parser_t*)> parser(readstat_parser_init(),
                                                                                      readstat_parser_free);
        if (!options_.encoding.empty())
            readstat_set_file_character_encoding(parser.get(), options_.encoding.c_str());
        readstat_set_metadata_handler(parser.get(), [](readstat_metadata_t* metadata, void* context) {
            return guarded(context, [&](StatisticsReader& /*reader*/) {
                checkTableSize(std::max(readstat_get_row_count(metadata), 0),
                               std::max(readstat_get_var_count(metadata), 0));
            });
        });
        readstat_set_variable_handler(
            parser.get(), [](int, readstat_variable_t* variable, const char* labels, void* context) {
                return guarded(context, [&](StatisticsReader& reader) { reader.addVariable(variable, labels); });
            });
        readstat_set_value_handler(
            parser.get(), [](int row, readstat_variable_t* variable, readstat_value_t value, void* context) {
                return guarded(context, [&](StatisticsReader& reader) { reader.addValue(row, variable, value); });
            });
        readstat_set_value_label_handler(
            parser.get(), [](const char* set, readstat_value_t value, const char* label, void* context) {
                return guarded(context, [&](StatisticsReader& reader) {
                    if (!holdsText(value) && !std::isnan(numberOf(value)) && !utf8Of(label).empty())
                        reader.labelSets_[utf8Of(set)][numberOf(value)] = utf8Of(label);
                });
            });
        readstat_set_progress_handler(parser.get(), [](double fraction, void* context) {
            return guarded(context,
                           [&](StatisticsReader& reader) { reader.progress_.report(tr("Reading"), fraction); });
        });
        const readstat_error_t status = parseFile(parser.get(), toText(file).c_str(), this);
        if (failure_)
            std::rethrow_exception(failure_);
        if (status != READSTAT_OK)
            throw InputError(tr("This is no whole %1 file, or its encoding must be set (%2).")
                                 .arg(packageName(), readstat_error_message(status)));
    }

    void addVariable(readstat_variable_t* described, const char* labelSet) {
        Variable& variable = variables_.emplace_back();
        variable.name = utf8Of(readstat_variable_get_name(described));
        variable.title = utf8Of(readstat_variable_get_label(described));
        variable.format = utf8Of(readstat_variable_get_format(described));
        variable.labelSet = utf8Of(labelSet);
        rowBytes_ += readstat_variable_get_storage_width(described);
        variable.isText = readstat_variable_get_type_class(described) == READSTAT_TYPE_CLASS_STRING;
    }

    void addValue(int row, readstat_variable_t* described, readstat_value_t value) {
        const auto position = static_cast<std::size_t>(readstat_variable_get_index(described));
        Variable& variable = variables_.at(position);
        if (position == 0) {
            progress_.check();
            checkTableSize(row + std::size_t{1}, variables_.size());
        }
        const bool isDeclared =
            readstat_value_is_tagged_missing(value) != 0 || readstat_value_is_defined_missing(value, described) != 0;
        const bool isMissing = isDeclared || readstat_value_is_system_missing(value) != 0;
        variable.declaredMissing += isDeclared ? 1 : 0;
        if (variable.isText)
            variable.texts.add(isMissing ? "" : trimmed(utf8Of(readstat_string_value(value))));
        else
            variable.numbers.push_back(isMissing ? missing : numberOf(value));
    }

    LoadedTable finish() {
        LoadedTable loaded{.sources = {{.format = packageName()}}};
        Strings withDeclared;
        int declared = 0;
        for (Variable& variable : variables_) {
            const std::string name = unusedName(variable.name, loaded.table.names());
            const Column stored = variable.isText ? Column::ofCategories(name, variable.texts.finish())
                                                  : Column::ofNumbers(name, std::move(variable.numbers));
            if (!loaded.table.columns().empty() && stored.size() != loaded.table.rowCount())
                throw InputError(
                    tr("This is no whole %1 file, or its encoding must be set (%2).").arg(packageName(), name));
            const Column column = withTimesSpelled(stored, package_, variable.format);
            loaded.table.put(column.labelled({variable.title, labelSets_[column.isNumber() ? variable.labelSet : ""]}));
            declared += variable.declaredMissing;
            if (variable.declaredMissing > 0)
                withDeclared.push_back(name);
        }
        if (declared > 0)
            loaded.health.push_back({.message = tr("Values that the file declares as missing count as missing, in %1.")
                                                    .arg(quotedList(withDeclared)),
                                     .count = declared});
        return loaded;
    }

    std::string packageName() const {
        return package_ == StatisticsPackage::Stata ? "Stata" : package_ == StatisticsPackage::Spss ? "SPSS" : "SAS";
    }

    const ReadOptions& options_;
    Progress progress_;
    StatisticsPackage package_ = StatisticsPackage::Stata;
    std::deque<Variable> variables_;
    std::size_t rowBytes_ = 0;
    std::map<std::string, std::map<double, std::string>> labelSets_;
    std::exception_ptr failure_;
};

} // namespace

FileFormat statisticsFormat() {
    return {.id = "statistics",
            .endings = {".dta", ".sav", ".zsav", ".por", ".sas7bdat", ".xpt"},
            .companionEndings = {".sas7bcat"},
            .companionsOf = catalogueBeside,
            .readFile = [](const Path& file, const std::string& bytes, const ReadOptions& options,
                           const Progress& progress) { return StatisticsReader(options, progress).read(file, bytes); }};
}

} // namespace wayfold
