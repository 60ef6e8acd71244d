#include "script.hpp"
