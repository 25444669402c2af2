#pragma once

#include <string>
#include <string_view>
#include <vector>

// The manual's Markdown, as far as its tests need it.

namespace sprocket::test {

struct FencedBlock {
    /// That of the opening fence.
    int line = 0;
    std::string language;
    /// The paragraph or comment just before it, as one line.
    std::string lead;
    std::string text;
};

struct ManualPage {
    std::vector<FencedBlock> blocks;
    std::vector<std::string> code_spans;
    /// The targets of its links and images.
    std::vector<std::string> links;
    /// Those of its headings, as GitHub makes them.
    std::vector<std::string> anchors;
};

/// The README and all of docs/, by their paths in the repository.
std::vector<std::string> manual_pages();

ManualPage parse_page(std::string_view markdown);
ManualPage read_page(std::string_view path);

}  // namespace sprocket::test
