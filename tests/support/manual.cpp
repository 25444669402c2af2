#include "tests/support/manual.hpp"

#include "tests/support/helpers.hpp"

namespace sprocket::test {

std::vector<std::string> blocks_of(std::string_view page) {
    const std::string text = decode_text(read_file(project_path(page)));
    std::vector<std::string> blocks;
    bool is_inside = false;
    for (const std::string_view line : lines_of(text)) {
        if (line.starts_with("```")) {
            is_inside = !is_inside;
            blocks.resize(blocks.size() + (is_inside ? 1 : 0));
        } else if (is_inside) {
            blocks.back() += fmt::format("{}\n", line);
        }
    }
    return blocks;
}

}  // namespace sprocket::test
