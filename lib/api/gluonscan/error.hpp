#pragma once

// Every layer throws these types, so they lie in the lowest. Installing puts that file here.
#include "../../errors/error.hpp"
