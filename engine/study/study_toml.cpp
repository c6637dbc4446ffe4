#include "engine/study/study_toml.h"

#include <toml++/toml.h>

#include <algorithm>
#include <sstream>

namespace wayfold {
namespace {

Value valueOfNode(const toml::node& node) {
    Value value;
    if (const toml::table* table = node.as_table()) {
        // The library sorts keys, but the order of derived columns and of nests matters.
        std::vector<std::pair<const toml::key*, const toml::node*>> entries;
        for (const auto& [key, item] : *table)
            entries.emplace_back(&key, &item);
        std::sort(entries.begin(), entries.end(),
                  [](const auto& a, const auto& b) { return a.first->source().begin < b.first->source().begin; });
        value = Value::map();
        for (const auto& [key, item] : entries)
            value.set(std::string(key->str()), valueOfNode(*item));
    } else if (const toml::array* array = node.as_array()) {
        value = Value::list();
        for (const toml::node& item : *array)
            value.append(valueOfNode(item));
    } else if (node.is_boolean()) {
        value = node.as_boolean()->get();
    } else if (node.is_integer()) {
        value = static_cast<double>(node.as_integer()->get());
    } else if (node.is_floating_point()) {
        value = node.as_floating_point()->get();
    } else if (node.is_string()) {
        value = node.as_string()->get();
    } else {
        std::ostringstream moment;
        moment << toml::node_view(node);
        value = moment.str();
    }
    value.setLine(static_cast<int>(node.source().begin.line));
    return value;
}

std::string quotedText(const std::string& text) {
    std::ostringstream stream;
    stream << toml::toml_formatter(toml::value(text), toml::format_flags::allow_unicode_strings);
    return stream.str();
}

std::string spelledKey(const std::string& key) {
    const bool bare = !key.empty() && std::all_of(key.begin(), key.end(), [](char c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_' || c == '-';
    });
    return bare ? key : quotedText(key);
}

std::string spelled(const Value& value) {
    Strings parts;
    for (std::size_t i = 0; i < value.items().size(); ++i)
        parts.push_back((value.keys().empty() ? "" : spelledKey(value.keys()[i]) + " = ") + spelled(value.items()[i]));
    switch (value.type()) {
    case Value::Type::Map:
        return parts.empty() ? "{}" : "{ " + joined(parts) + " }";
    case Value::Type::List:
        return "[" + joined(parts) + "]";
    case Value::Type::Text:
        return quotedText(value.text());
    default:
        return value.text();
    }
}

std::string line(const std::string& key, const Value& value) {
    return spelledKey(key) + " = " + spelled(value) + "\n";
}

std::string tableUnder(const std::string& heading, const Value& map) {
    std::string text = "\n" + heading + "\n";
    for (const std::string& key : map.keys())
        text += line(key, map[key]);
    return text;
}

} // namespace

Settings settingsOfToml(std::string_view toml) {
    try {
        return valueOfNode(toml::parse(toml));
    } catch (const toml::parse_error& error) {
        throw InputError(tr("Line %1: this is not valid TOML. %2")
                             .arg(std::to_string(error.source().begin.line), error.description()));
    }
}

std::string toToml(const Study& study) {
    std::string top;
    std::string tables;
    for (const std::string& key : study.content().keys()) {
        const Value& value = study.content()[key];
        if (value.is(Value::Type::Map)) {
            tables += tableUnder("[" + spelledKey(key) + "]", value);
        } else if (!value.items().empty() && value.items().front().is(Value::Type::Map)) {
            for (const Value& item : value.items())
                tables += tableUnder("[[" + spelledKey(key) + "]]", item);
        } else {
            top += line(key, value);
        }
    }
    return top + tables;
}

void saveStudy(const Study& study, const Path& file) {
    writeFile(file, toToml(study.movedTo(std::filesystem::absolute(file).parent_path())));
}

} // namespace wayfold
