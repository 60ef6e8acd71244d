#pragma once

/// All of qam's C++ API, for the parts that the program links or has installed.

#include <qam/baked.hpp>
#include <qam/crowd.hpp>
#include <qam/host_skeleton.hpp>
#include <qam/ik.hpp>
#include <qam/puppet.hpp>
#include <qam/skinning.hpp>

#if __has_include(<qam/load.hpp>)
#include <qam/load.hpp>
#endif

#if __has_include(<qam/gl/renderer.hpp>)
#include <qam/gl/renderer.hpp>
#endif
