#include "toolchain/preps/job_image.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "devices/media/preps_job.hpp"

namespace sprocket::preps {
namespace {

// As in roms/preps/slave-board.inc.
constexpr Address values_address = 0x2000;
constexpr Address parameters_address = 0x2900;
constexpr Address lists_address = 0x2A00;
constexpr std::size_t bank_size = 64;
constexpr std::size_t first_constant = 128;

/// The library has the blocks in the order of `Block`, and then these.
enum class Chore { await = static_cast<int>(Block::time) + 1, shorten, end };

void append_entry(Bytes& list, auto operation, std::initializer_list<std::size_t> places = {}) {
    constexpr std::uint64_t slot_size = 8;
    append_number(list, slot_size * static_cast<unsigned>(operation), 1);
    for (const std::size_t place : places) {
        append_number(list, place, 1);
    }
}

class ShareImage {
public:
    ShareImage(const Plan& plan, std::size_t slave) : plan_(plan), share_(plan.shares[slave]) {
        for (const std::size_t number : share_) {
            if (plan.tasks[number].block == Block::integrate) {
                values_[number] = plan.tasks[number].initial_value;
            }
            for (const Operand& operand : plan.tasks[number].operands) {
                add_operand(operand);
            }
        }
    }

    [[nodiscard]] std::vector<Segment> segments() const {
        Segment lists{lists_address};
        Segment parameters{parameters_address};
        for (const Bytes& list : {set_up_list(), cycle_list(0), cycle_list(bank_size)}) {
            append_number(parameters.bytes, lists_address + lists.bytes.size(), 2);
            lists.bytes.insert(lists.bytes.end(), list.begin(), list.end());
        }
        append_parameters(parameters.bytes);

        Segment operand_ram{operand_ram_address, Bytes(task_numbers)};
        for (const std::size_t task : taken_) {
            operand_ram.bytes[task] = 1;
        }
        std::vector<Segment> all = value_planes();
        all.insert(all.end(), {parameters, lists, operand_ram});
        return all;
    }

private:
    [[nodiscard]] bool is_short() const { return plan_.arithmetic.mantissa < full_mantissa; }
    [[nodiscard]] bool is_own(std::size_t task) const { return std::ranges::count(share_, task) > 0; }

    /// The first cycle reads bank 0 as that of the cycle before, so the initial values go there.
    void add_operand(const Operand& operand) {
        if (operand.source == Operand::Source::constant) {
            constant_places_.emplace(operand.index, first_constant + constant_places_.size());
            values_[constant_places_[operand.index]] = plan_.constants[operand.index];
            return;
        }
        if (!is_own(operand.index)) {
            taken_.insert(operand.index);
        }
        const Task& source = plan_.tasks[operand.index];
        if (source.block == Block::integrate || source.block == Block::time) {
            values_[operand.index] = source.initial_value;
            if (is_short() && (source.block == Block::time || plan_.arithmetic.is_partial_double)) {
                long_words_.insert(operand.index);
            }
        }
    }

    [[nodiscard]] std::size_t place_of(const Operand& operand, std::size_t bank) const {
        if (operand.source == Operand::Source::constant) {
            return constant_places_.at(operand.index);
        }
        return operand.index + (operand.source == Operand::Source::present ? bank : bank_size - bank);
    }

    [[nodiscard]] Bytes set_up_list() const {
        Bytes list;
        if (is_short()) {
            for (const auto& [place, value] : values_) {
                append_entry(list, Chore::shorten, {place});
            }
        }
        append_entry(list, Chore::end);
        return list;
    }

    [[nodiscard]] Bytes cycle_list(std::size_t bank) const {
        Bytes list;
        for (const std::size_t task : long_words_) {
            append_entry(list, Chore::shorten, {task + bank_size - bank});
        }
        std::set<std::size_t> unawaited = taken_;
        for (const std::size_t number : share_) {
            const Task& task = plan_.tasks[number];
            for (const Operand& operand : task.operands) {
                if (operand.source == Operand::Source::present && unawaited.erase(operand.index) > 0) {
                    append_entry(list, Chore::await, {operand.index});
                }
            }
            append_entry(list, task.block);
            for (const Operand& operand : task.operands) {
                append_number(list, place_of(operand, bank), 1);
            }
            if (task.block == Block::integrate) {
                append_number(list, number + bank_size - bank, 1);
            }
            append_number(list, number + bank, 1);
        }
        append_entry(list, Chore::end);
        return list;
    }

    void append_parameters(Bytes& bytes) const {
        const Arithmetic& arithmetic = plan_.arithmetic;
        const std::uint64_t last_place = std::uint64_t{1} << (full_mantissa - arithmetic.mantissa);
        append_number(bytes, static_cast<unsigned>(plan_.method), 1);
        append_number(bytes, as_bit(is_short()), 1);
        append_number(bytes, as_bit(arithmetic.is_partial_double), 1);
        append_number(bytes, arithmetic.rounds_symmetrically ? last_place / 2 : 0, 3);
        append_number(bytes, ~(last_place - 1), 3);
        append_number(bytes, plan_.step_value, 4);

        constexpr int stride_bits = 48;
        int exponent = 0;
        const double fraction = std::frexp(plan_.step, &exponent);
        append_number(bytes, static_cast<std::uint64_t>(std::ldexp(fraction, stride_bits)), stride_bits / 8);
        append_number(bytes, static_cast<std::uint64_t>(exponent), 1);
    }

    /// A number's bytes are a page apart. Each run of neighbouring places makes four segments.
    [[nodiscard]] std::vector<Segment> value_planes() const {
        std::vector<Segment> planes;
        for (unsigned plane = 0; plane < sizeof(Real); ++plane) {
            for (const auto& [place, value] : values_) {
                const auto address = static_cast<Address>(values_address + plane * 0x100 + place);
                if (planes.empty() || planes.back().address + planes.back().bytes.size() != address) {
                    planes.push_back({address});
                }
                append_number(planes.back().bytes, value >> 8 * plane, 1);
            }
        }
        return planes;
    }

    const Plan& plan_;
    const std::vector<std::size_t>& share_;
    std::map<std::size_t, std::size_t> constant_places_;
    /// By place.
    std::map<std::size_t, Real> values_;
    /// Other slaves' tasks that it needs.
    std::set<std::size_t> taken_;
    /// Results that come with more bits than a short word has.
    std::set<std::size_t> long_words_;
};

}  // namespace

void append_number(Bytes& bytes, std::uint64_t number, unsigned length) {
    for (unsigned index = 0; index < length; ++index) {
        bytes.push_back(static_cast<std::uint8_t>(number >> 8 * index));
    }
}

std::vector<Segment> slave_image(const Plan& plan, std::size_t slave) {
    return ShareImage(plan, slave).segments();
}

}  // namespace sprocket::preps
