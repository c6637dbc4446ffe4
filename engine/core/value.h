#pragma once

#include "engine/core/text.h"

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace wayfold {

/// A setting as a study file or a form holds it. Maps keep their order. Dates are text.
class Value {
public:
    enum class Type : std::uint8_t { Unset, Flag, Number, Text, List, Map };

    Value() = default;
    Value(bool flag) : type_(Type::Flag), number_(flag ? 1 : 0) {}
    Value(int number) : type_(Type::Number), number_(number) {}
    Value(double number) : type_(Type::Number), number_(number) {}
    Value(std::string text) : type_(Type::Text), text_(std::move(text)) {}
    Value(const char* text) : Value(std::string(text)) {}

    static Value list(std::vector<Value> items = {});
    static Value map(const std::vector<std::pair<std::string, Value>>& entries = {});
    template <class T>
    static Value listOf(const std::vector<T>& items) {
        return list({items.begin(), items.end()});
    }

    Type type() const { return type_; }
    bool is(Type type) const { return type_ == type; }
    bool isSet() const { return type_ != Type::Unset; }

    bool flag() const { return number_ != 0; }
    double number() const { return number_; }
    /// Text as it is, a number or flag as a study file spells it, a list's items between commas.
    std::string text() const;
    /// The items of a list as text; a single value counts as a list of one.
    Strings texts() const;
    /// The items of a list, or the values of a map.
    const std::vector<Value>& items() const { return items_; }
    const Strings& keys() const { return keys_; }

    /// Unset when the key is absent.
    const Value& operator[](std::string_view key) const;
    /// Makes this a map. An unset value removes the key.
    void set(const std::string& key, Value value);
    void append(Value item);

    /// Where a study file gave the value; 0 when it came from elsewhere. Not part of equality.
    int line() const { return line_; }
    void setLine(int line) { line_ = line; }

    bool operator==(const Value& other) const;

private:
    Type type_ = Type::Unset;
    int line_ = 0;
    double number_ = 0;
    std::string text_;
    Strings keys_;
    std::vector<Value> items_;
};

/// A map from parameter ids to values. An absent id has its default.
using Settings = Value;

} // namespace wayfold
