#include "devices/media/punched_text.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "devices/media/text.hpp"

namespace sprocket {
namespace {

using namespace std::string_view_literals;

constexpr std::uint8_t track_8 = 0x80;

char code_of(std::uint8_t frame) {
    return static_cast<char>(frame & ~track_8);
}

/// NUL and RUBOUT, with or without parity.
bool is_runout(std::uint8_t frame) {
    return code_of(frame) == 0 || code_of(frame) == 0x7F;
}

bool works_the_punch(std::uint8_t frame) {
    return "\x11\x12\x13\x14"sv.find(code_of(frame)) != std::string_view::npos;
}

bool may_be_in_text(std::uint8_t frame) {
    return code_of(frame) >= ' ' || is_runout(frame) || works_the_punch(frame) ||
           "\a\t\n\v\f\r\x1A\x1B"sv.find(code_of(frame)) != std::string_view::npos;
}

/// What follows the last stretch of blank tape is junk if it is short, is not text, and has no line's end.
std::span<const std::uint8_t> without_junk(std::span<const std::uint8_t> frames) {
    constexpr std::array<std::uint8_t, 8> shortest_trailer{};
    constexpr std::size_t most_junk = 1024;
    const std::span end = frames.last(std::min(frames.size(), most_junk));
    const auto stray = std::ranges::find_if_not(end, may_be_in_text);
    const auto trailer = std::find_end(end.begin(), stray, shortest_trailer.begin(), shortest_trailer.end());
    const std::span junk(trailer, end.end());
    const bool is_junk =
        stray != end.end() && trailer != stray && std::ranges::search(junk, "\r\n"sv, {}, code_of).empty();
    return frames.first(frames.size() - (is_junk ? junk.size() : 0));
}

std::optional<std::string_view> parity_of(const Bytes& frames) {
    const auto marked = std::ranges::count_if(frames, [](std::uint8_t frame) { return frame >= track_8; });
    const auto odd =
        std::ranges::count_if(frames, [](std::uint8_t frame) { return std::popcount(frame) % 2 != 0; });
    if (marked == 0 || marked == std::ssize(frames)) {
        return marked == 0 ? "no" : "mark";
    }
    if (odd == 0 || odd == std::ssize(frames)) {
        return odd == 0 ? "even" : "odd";
    }
    return std::nullopt;
}

}  // namespace

bool has_parity(std::span<const std::uint8_t> frames) {
    constexpr std::ptrdiff_t fewest = 3;
    const auto marked = std::ranges::count_if(frames, [](std::uint8_t frame) { return frame >= track_8; });
    return marked >= fewest && 4 * marked >= std::ssize(frames) - std::ranges::count(frames, 0) &&
           !is_utf8(as_characters(frames));
}

std::optional<PunchedText> read_punched_text(std::span<const std::uint8_t> frames) {
    frames = without_junk(frames);
    if (frames.empty() || is_utf16(frames) || !std::ranges::all_of(frames, may_be_in_text) ||
        (frames.front() != 0 && frames.back() != 0 && !has_parity(frames))) {
        return std::nullopt;
    }
    Bytes kept(frames.begin(), frames.end());
    std::erase_if(kept, [](std::uint8_t frame) { return is_runout(frame) || works_the_punch(frame); });
    const std::optional<std::string_view> parity = parity_of(kept);
    std::string text(kept.size(), 0);
    std::ranges::transform(kept, text.begin(), code_of);
    if (!parity || text.find_first_of("\r\n") == std::string::npos) {
        return std::nullopt;
    }
    return PunchedText{std::move(text), *parity};
}

}  // namespace sprocket
