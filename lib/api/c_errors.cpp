#include "c_errors.hpp"

const char* gluonscan_last_error() { return gluonscan::last_c_error().data(); }
