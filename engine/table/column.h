#pragma once

#include "engine/core/numbers.h"
#include "engine/core/text.h"

#include <cstdint>
#include <map>
#include <memory>

namespace wayfold {

/// Text stored once for each distinct value. A code of -1 is a missing cell.
struct Categories {
    std::vector<int> codes;
    Strings levels;

    /// The rows that have one of these levels, which are given by their rising positions.
    Rows rowsAmong(const Rows& wanted) const;
};

/// What a statistics package says about a variable.
struct ColumnLabels {
    /// Such as the question that was asked.
    std::string title;
    /// What each code stands for.
    std::map<double, std::string> values;
};

/// One named column of numbers or text. Immutable, and cheap to copy.
class Column {
public:
    enum class Type : std::uint8_t { Number, Text };
    /// Cells of a number column that held a word, by row. As numbers they are missing.
    using Words = std::map<int, std::string>;

    static Column ofNumbers(std::string name, Numbers values, Words words = {});
    /// Empty strings are missing.
    static Column ofTexts(std::string name, const Strings& cells);
    /// `doubt` says why the cells cannot be taken as numbers until the user has answered a question.
    static Column ofCategories(std::string name, Categories categories, std::string doubt = {});
    /// The parts below one another; text if any part is text.
    static Column stacked(const std::vector<Column>& parts);

    const std::string& name() const { return name_; }
    Column renamed(std::string name) const;
    Type type() const { return cells_->type; }
    bool isNumber() const { return type() == Type::Number; }
    int size() const;

    bool isMissing(int row) const;
    /// Empty when missing. Numbers are spelled exactly.
    std::string text(int row) const;
    /// Empty for a text column. Missing cells are NaN.
    const Numbers& numbers() const { return cells_->numbers; }
    const Words& words() const { return cells_->words; }
    /// Of a text column; some may not occur.
    const Strings& levels() const { return cells_->texts.levels; }
    const std::string& doubt() const { return cells_->doubt; }
    /// The values that occur, in order of first appearance. Works for numbers too.
    Categories categories() const;

    const ColumnLabels& labels() const;
    Column labelled(ColumnLabels labels) const;
    /// The label of the cell's code, or else its text.
    std::string shownText(int row) const;
    /// A text column of the labels, where the codes have any; else this column.
    Column asShown() const;

    /// A row of -1 gives a missing cell.
    Column select(const Rows& rows) const;

private:
    struct Cells {
        Type type = Type::Number;
        Numbers numbers;
        Words words;
        Categories texts;
        std::string doubt;
    };
    Column(std::string name, Cells cells);

    std::string name_;
    std::shared_ptr<const Cells> cells_;
    /// May be null.
    std::shared_ptr<const ColumnLabels> labels_;
};

/// Builds Categories cell by cell.
class CategoryBuilder {
public:
    CategoryBuilder();
    ~CategoryBuilder();
    /// The code of `text`, which is -1 for empty text.
    int codeOf(std::string_view text);
    void add(std::string_view text) { addCode(codeOf(text)); }
    void addCode(int code) { categories_.codes.push_back(code); }
    Categories finish() { return std::move(categories_); }

private:
    struct Lookup;
    std::unique_ptr<Lookup> lookup_;
    Categories categories_;
};

} // namespace wayfold
