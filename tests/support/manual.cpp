#include "tests/support/manual.hpp"

#include <algorithm>
#include <cctype>

#include "core/names.hpp"
#include "tests/support/helpers.hpp"

namespace sprocket::test {
namespace {

void add_anchor(std::string_view heading, ManualPage& page) {
    std::string plain;
    for (const unsigned char each : heading.substr(heading.find(' ') + 1)) {
        if (std::isalnum(each) != 0 || each == '-' || each == '_' || each == ' ') {
            plain += each == ' ' ? '-' : static_cast<char>(std::tolower(each));
        }
    }
    std::string anchor = plain;
    for (int repeat = 1; std::ranges::count(page.anchors, anchor) > 0; ++repeat) {
        anchor = fmt::format("{}-{}", plain, repeat);
    }
    page.anchors.push_back(anchor);
}

void add_spans_and_links(std::string_view rest, ManualPage& page) {
    const auto take_up_to = [&](std::string_view end) {
        std::string taken(rest.substr(0, rest.find(end)));
        rest.remove_prefix(std::min(rest.size(), taken.size() + end.size()));
        return taken;
    };
    while (!rest.empty()) {
        if (rest.starts_with('`')) {
            const std::string_view ticks = rest.substr(0, rest.find_first_not_of('`'));
            rest.remove_prefix(ticks.size());
            page.code_spans.push_back(take_up_to(ticks));
        } else if (rest.starts_with("](")) {
            rest.remove_prefix(2);
            page.links.push_back(take_up_to(")"));
        } else {
            rest.remove_prefix(1);
        }
    }
}

}  // namespace

std::vector<std::string> manual_pages() {
    std::vector<std::string> pages{"README.md"};
    for (const auto& entry : std::filesystem::directory_iterator(project_path("docs"))) {
        if (entry.path().extension() == ".md") {
            pages.push_back("docs/" + entry.path().filename().string());
        }
    }
    std::ranges::sort(pages);
    return pages;
}

ManualPage parse_page(std::string_view markdown) {
    ManualPage page;
    std::vector<std::string> paragraphs{""};
    bool is_in_block = false;
    bool is_in_paragraph = false;
    int number = 0;
    for (const std::string_view line : lines_of(markdown)) {
        ++number;
        const std::string_view bare = trimmed(line);
        if (bare.starts_with("```")) {
            is_in_block = !is_in_block;
            is_in_paragraph = false;
            if (is_in_block) {
                page.blocks.push_back({number, std::string(bare.substr(3)), paragraphs.back(), ""});
                paragraphs.emplace_back();
            }
        } else if (is_in_block) {
            page.blocks.back().text += fmt::format("{}\n", line);
        } else if (bare.empty()) {
            is_in_paragraph = false;
        } else if (is_in_paragraph && !bare.starts_with("<!--")) {
            paragraphs.back() += fmt::format(" {}", bare);
        } else {
            paragraphs.emplace_back(bare);
            is_in_paragraph = !bare.starts_with('#');
        }
    }
    for (const std::string& paragraph : paragraphs) {
        if (paragraph.starts_with('#')) {
            add_anchor(paragraph, page);
        }
        add_spans_and_links(paragraph, page);
    }
    return page;
}

ManualPage read_page(std::string_view path) {
    return parse_page(decode_text(read_file(project_path(path))));
}

}  // namespace sprocket::test
