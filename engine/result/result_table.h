#pragma once

#include "engine/result/sentence.h"
#include "engine/table/table.h"

namespace wayfold {

/// What a figure or a table answers.
enum class Question : std::uint8_t { HowGood, Why, WhereAndWhen, WhatNext };

/// Where a figure or a table stands in the window and in the report.
enum class Place : std::uint8_t {
    /// Under its question.
    Ordinary,
    /// Before the others under its question.
    Leading,
    /// Also beside the verdict. A key table stands only there.
    Key,
    /// The key table of a run with models.
    Leaderboard,
    /// The report has this table with the description of the data.
    WithData,
    /// This table has a row for everyone, or for every place and step. The report has only its start.
    Listing
};

/// How a column is headed and rounded for people. CSV files have the column's id and exact values.
struct ColumnStyle {
    mutable Sentence label;
    /// Negative for six significant digits.
    int decimals = -1;
    Meaning holds = Meaning::Plain;
    /// Its rows have a sum. A long table is ranked by its first such column, and the rest become one row.
    bool addsUp = false;
};

struct ResultTable {
    /// Also the name of its CSV file.
    std::string id;
    /// Empty for a table that is only exported.
    mutable Sentence title;
    mutable Sentence caption;
    Table table;
    /// One for each column, where there is a title.
    std::vector<ColumnStyle> styles;

    /// Row i is feature i of the map.
    bool rowsAreFeatures = false;
    Question question = Question::HowGood;
    Place place = Place::Ordinary;
    /// The cells of the columns that hold sentences, with their parts.
    Sentences sentences;

    bool isShown() const { return !title.empty(); }
    /// The position of the column that holds that; -1 for none.
    int positionOf(Meaning meaning) const;
    /// A cell as people see it.
    std::string display(int row, int column) const;
    /// The largest rows, and one for all others. A table without a column that adds up stays as it is.
    ResultTable abridged(int mostRows) const;
    /// Marks these columns, where it has them.
    ResultTable& addingUp(const Strings& columns);
};

} // namespace wayfold
