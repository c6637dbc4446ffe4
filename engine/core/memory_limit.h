#pragma once

namespace wayfold {

/// The bytes that this process may use at most: the machine's memory, or less where the process or its container has a
/// limit.
double memoryLimit();

} // namespace wayfold
