#include "scan/version.hpp"

namespace gluonscan {

const char* const program_version = GLUONSCAN_VERSION;
const char* const program_commit = GLUONSCAN_COMMIT;

} // namespace gluonscan
