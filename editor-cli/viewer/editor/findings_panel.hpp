#pragma once

#include "editor/page.hpp"

/// What `qam check` says, as the editor shows it.
namespace qam::viewer {

ImU32 colorOf(Severity severity);
/// Its cause and its remedy.
std::string wordsOf(const Diagnostic& diagnostic);
/// Such as "0.53 s" or "never".
std::string wordsOf(const cli::WorstResponse& response);

/// The worst finding about an element or anything in it, or null.
const cli::Finding* findingIn(const cli::Node& element, const cli::Preview& preview);

/// A click on one selects its element.
void showFindings(const Work& work);
void showResponses(const Work& work);

}  // namespace qam::viewer
