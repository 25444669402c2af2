#pragma once

#include <map>
#include <set>
#include <string>

namespace sprocket::test {

/// The options that `--help` lists, long and short, for each command, such as "sprocket media info".
const std::map<std::string, std::set<std::string>>& options_by_command();

}  // namespace sprocket::test
