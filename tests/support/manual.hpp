#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace sprocket::test {

/// The fenced blocks of a page of the manual, without their fences.
std::vector<std::string> blocks_of(std::string_view page);

}  // namespace sprocket::test
