#include "engine/core/value.h"

#include <algorithm>

namespace wayfold {

Value Value::list(std::vector<Value> items) {
    Value value;
    value.type_ = Type::List;
    value.items_ = std::move(items);
    return value;
}

Value Value::map(const std::vector<std::pair<std::string, Value>>& entries) {
    Value value;
    value.type_ = Type::Map;
    for (const auto& [key, item] : entries)
        value.set(key, item);
    return value;
}

std::string Value::text() const {
    switch (type_) {
    case Type::Flag:
        return flag() ? "true" : "false";
    case Type::Number:
        return exactNumber(number_);
    case Type::List:
        return joined(texts());
    case Type::Map: {
        Strings entries;
        for (std::size_t i = 0; i < keys_.size(); ++i)
            entries.push_back(keys_[i] + ": " + items_[i].text());
        return joined(entries, "; ");
    }
    default:
        return text_;
    }
}

Strings Value::texts() const {
    if (isSet() && !is(Type::List))
        return {text()};
    Strings texts;
    for (const Value& item : items_)
        texts.push_back(item.text());
    return texts;
}

const Value& Value::operator[](std::string_view key) const {
    static const Value unset;
    const auto found = std::find(keys_.begin(), keys_.end(), key);
    return found == keys_.end() ? unset : items_[found - keys_.begin()];
}

void Value::set(const std::string& key, Value value) {
    if (!is(Type::Map))
        *this = map();
    const auto position = std::find(keys_.begin(), keys_.end(), key) - keys_.begin();
    const bool present = position < std::ssize(keys_);
    if (present && value.isSet()) {
        items_[position] = std::move(value);
    } else if (present) {
        keys_.erase(keys_.begin() + position);
        items_.erase(items_.begin() + position);
    } else if (value.isSet()) {
        keys_.push_back(key);
        items_.push_back(std::move(value));
    }
}

void Value::append(Value item) {
    if (!is(Type::List))
        *this = list();
    items_.push_back(std::move(item));
}

bool Value::operator==(const Value& other) const {
    return type_ == other.type_ && number_ == other.number_ && text_ == other.text_ && keys_ == other.keys_ &&
           items_ == other.items_;
}

} // namespace wayfold
