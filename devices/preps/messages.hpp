#pragma once

#include <chrono>
#include <span>

#include "devices/media/preps_job.hpp"

// All that the master prints and reports.

namespace sprocket::preps {

[[nodiscard]] std::string header_line(const Job& job);
/// `numbers` has one word for each column.
[[nodiscard]] std::string row_line(const Job& job, std::span<const Word> numbers);
[[nodiscard]] std::vector<std::string> summary_lines(const Job& job, std::size_t slaves,
                                                     std::chrono::microseconds longest_cycle);

[[nodiscard]] std::string finish_notice(const Job& job);
[[nodiscard]] std::string silence_notice(const Job& job, std::int64_t step);
/// `status` is the Am9511's.
[[nodiscard]] std::string fault_notice(const Job& job, std::int64_t step, unsigned task, unsigned status);
/// `slots` has each slave's status, and `heads` the first unsent task of each that has one.
[[nodiscard]] std::string hang_notice(const Job& job, std::int64_t step, std::span<const std::uint8_t> slots,
                                      std::span<const std::uint8_t> heads);

}  // namespace sprocket::preps
