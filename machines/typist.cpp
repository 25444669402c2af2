#include "machines/typist.hpp"

#include <utility>

#include "core/error.hpp"
#include "devices/media/text.hpp"

namespace sprocket {
namespace {

constexpr char32_t control_c = 3;

bool is_blank_key(std::uint8_t code) {
    return code == ' ' || code == '\t';
}

}  // namespace

Console& Typist::keyboard(const std::string& name) const {
    if (console_ == nullptr) {
        throw Error("{}: cannot be typed: {} has no console", name, machine_.name());
    }
    if (!watch_.is_connected()) {
        throw Error("{}: cannot be typed: no wire leads from the console's keyboard to a CPU's port", name);
    }
    return *console_;
}

std::uint8_t Typist::key_for(char32_t character, const std::string& name) const {
    const std::optional<std::uint8_t> code = keyboard(name).key_for(plain_form(character));
    if (!code) {
        throw Error("{}: the console has no key for {}", name, describe(character));
    }
    return *code;
}

void Typist::type(std::string_view text, const std::string& name, std::size_t first_line) {
    const Console& console = keyboard(name);
    std::vector<Key> keys;
    std::size_t line_number = first_line;
    while (!text.empty()) {
        std::string_view line = take_line(text);
        const std::size_t line_start = keys.size();
        while (!line.empty()) {
            const char32_t character = take_character(line);
            const std::optional<std::uint8_t> code = console.key_for(plain_form(character));
            if (!code || character == 0) {
                throw Error("{}:{}:{}: the console has no key for {}", name, line_number,
                            keys.size() - line_start + 1, describe(character));
            }
            keys.push_back({*code, Patience::until_waiting});
        }
        while (keys.size() > line_start && is_blank_key(keys.back().code)) {
            keys.pop_back();
        }
        keys.push_back({'\r', Patience::until_waiting, keys.size() > line_start});
        ++line_number;
    }
    queue_.insert(queue_.end(), keys.begin(), keys.end());
}

bool Typist::type_live(std::string_view text) {
    const Console& console = keyboard("the keyboard");
    const bool is_paste = text.size() > 1;
    const bool follows_closely =
        queue_.empty() || (watch_.is_scanned() && queue_.back().patience == Patience::until_room);
    const Patience patience = is_paste || !follows_closely ? Patience::until_listening : Patience::until_room;
    bool has_all = true;
    while (!text.empty()) {
        const char32_t character = plain_form(take_character(text));
        const char32_t pasted_before = std::exchange(last_pasted_, is_paste ? character : 0);
        if (character == control_c) {
            urgent_ = {control_c};
        } else if (character == '\r' || character == '\n') {
            const bool line_has_keys = pasted_before >= ' ' || pasted_before == '\t';
            if (character == '\r' || pasted_before != '\r') {
                queue_.push_back({'\r', line_has_keys ? Patience::until_waiting : patience, line_has_keys});
            }
        } else if (const std::optional<std::uint8_t> code = console.key_for(character)) {
            queue_.push_back({*code, patience});
        } else {
            has_all = false;
        }
    }
    return has_all;
}

void Typist::type_keys(std::string_view text, const std::string& name) {
    std::vector<Key> keys;
    for (bool line_has_keys = false; !text.empty();) {
        const char32_t character = take_character(text);
        const bool ends_line = character == '\n';
        keys.push_back({key_for(ends_line ? '\r' : character, name), Patience::until_waiting,
                        ends_line && line_has_keys});
        line_has_keys = keys.back().code != '\r';
    }
    queue_.insert(queue_.end(), keys.begin(), keys.end());
}

void Typist::press_now(char32_t character, const std::string& name) {
    urgent_.push_back(key_for(character, name));
    offer_key();
}

void Typist::look() {
    if (console_ != nullptr) {
        watch_.look();
        offer_key();
    }
}

bool Typist::may_go(const Key& key) const {
    switch (key.patience) {
        case Patience::until_room: return watch_.has_room();
        case Patience::until_listening: return watch_.is_listening();
        default: return watch_.is_waiting();
    }
}

void Typist::offer_key() {
    if (!urgent_.empty()) {
        if (console_->can_take_key()) {
            press(urgent_.front());
            urgent_.erase(urgent_.begin());
        }
        return;
    }
    while (!queue_.empty() && may_go(queue_.front())) {
        const Key key = queue_.front();
        queue_.pop_front();
        if (!key.may_be_answered || console_->lines_started() == lines_at_last_key_) {
            press(key.code);
            return;
        }
    }
}

void Typist::press(std::uint8_t code) {
    lines_at_last_key_ = console_->lines_started();
    console_->press(code, machine_.system().now());
    watch_.restart();
}

void Typist::serialize(Archive archive) {
    constexpr std::uint8_t may_be_answered_bit = 4;
    Bytes codes;
    Bytes manners;
    for (const Key& key : queue_) {
        codes.push_back(key.code);
        manners.push_back(static_cast<std::uint8_t>(key.patience) |
                          (key.may_be_answered ? may_be_answered_bit : 0));
    }
    archive.field("keys", codes);
    archive.field("manners", manners);
    if (manners.size() != codes.size()) {
        archive.refuse("manners");
    }
    queue_.resize(codes.size());
    for (std::size_t index = 0; index < codes.size(); ++index) {
        queue_[index] = {codes[index], static_cast<Patience>(manners[index] % may_be_answered_bit),
                         (manners[index] & may_be_answered_bit) != 0};
    }
    archive.field("urgent_keys", urgent_);
    archive.field("last_pasted", last_pasted_);
    archive.field("lines_at_last_key", lines_at_last_key_);
    watch_.serialize(archive);
}

}  // namespace sprocket
