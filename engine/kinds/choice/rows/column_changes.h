#pragma once

#include "engine/study/data_options.h"

#include <deque>
#include <unordered_map>

namespace wayfold {

struct Assignment {
    std::string column;
    std::string formula;
};

/// Assignments that all read the table as it was before any of them.
using Stage = std::vector<Assignment>;

/// Evaluates formulas, and gives an earlier result again where the columns that it reads are the very same.
class FormulaMemo {
public:
    Column evaluate(const std::string& formula, const Table& table);
    /// Text that spells numbers is converted.
    Column numbers(const std::string& formula, const Table& table);
    /// As levelOfEachRow().
    Column levels(const std::string& formula, const Strings& levels, const Table& table);

private:
    struct Outcome {
        std::vector<Column> sources;
        Column result;
    };
    struct Entry {
        Strings sources;
        /// The formula is the name of its one source.
        bool isColumn = false;
        std::deque<Outcome> outcomes;
    };

    Entry& entryOf(const std::string& key, const std::string& formula, const Table& table);
    static Column recall(Entry& entry, const Table& table, const std::function<Column()>& compute);

    std::unordered_map<std::string, Entry> entries_;
};

/// They share their cells, as copies of one column do.
bool areSameCells(const std::vector<Column>& some, const std::vector<Column>& others);

Table withStages(Table table, const std::vector<Stage>& stages, FormulaMemo& memo);

/// A stage for each derived column that rests on the `changed` ones, in the order of the study. A column that is
/// derived from itself follows only where the changed values are `raw`, as a file has them.
std::vector<Stage> followersOf(Strings changed, bool areRaw, const DataOptions& options, const Table& table);

} // namespace wayfold
