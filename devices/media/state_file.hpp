#pragma once

#include "core/state.hpp"
#include "devices/media/files.hpp"

namespace sprocket {

// The container of a saved state, as docs/formats.md gives it.

/// Before and after inflating.
inline constexpr SizeLimit state_size_limit{256 * mebibyte, "a saved state"};

[[nodiscard]] bool looks_like_state(std::span<const std::uint8_t> bytes);
[[nodiscard]] Bytes encode_state(const State& state);
/// The error says whether the file is no state, cut short, corrupt, too large or too new.
[[nodiscard]] State decode_state(const File& file);

}  // namespace sprocket
