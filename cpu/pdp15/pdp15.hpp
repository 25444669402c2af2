#pragma once

#include <deque>

#include "core/front_panel.hpp"
#include "core/iot_device.hpp"
#include "core/settings.hpp"
#include "core/stepped_cpu.hpp"
#include "cpu/pdp15/closed_loop.hpp"
#include "cpu/pdp15/core_map.hpp"
#include "cpu/pdp15/fast_loop.hpp"
#include "cpu/pdp15/loop_search.hpp"

namespace sprocket::pdp15 {

/// How long each lamp of the panel is lit, from 0 to 1, with the lowest bit first.
struct Lamps {
    using Row = std::array<float, word_bits>;

    Row pc{};
    Row memory_buffer{};
    Row ac{};
    Row mq{};
    Row xr{};
    /// By `Phase`.
    Row phases{};
    /// By `Status`.
    Row status{};

    static constexpr std::array rows{&Lamps::pc, &Lamps::memory_buffer, &Lamps::ac,    &Lamps::mq,
                                     &Lamps::xr, &Lamps::phases,        &Lamps::status};

    enum Status : unsigned { link, run, interrupts_on, api_on, bank_mode, user_mode };
};

/// DEC's PDP-15 with its EAE, I/O processor and console. A cycle is half a time state. A step is an
/// instruction with all that it executes, an interrupt entry, a word on the data channel, or a pause.
class Pdp15 final : public SteppedCpu, public FrontPanel {
public:
    explicit Pdp15(Settings& settings);

    void run_whole_instructions(Cycle cycles) override;
    [[nodiscard]] std::vector<AddressSpace*> spaces() override { return {&memory_, &io_}; }
    [[nodiscard]] std::vector<Register> registers() const override;
    void set_register(std::size_t index, Word value) override;
    [[nodiscard]] bool is_halted() const override;
    [[nodiscard]] bool accepts_interrupts() const override {
        return registers_.control.interrupts_on && !is_halted();
    }
    [[nodiscard]] std::optional<bool> only_awaits(const Addressable& port) const override;
    [[nodiscard]] Progress progress() const override;
    [[nodiscard]] std::size_t table_in_use() const override {
        return registers_.control.is_bank_mode ? 1 : 0;
    }
    void use_table(std::size_t mode) override { registers_.control.is_bank_mode = mode != 0; }
    [[nodiscard]] Links links(std::size_t cells) const override;
    [[nodiscard]] std::int64_t stack_depth() const override { return 0; }
    [[nodiscard]] StatusLines status_lines() const override;

    [[nodiscard]] std::span<const std::string_view> keys() const override;
    void press(std::string_view key, Time now) override;
    /// Over the instructions that are about to run, or else at this instant.
    [[nodiscard]] Lamps lamps(bool is_moving) const;

    void power_on() override;
    /// The RESET key. It leaves the CPU stopped.
    void reset(Time now) override;
    void serialize(Archive& archive) override;

private:
    friend class ClosedLoop;
    friend class ExactBus;
    friend class FastLoop;
    friend class Forecast;

    enum class Step : std::uint8_t { instruction, interrupt, api, trap, channel, chain, read_in, halted };

    struct Slot {
        IotDevice* device = nullptr;
        Address offset = 0;
        bool is_shared = false;
    };
    struct Channel {
        const Output* wire;
        ChannelDevice* device;
    };

    void run_allowance() override;
    void mark_trap(Address address, bool is_set) override;
    bool passes_traps();
    [[nodiscard]] bool may_take_shortcuts() const;
    [[nodiscard]] bool can_use_fast_loop() const;
    void run_fast(Cycle budget, Cycle slack);
    /// False if it paused.
    bool run_exact_step();
    /// False if it has left the next instruction to a later run. So for `follow_closed_loop`.
    bool take_shortcuts();
    bool follow_closed_loop();
    [[gnu::noinline]] void record_closed_loop();
    void skip_idle_steps();
    void begin_step(Step step);

    [[nodiscard]] Requests requests() const {
        return {program_interrupt_.level(), registers_.control.api_on ? requested_levels() : 0};
    }
    [[nodiscard]] Word requested_levels() const;
    [[nodiscard]] Step step_after(const Registers& registers) const;
    [[nodiscard]] const Slot& slot_for(Word iot) const { return slots_[iot >> 6 & 077]; }
    [[nodiscard]] Iot iot_for(Word word, Word ac) const { return {slot_for(word).offset, word & 067, ac}; }
    /// Nothing if the IOT is more than a test.
    [[nodiscard]] std::optional<bool> test(Word word) const;
    [[nodiscard]] Word status_word() const;
    void clear_flags(Time now);

    void start(Activity activity);
    void examine_or_deposit(std::string_view key);

    Options options_;
    AddressSpace memory_{"memory", address_bits, word_bits};
    AddressSpace io_{"io", 6, word_bits};

    Registers registers_;
    Step step_ = Step::halted;
    // A program that has used neither cannot be waiting for a key.
    bool has_used_interrupts_ = false;
    Cycle last_iot_ = 0;

    // The console.
    bool bank_mode_switch_;
    Word data_switches_ = 0;
    Word address_switches_ = 017720;
    /// What was last examined or deposited.
    std::optional<Address> examined_;

    Input program_interrupt_{*this, "pi"};
    /// For each of the levels 0 to 3, a line for each of the cells 40 to 77.
    std::deque<Input> api_;
    Input channel_request_{*this, "dch"};
    /// The word that the reader has just taken had hole 7.
    Input last_word_{*this, "last_word"};

    std::array<Slot, 64> slots_{};
    std::vector<IotDevice*> devices_;
    std::vector<Channel> channels_;
    bool io_is_shared_ = false;
    FastLoop::Notes fast_notes_;

    // These change no result.
    LoopSearch search_{core_};
    mutable ClosedLoop closed_loop_;

    CoreMap core_{memory_};
};

}  // namespace sprocket::pdp15
