#include "engine/study/study.h"

#include <charconv>

namespace wayfold {
namespace {

using Renamer = std::function<std::string(const std::string&)>;

std::pair<std::string, std::string_view> firstStep(std::string_view key) {
    const std::size_t dot = key.find('.');
    return {std::string(key.substr(0, dot)), dot == std::string_view::npos ? "" : key.substr(dot + 1)};
}

std::optional<std::size_t> positionOf(const std::string& step) {
    std::size_t position = 0;
    const auto [end, error] = std::from_chars(step.data(), step.data() + step.size(), position);
    return error == std::errc() && *end == '\0' ? std::optional(position) : std::nullopt;
}

Value withValue(Value parent, std::string_view key, const Value& value) {
    if (key.empty())
        return value;
    const auto [step, rest] = firstStep(key);
    const std::optional<std::size_t> position = positionOf(step);
    if (!position) {
        parent.set(step, withValue(parent[step], rest, value));
        return parent;
    }
    std::vector<Value> items = parent.items();
    Value& item = *position < items.size() ? items[*position] : items.emplace_back();
    item = withValue(item, rest, value);
    std::erase(items, Value());
    return Value::list(std::move(items));
}

/// Renames whatever stands under a key that is "files", "timetable" or "logsum", or ends in "file".
Value withFilesRenamed(Value map, const Renamer& rename) {
    for (const std::string& key : Strings(map.keys())) {
        const Value value = map[key];
        // The keys of these are the user's names.
        if (findName(
                {"derive", "types", "missing", "values", "nests", "on", "recode", "fixed", "forms", "random", "set"},
                key) >= 0)
            continue;
        if (key == "files" && value.is(Value::Type::Map)) { // Each file stands in for the one that its key names.
            Value renamed;
            for (const std::string& replaced : value.keys())
                renamed.set(replaced, rename(value[replaced].text()));
            map.set(key, renamed);
        } else if (value.is(Value::Type::Map)) {
            map.set(key, withFilesRenamed(value, rename));
        } else if (!value.items().empty() && value.items().front().is(Value::Type::Map)) {
            Value renamed = Value::list();
            for (const Value& item : value.items())
                renamed.append(withFilesRenamed(item, rename));
            map.set(key, renamed);
        } else if ((key == "file" || key == "timetable" || key == "logsum" || key.ends_with("_file")) &&
                   !value.is(Value::Type::Number) && !value.text().empty()) { // A number is a target share.
            map.set(key, rename(value.text()));
        } else if (key == "files") {
            Value renamed = Value::list();
            for (const std::string& name : value.texts())
                renamed.append(rename(name));
            map.set(key, renamed);
        }
    }
    return map;
}

} // namespace

Study Study::ofKind(const std::string& kind) {
    return {Value::map({{"format", studyFormat}, {"kind", kind}}), {}};
}

std::uint64_t Study::seed() const {
    return content_["seed"].isSet() ? static_cast<std::uint64_t>(content_["seed"].number()) : 1;
}

const Value& Study::get(std::string_view key) const {
    const Value* value = &content_;
    while (!key.empty()) {
        const auto [step, rest] = firstStep(key);
        const std::optional<std::size_t> position = positionOf(step);
        value = position && *position < value->items().size() ? &value->items()[*position] : &(*value)[step];
        key = rest;
    }
    return *value;
}

void Study::set(std::string_view key, const Value& value) {
    content_ = withValue(content_, key, value);
}

Study Study::movedTo(const Path& folder) const {
    // Canonical, since ".." after a symbolic link does not lead back.
    const auto canonical = [](const Path& path) {
        return std::filesystem::weakly_canonical(std::filesystem::absolute(path / "."));
    };
    const Path target = canonical(folder);
    const auto rename = [&](const std::string& name) {
        const Path file = folder_ / toPath(name);
        return toPortableText((canonical(file.parent_path()) / file.filename()).lexically_proximate(target));
    };
    return {withFilesRenamed(content_, rename), folder};
}

Study Study::withoutFolders() const {
    return {withFilesRenamed(content_, [](const std::string& name) { return fileNameOf(toPath(name)); }), {}};
}

} // namespace wayfold
