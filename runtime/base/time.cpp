#include <qam/time.hpp>
