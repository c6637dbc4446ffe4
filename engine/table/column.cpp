#include "engine/table/column.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>

namespace wayfold {

struct CategoryBuilder::Lookup {
    struct Hash {
        using is_transparent = void;
        std::size_t operator()(std::string_view text) const { return std::hash<std::string_view>()(text); }
    };
    std::unordered_map<std::string, int, Hash, std::equal_to<>> codes;
    int last = -1;
};

CategoryBuilder::CategoryBuilder() : lookup_(std::make_unique<Lookup>()) {}
CategoryBuilder::~CategoryBuilder() = default;

int CategoryBuilder::codeOf(std::string_view text) {
    if (text.empty())
        return -1;
    int& last = lookup_->last;
    if (last >= 0 && categories_.levels[last] == text)
        return last;
    if (const auto found = lookup_->codes.find(text); found != lookup_->codes.end())
        return last = found->second;
    last = static_cast<int>(categories_.levels.size());
    lookup_->codes.emplace(categories_.levels.emplace_back(text), last);
    return last;
}

Column::Column(std::string name, Cells cells)
    : name_(std::move(name)), cells_(std::make_shared<const Cells>(std::move(cells))) {}

Column Column::ofNumbers(std::string name, Numbers values, Words words) {
    return {std::move(name), {.type = Type::Number, .numbers = std::move(values), .words = std::move(words)}};
}

Column Column::ofTexts(std::string name, const Strings& cells) {
    CategoryBuilder builder;
    for (const std::string& cell : cells)
        builder.add(cell);
    return ofCategories(std::move(name), builder.finish());
}

Column Column::ofCategories(std::string name, Categories categories, std::string doubt) {
    return {std::move(name), {.type = Type::Text, .texts = std::move(categories), .doubt = std::move(doubt)}};
}

Column Column::stacked(const std::vector<Column>& parts) {
    if (parts.size() == 1)
        return parts.front();
    if (std::all_of(parts.begin(), parts.end(), [](const Column& part) { return part.isNumber(); })) {
        Numbers values;
        Words words;
        for (const Column& part : parts) {
            for (const auto& [row, word] : part.words())
                words.emplace(row + static_cast<int>(values.size()), word);
            values.insert(values.end(), part.numbers().begin(), part.numbers().end());
        }
        return ofNumbers(parts.front().name(), std::move(values), std::move(words));
    }
    CategoryBuilder builder;
    std::string doubt;
    for (const Column& part : parts) {
        const Categories categories = part.categories();
        std::vector<int> recoded;
        for (const std::string& level : categories.levels)
            recoded.push_back(builder.codeOf(level));
        for (const int code : categories.codes)
            builder.addCode(code < 0 ? -1 : recoded[code]);
        if (doubt.empty())
            doubt = part.doubt();
    }
    return ofCategories(parts.front().name(), builder.finish(), doubt);
}

Column Column::renamed(std::string name) const {
    Column copy = *this;
    copy.name_ = std::move(name);
    return copy;
}

int Column::size() const {
    return static_cast<int>(isNumber() ? cells_->numbers.size() : cells_->texts.codes.size());
}

bool Column::isMissing(int row) const {
    return isNumber() ? std::isnan(cells_->numbers[row]) : cells_->texts.codes[row] < 0;
}

std::string Column::text(int row) const {
    if (!isMissing(row))
        return isNumber() ? exactNumber(cells_->numbers[row]) : cells_->texts.levels[cells_->texts.codes[row]];
    const auto word = words().find(row);
    return word == words().end() ? std::string() : word->second;
}

Categories Column::categories() const {
    if (!isNumber()) {
        const Categories& all = cells_->texts;
        Categories used{.codes = all.codes};
        std::vector<int> recoded(all.levels.size(), -1);
        for (int& code : used.codes) {
            if (code < 0)
                continue;
            if (recoded[code] < 0) {
                recoded[code] = static_cast<int>(used.levels.size());
                used.levels.push_back(all.levels[code]);
            }
            code = recoded[code];
        }
        return used;
    }
    CategoryBuilder builder;
    const Numbers& values = numbers();
    for (int row = 0, code = -1; row < size(); ++row) {
        if (row == 0 || values[row] != values[row - 1])
            code = builder.codeOf(text(row));
        builder.addCode(code);
    }
    return builder.finish();
}

Column Column::select(const Rows& rows) const {
    if (!isNumber())
        return ofCategories(name_, {pick(cells_->texts.codes, rows), cells_->texts.levels}, doubt());
    Words kept;
    for (int i = 0; !words().empty() && i < std::ssize(rows); ++i)
        if (const auto word = words().find(rows[i]); word != words().end())
            kept.emplace(i, word->second);
    return ofNumbers(name_, pick(numbers(), rows), std::move(kept));
}

} // namespace wayfold
