// Compiles the file that HWY_TARGET_INCLUDE names once for each instruction set. It comes before lanes.h.
#include "engine/learn/lanes/targets.h"

#ifdef HWY_TARGET_INCLUDE
#include <hwy/foreach_target.h>
#endif
