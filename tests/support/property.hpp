#pragma once

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include "support/random_assets.hpp"

namespace qam::test {

/// Checks `property(dice)` for many seeds. RapidCheck's own seed is fixed, so every run tries the same cases.
inline void forAllSeeds(int cases, const std::function<void(Dice&)>& property) {
  rc::detail::TestParams parameters;
  parameters.seed = 1;
  parameters.maxSuccess = cases;
  const auto run = [&] {
    Dice dice(*rc::gen::noShrink(rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::uint64_t>())));
    property(dice);
  };
  const rc::detail::TestResult result =
      rc::detail::checkTestable(run, rc::detail::TestMetadata(), parameters);
  EXPECT_TRUE(result.is<rc::detail::SuccessResult>()) << result;
}

}  // namespace qam::test
