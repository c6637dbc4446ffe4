#pragma once

#include "engine/core/value.h"

namespace wayfold {

// Edits of a model's key `nests`. Each drops the nests that it leaves with one member, and gives nothing for no nests.

/// `member`, an alternative or a nest, leaves the nest `from` and enters `to`. Either may be empty, for the top.
Value withMemberMoved(const Value& nests, const std::string& member, const std::string& from, const std::string& to);

/// A new nest of `member`, which leaves `from`, and `partner`. It takes the partner's place in the nest `around`.
Value withNewNest(const Value& nests, const std::string& member, const std::string& from, const std::string& partner,
                  const std::string& around);

Value withNestRenamed(const Value& nests, const std::string& from, const std::string& to);

/// The nest is `outer`, or lies within it.
bool liesWithin(const Value& nests, const std::string& nest, const std::string& outer);

} // namespace wayfold
