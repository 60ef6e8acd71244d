#include <qam/load.hpp>
