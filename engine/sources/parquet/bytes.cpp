#include "engine/sources/parquet/bytes.h"

#include "engine/core/error.h"
#include "engine/core/text.h"

namespace wayfold::parquet {

void refuseDamaged() {
    throw InputError(tr("This Parquet file is damaged or cut short. Copy it again."));
}

} // namespace wayfold::parquet
