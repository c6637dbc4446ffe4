#include "engine/run/related_files.h"

#include "engine/core/error.h"
#include "engine/kinds/shares/guesses/columns.h"
#include "engine/run/recipe.h"
#include "engine/sources/find_files.h"
#include "engine/sources/formats.h"
#include "engine/study/join.h"

#include "engine/study/column_hints.h"
#include <algorithm>

namespace wayfold {
namespace {

/// Files of one layout.
struct FileFamily {
    Strings names;
    JoinedFile first;
};

bool haveOneLayout(const Table& one, const Table& other) {
    const auto isShared = [&](const Column& column) { return other.find(column.name()) != nullptr; };
    const auto shared = std::count_if(one.columns().begin(), one.columns().end(), isShared);
    return 4 * shared >= 3 * std::max(std::ssize(one.columns()), std::ssize(other.columns()));
}

/// Of several lookups, any will do here. The study asks which is meant.
JoinedFile glanceAt(const Path& file, const Progress& progress) {
    try {
        return {{file}, {}, progress};
    } catch (const InputError& error) {
        if (error.field() != "data.lookup" || error.answers().empty())
            throw;
        return {{file}, {.lookups = {error.answers().front()}}, progress};
    }
}

/// None where there is only one, or more than a survey would have. Of names that differ only in digits, one is read.
std::vector<FileFamily> familiesOf(const Strings& files, const Progress& progress) {
    constexpr std::size_t mostFamilies = 8;
    std::map<std::string, Strings> byName;
    for (const std::string& file : files) {
        std::string name = fileNameOf(toPath(file));
        std::erase_if(name, isDigit);
        byName[name].push_back(file);
    }
    std::vector<FileFamily> families;
    if (byName.size() < 2 || byName.size() > mostFamilies)
        return families;
    for (const auto& [pattern, names] : byName) {
        const JoinedFile first = glanceAt(findFiles({names.front()}, {}).front(), progress.part(0, 0));
        const auto alike = std::find_if(families.begin(), families.end(), [&](const FileFamily& family) {
            return !first.holdsMatrices() && haveOneLayout(family.first.loaded.table, first.loaded.table);
        });
        if (alike == families.end())
            families.push_back({names, first});
        else
            alike->names.insert(alike->names.end(), names.begin(), names.end());
    }
    return families;
}

/// Adds the family's columns to `table`, for later joins to use. Gives the keys, or nothing where there are none.
Value tryJoin(const FileFamily& family, Table& table, const Progress& progress) {
    const Value on = family.first.proposeKeysFor(table);
    try {
        if (on.isSet())
            for (const Column& column : family.first.columnsFor(table, on, progress).columns)
                table.put(column.renamed(nameAfterJoin(column.name(), {family.names.front()}, table.names())));
    } catch (const InputError&) {
        return on; // The study names the fault, such as a key that repeats.
    }
    return on;
}

/// The files for which no keys were found come last, without any.
Value joinsAround(const FileFamily& main, const std::vector<FileFamily>& families, Table& table,
                  const Progress& progress) {
    std::vector<const FileFamily*> waiting;
    for (const FileFamily& family : families)
        if (&family != &main)
            waiting.push_back(&family);
    std::stable_partition(waiting.begin(), waiting.end(),
                          [](const FileFamily* family) { return !family->first.holdsMatrices(); });
    Value joins;
    const auto add = [&](const FileFamily& family, const Value& on) {
        for (const std::string& name : family.names)
            joins.append(Value::map({{"file", name}, {"on", on}}));
    };
    for (auto next = waiting.begin(); next != waiting.end();) {
        const Value on = tryJoin(**next, table, progress);
        if (!on.isSet()) {
            ++next;
            continue;
        }
        add(**next, on);
        waiting.erase(next);
        next = waiting.begin(); // Its columns may be the keys of another.
    }
    for (const FileFamily* family : waiting)
        add(*family, {});
    return joins;
}

std::string supplyAmong(const std::vector<FileFamily>& families) {
    if (families.size() != 2)
        return {};
    for (const int i : {0, 1}) {
        const FileFamily& versions = families[i];
        const FileFamily& purchases = families[1 - i];
        if (versions.names.size() == 1 && areVersionsOf(versions.first.loaded.table, purchases.first.loaded.table))
            return versions.names.front();
    }
    return {};
}

} // namespace

void setAsideRegionFiles(Strings& files, SideFiles& sides, const Progress& progress) {
    const auto isCalled = [](const std::string& file, const Strings& words) {
        return hasAnyWord(fileNameOf(toPath(file)), words);
    };
    Strings skims;
    for (const std::string& file : files) {
        const bool isOmx = hasFormat(toPath(file), "omx");
        if (isCalled(file, {"demand"}) ||
            (isOmx && !isCalled(file, {"skim", "skims"}) && isCalled(file, {"trips", "tours", "od", "flows"})))
            sides.demand.push_back(file);
        else if (isOmx)
            skims.push_back(file);
    }
    // Today's file has no such word, and else the shorter or earlier name.
    const Strings laterWords = {"future",  "scenario", "new",      "build", "plan",
                                "planned", "project",  "proposed", "after"};
    std::ranges::sort(
        skims, {}, [&](const std::string& file) { return std::tuple(isCalled(file, laterWords), file.size(), file); });
    const auto namesAYear = [](const std::string& file) {
        return std::ranges::any_of(wordsOf(toText(toPath(file).stem())),
                                   [](const std::string& word) { return word.size() == 4 && word.starts_with("20"); });
    };
    try {
        const auto contents =
            skims.size() < 2
                ? std::vector<Strings>()
                : transformed(
                      skims,
                      [&](const std::string& file) { return glanceAt(toPath(file), progress.part(0, 0)).contents(); });
        for (std::size_t i = 0; i < contents.size(); ++i) {
            const std::size_t first = std::ranges::find(contents, contents[i]) - contents.begin();
            if (first < i && (isCalled(skims[i], laterWords) || namesAYear(skims[i])))
                sides.versions.emplace_back(skims[first], skims[i]);
        }
    } catch (const InputError&) {
        sides.versions.clear(); // The study reports the file that cannot be read.
    }
    std::erase_if(files, [&](const std::string& file) {
        return findName(sides.demand, file) >= 0 ||
               std::ranges::count(sides.versions, file, &std::pair<std::string, std::string>::second) > 0;
    });
}

RelatedFiles relateFiles(const Strings& files, const Progress& progress) {
    RelatedFiles best{files};
    try {
        const std::vector<FileFamily> families = familiesOf(files, progress);
        std::tuple<int, double, int> bestRank;
        for (const FileFamily& main : families) {
            if (main.first.holdsMatrices())
                continue;
            Table table = main.first.loaded.table;
            const Value joins = joinsAround(main, families, table, progress);
            const auto hasKeys = [](const Value& join) { return join["on"].isSet(); };
            const auto joinable = static_cast<int>(std::count_if(joins.items().begin(), joins.items().end(), hasKeys));
            if (const std::tuple rank(joinable, likeliestRecipe(table).suitability(table), table.rowCount());
                joinable > 0 && rank > bestRank) {
                bestRank = rank;
                best = {main.names, joins};
            }
        }
        best.supply = supplyAmong(families);
    } catch (const InputError&) {
        return {files};
    }
    return best;
}

} // namespace wayfold
