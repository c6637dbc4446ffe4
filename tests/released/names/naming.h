#pragma once

#include <utility>

/// The sources of this folder use each name that c85c533 declared for series, zones, speeds and regression, with the
/// types that it had. They are compiled and linked, and never called. A list in braces stands for a caller who
/// initialises a struct by position.
namespace wayfold::naming {

inline void* volatile anything = nullptr;

/// An argument of that type.
template <class Type>
Type& some() {
    return *static_cast<Type*>(anything);
}

/// Compiles for a value that converts to the type.
template <class Type>
void gives(const Type& /*value*/) {}

/// Compiles for a member that has the type.
template <class Type>
void holds(Type& /*member*/) {}

} // namespace wayfold::naming
