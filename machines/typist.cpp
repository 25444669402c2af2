#include "machines/typist.hpp"

#include <utility>

#include "core/error.hpp"
#include "devices/media/text.hpp"

namespace sprocket {
namespace {
constexpr char32_t control_c = 3;
}

Console& Typist::console(const std::string& name) const {
    if (machine_.console() == nullptr) {
        throw Error("{}: cannot be typed: {} has no console", name, machine_.name());
    }
    if (!watch_.is_connected()) {
        throw Error("{}: cannot be typed: no wire leads from the console's keyboard to a CPU's port", name);
    }
    return *machine_.console();
}

void Typist::type(std::string_view text, const std::string& name, std::size_t first_line) {
    const Console& keyboard = console(name);
    std::vector<Key> keys;
    std::size_t line_number = first_line;
    for (std::string_view line : lines_of(text)) {
        const std::size_t line_start = keys.size();
        while (!line.empty()) {
            const char32_t character = take_character(line);
            const std::optional<std::uint8_t> code = keyboard.key_for(plain_form(character));
            if (!code || character == 0) {
                throw Error("{}:{}:{}: the console has no key for {}", name, line_number,
                            keys.size() - line_start + 1, describe(character));
            }
            keys.push_back({*code, Patience::until_waiting});
        }
        while (keys.size() > line_start && keys.back().code == ' ') {
            keys.pop_back();
        }
        keys.push_back({'\r', Patience::until_waiting, keys.size() > line_start});
        ++line_number;
    }
    queue_.insert(queue_.end(), keys.begin(), keys.end());
}

bool Typist::type_live(std::string_view text) {
    const Console& keyboard = console("the keyboard");
    const bool is_paste = text.size() > 1;
    const Patience patience = is_paste || !queue_.empty() ? Patience::until_listening : Patience::until_room;
    bool has_all = true;
    while (!text.empty()) {
        const char32_t character = plain_form(take_character(text));
        const char32_t pasted_before = std::exchange(last_pasted_, is_paste ? character : 0);
        if (character == control_c) {
            interrupting_ = true;
        } else if (character == '\r' || character == '\n') {
            const bool line_has_keys = pasted_before >= ' ' || pasted_before == '\t';
            if (character == '\r' || pasted_before != '\r') {
                queue_.push_back({'\r', line_has_keys ? Patience::until_waiting : patience, line_has_keys});
            }
        } else if (const std::optional<std::uint8_t> code = keyboard.key_for(character)) {
            queue_.push_back({*code, patience});
        } else {
            has_all = false;
        }
    }
    return has_all;
}

void Typist::advance(Time end) {
    System& system = machine_.system();
    const Time next_look = system.now() - system.now() % PollMeter::period + PollMeter::period;
    system.run_until(std::min(next_look, end));
    if (system.now() == next_look && machine_.console() != nullptr) {
        watch_.look();
        offer_key();
    }
}

bool Typist::is_halted() const {
    return machine_.system().is_halted() && !machine_.system().is_transferring();
}

bool Typist::may_go(const Key& key) const {
    switch (key.patience) {
        case Patience::until_room: return watch_.has_room();
        case Patience::until_listening: return watch_.is_listening();
        default: return watch_.is_waiting();
    }
}

void Typist::offer_key() {
    if (interrupting_) {
        if (machine_.console()->can_take_key()) {
            interrupting_ = false;
            press(control_c);
        }
        return;
    }
    for (;;) {
        if (queue_.empty() && source_ && watch_.is_waiting()) {
            source_();
        }
        if (queue_.empty() || !may_go(queue_.front())) {
            return;
        }
        const Key key = queue_.front();
        queue_.pop_front();
        if (!key.may_be_answered || machine_.console()->lines_started() == lines_at_last_key_) {
            press(key.code);
            return;
        }
    }
}

void Typist::press(std::uint8_t code) {
    lines_at_last_key_ = machine_.console()->lines_started();
    machine_.console()->press(code, machine_.system().now());
    watch_.restart();
}

}  // namespace sprocket
