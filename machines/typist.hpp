#pragma once

#include <deque>
#include <functional>

#include "machines/console_watch.hpp"

namespace sprocket {

/// Runs a machine, and types at its console without losing a key. Keys go in only at multiples of
/// PollMeter::period, so the same text always gives the same run.
class Typist {
public:
    explicit Typist(Machine& machine) : machine_(machine), watch_(machine) {}

    /// Queues decoded text, of which each key waits until the guest does. A line end is RETURN, unless the
    /// guest has answered the line's last key by starting a new line. Blanks at the end of a line are left
    /// out. If the keyboard lacks a character, nothing is queued, and the error gives `name`, line and
    /// column.
    void type(std::string_view text, const std::string& name, std::size_t first_line = 1);
    /// Queues what came from a person's keyboard at one time. A lone key goes in as soon as there is room;
    /// several are a paste, and wait until the guest listens; control-C goes ahead of all, and drops none.
    /// False if the keyboard lacks one of them, which is left out.
    bool type_live(std::string_view text);

    /// Asked for more whenever the guest waits and the queue is empty.
    void set_source(std::function<void()> source) { source_ = std::move(source); }

    /// Runs to the next instant at which a key could go in, or to `end` if that is sooner.
    void advance(Time end = never);

    [[nodiscard]] bool can_type() const { return watch_.is_connected(); }
    [[nodiscard]] std::size_t keys_queued() const { return queue_.size(); }
    void drop_keys() { queue_.clear(); }
    [[nodiscard]] bool has_keys() const { return !queue_.empty() || interrupting_; }
    /// All has been typed, and the guest wants more.
    [[nodiscard]] bool is_at_prompt() const { return !has_keys() && watch_.is_waiting(); }
    /// And has for a second.
    [[nodiscard]] bool is_idle() const { return !has_keys() && watch_.is_idle(); }
    /// Every CPU has halted, and the last character has been printed.
    [[nodiscard]] bool is_halted() const;

private:
    enum class Patience : std::uint8_t { until_room, until_listening, until_waiting };
    struct Key {
        std::uint8_t code;
        Patience patience;
        /// The RETURN at the end of a line that is not empty. It waits for any line feed to be printed.
        bool may_be_answered = false;
    };

    [[nodiscard]] Console& console(const std::string& name) const;
    [[nodiscard]] bool may_go(const Key& key) const;
    void offer_key();
    void press(std::uint8_t code);

    Machine& machine_;
    ConsoleWatch watch_;
    std::function<void()> source_;
    std::deque<Key> queue_;
    char32_t last_pasted_ = 0;  // A paste may come in pieces. Zero after a key that came alone.
    bool interrupting_ = false;
    std::int64_t lines_at_last_key_ = 0;
};

}  // namespace sprocket
