#pragma once

#include <string>

namespace wayfold {

// Every call that is specific to Linux stands in platform.cpp, which also serves memory.h.

/// A library that is loaded when first needed, and never unloaded.
class Module {
public:
    /// Looks for lib`name`.so on the program's run path.
    explicit Module(const std::string& name);

    /// Why it is not loaded; empty when it is.
    const std::string& failure() const { return failure_; }
    /// A C function of the module or of the libraries that it uses; null when there is none.
    void* function(const char* name) const;

private:
    void* handle_ = nullptr;
    std::string failure_;
};

/// How long the processor has worked for the calling thread.
double threadCpuSeconds();

} // namespace wayfold
