#include "engine/table/column.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace wayfold {

/// Open addressing. A text of up to 7 bytes is its own key, so that most lookups compare one integer.
struct CategoryBuilder::Lookup {
    struct Slot {
        std::uint64_t key = 0;
        int code = -1;
    };
    static constexpr std::size_t shortBytes = 7;

    static std::uint64_t keyOf(std::string_view text) {
        if (text.size() > shortBytes)
            return std::hash<std::string_view>()(text) | std::uint64_t{1} << 63;
        std::uint64_t key = 1;
        for (const char byte : text)
            key = key << 8 | static_cast<unsigned char>(byte);
        return key;
    }

    /// The first with this key that `matches`, or else a free one.
    template <class Matches>
    Slot& slotFor(std::uint64_t key, const Matches& matches) {
        for (std::size_t at = key * 0x9E3779B97F4A7C15 >> (64 - bits);; ++at)
            if (Slot& slot = slots[at & (slots.size() - 1)]; slot.code < 0 || (slot.key == key && matches(slot.code)))
                return slot;
    }

    void grow() {
        for (const Slot& old : std::exchange(slots, std::vector<Slot>(std::size_t{1} << ++bits)))
            if (old.code >= 0)
                slotFor(old.key, [](int /*code*/) { return false; }) = old;
    }

    int bits = 4;
    std::vector<Slot> slots = std::vector<Slot>(std::size_t{1} << bits);
};

Rows Categories::rowsAmong(const Rows& wanted) const {
    return rowsWhere(std::ssize(codes), [&](int row) { return std::ranges::binary_search(wanted, codes[row]); });
}

CategoryBuilder::CategoryBuilder() : lookup_(std::make_unique<Lookup>()) {}
CategoryBuilder::~CategoryBuilder() = default;

int CategoryBuilder::codeOf(std::string_view text) {
    if (text.empty())
        return -1;
    Strings& levels = categories_.levels;
    const std::uint64_t key = Lookup::keyOf(text);
    Lookup::Slot& slot =
        lookup_->slotFor(key, [&](int code) { return text.size() <= Lookup::shortBytes || levels[code] == text; });
    if (slot.code >= 0)
        return slot.code;
    const int code = static_cast<int>(levels.size());
    slot = {key, code};
    levels.emplace_back(text);
    if (2 * levels.size() > lookup_->slots.size())
        lookup_->grow();
    return code;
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
    std::size_t rows = 0;
    for (const Column& part : parts)
        rows += part.size();
    if (std::all_of(parts.begin(), parts.end(), [](const Column& part) { return part.isNumber(); })) {
        Numbers values;
        Words words;
        values.reserve(rows);
        for (const Column& part : parts) {
            for (const auto& [row, word] : part.words())
                words.emplace(row + static_cast<int>(values.size()), word);
            values.insert(values.end(), part.numbers().begin(), part.numbers().end());
        }
        ColumnLabels labels = parts.front().labels();
        for (const Column& part : parts)
            labels.values.insert(part.labels().values.begin(), part.labels().values.end());
        return ofNumbers(parts.front().name(), std::move(values), std::move(words)).labelled(std::move(labels));
    }
    CategoryBuilder builder;
    std::string doubt;
    std::vector<int> codes;
    codes.reserve(rows);
    for (const Column& part : parts) {
        const Categories spelled = part.isNumber() ? part.categories() : Categories();
        const Categories& cells = part.isNumber() ? spelled : part.cells_->texts;
        std::vector<int> recoded = {-1};
        for (const std::string& level : cells.levels)
            recoded.push_back(builder.codeOf(level));
        for (const int code : cells.codes)
            codes.push_back(recoded[code + 1]);
        if (doubt.empty())
            doubt = part.doubt();
    }
    return ofCategories(parts.front().name(), {std::move(codes), builder.finish().levels}, doubt);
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
    // Ids are mostly small whole numbers, each of which is then spelled only once.
    constexpr int unseen = -2;
    std::vector<int> codeOfWhole(std::min(size(), 1 << 20), unseen);
    for (int row = 0, code = -1; row < size(); ++row) {
        const double value = values[row];
        if (value > 0 && value < static_cast<double>(codeOfWhole.size()) && value == static_cast<int>(value)) {
            int& known = codeOfWhole[static_cast<int>(value)];
            code = known = known == unseen ? builder.codeOf(text(row)) : known;
        } else if (row == 0 || value != values[row - 1]) {
            code = std::isnan(value) && words().empty() ? -1 : builder.codeOf(text(row));
        }
        builder.addCode(code);
    }
    return builder.finish();
}

const ColumnLabels& Column::labels() const {
    static const ColumnLabels none;
    return labels_ ? *labels_ : none;
}

Column Column::labelled(ColumnLabels labels) const {
    Column copy = *this;
    copy.labels_ = std::make_shared<const ColumnLabels>(std::move(labels));
    return copy;
}

std::string Column::shownText(int row) const {
    const auto& values = labels().values;
    const auto label = isNumber() && !isMissing(row) ? values.find(numbers()[row]) : values.end();
    return label == values.end() ? text(row) : label->second;
}

Column Column::asShown() const {
    if (labels().values.empty())
        return *this;
    CategoryBuilder builder;
    for (int row = 0; row < size(); ++row)
        builder.add(shownText(row));
    return ofCategories(name_, builder.finish());
}

Column Column::select(const Rows& rows) const {
    const auto gather = [&rows]<class T>(const std::vector<T>& values, T absent) {
        std::vector<T> picked(rows.size());
        for (std::size_t i = 0; i < rows.size(); ++i)
            picked[i] = rows[i] < 0 ? absent : values[rows[i]];
        return picked;
    };
    Words kept;
    if (!words().empty())
        for (int i = 0; i < std::ssize(rows); ++i)
            if (const auto word = words().find(rows[i]); word != words().end())
                kept.emplace(i, word->second);
    Column column = isNumber() ? ofNumbers(name_, gather(numbers(), missing), std::move(kept))
                               : ofCategories(name_, {gather(cells_->texts.codes, -1), levels()}, doubt());
    column.labels_ = labels_;
    return column;
}

} // namespace wayfold
