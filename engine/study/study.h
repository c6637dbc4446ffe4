#pragma once

#include "engine/core/error.h"
#include "engine/core/files.h"
#include "engine/core/parameters.h"

namespace wayfold {

/// The newest version of the study file.
inline constexpr int studyFormat = 1;

/// What to do, as plain data with the keys of the study file. A key is a path such as "choice.chosen" or
/// "attributes.0.name".
class Study {
public:
    Study() = default;
    /// Relative file names in `content` are relative to `folder`.
    Study(Settings content, Path folder) : content_(std::move(content)), folder_(std::move(folder)) {}
    static Study ofKind(const std::string& kind);

    const Settings& content() const { return content_; }
    const Path& folder() const { return folder_; }
    std::string kind() const { return content_["kind"].text(); }
    std::string title() const { return content_["title"].text(); }
    std::uint64_t seed() const;

    /// Unset when absent. The empty key is the whole study.
    const Value& get(std::string_view key) const;
    /// An unset value removes the key or the list item. The position after a list's last item appends one.
    void set(std::string_view key, const Value& value);

    template <class Options>
    Options section(const std::string& key) const {
        return blaming(key, [&] { return optionsFrom<Options>(get(key)); });
    }
    template <class Options>
    std::vector<Options> list(const std::string& key) const {
        std::vector<Options> items;
        for (const Value& item : get(key).items())
            items.push_back(blaming(key, [&] { return optionsFrom<Options>(item); }));
        return items;
    }

    /// The same study, with its file names relative to another folder.
    Study movedTo(const Path& folder) const;
    /// With file names stripped of their folders, for reports.
    Study withoutFolders() const;

    bool operator==(const Study&) const = default;

private:
    Settings content_;
    Path folder_;
};

} // namespace wayfold
