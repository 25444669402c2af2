#include "cpu/pdp15/instruction_table.hpp"

#include "cpu/pdp15/flow.hpp"
#include "cpu/pdp15/registers.hpp"

namespace sprocket::pdp15 {
namespace {

struct Named {
    std::string_view name;
    Word word;
};

constexpr std::array<std::string_view, 13> memory_references{"CAL", "DAC", "JMS", "DZM", "LAC", "XOR", "ADD",
                                                             "TAD", "XCT", "ISZ", "AND", "SAD", "JMP"};

// clang-format off
/// In the order in which they act, and each before any that is a part of it.
constexpr auto microinstructions = std::to_array<Named>({
    {"SPA", 0741100}, {"SNA", 0741200}, {"SZL", 0741400}, {"SKP", 0741000},
    {"SMA", 0740100}, {"SZA", 0740200}, {"SNL", 0740400},
    {"CLA", 0750000}, {"CLL", 0744000}, {"CMA", 0740001}, {"CML", 0740002}, {"OAS", 0740004},
    {"SWHA", 0742030}, {"IAC", 0740030}, {"RTL", 0742010}, {"RTR", 0742020}, {"RAL", 0740010}, {"RAR", 0740020},
    {"HLT", 0740040},
});

/// The usual name of each comes first.
constexpr auto whole_words = std::to_array<Named>({
    {"NOP", 0740000}, {"TCA", 0740031}, {"STL", 0744002}, {"RCL", 0744010}, {"RCR", 0744020}, {"CLC", 0750001},
    {"LAS", 0750004}, {"GLK", 0750010},
    {"OPR", 0740000}, {"XX", 0740040}, {"SML", 0740400}, {"SPL", 0741400}, {"CCL", 0744002}, {"LAT", 0750004},
    // The index group
    {"PAX", 0721000}, {"PAL", 0722000}, {"PXA", 0724000}, {"PXL", 0726000}, {"PLA", 0730000}, {"PLX", 0731000},
    {"CLAC", 0734000}, {"CLX", 0735000}, {"CLLR", 0736000},
    // The EAE
    {"EAE", 0640000}, {"OSC", 0640001}, {"OMQ", 0640002}, {"CMQ", 0640004}, {"LACS", 0641001}, {"LACQ", 0641002},
    {"ABS", 0644000}, {"CLQ", 0650000}, {"LMQ", 0652000}, {"GSM", 0664000}, {"MUL", 0653122}, {"MULS", 0657122},
    {"DIV", 0640323}, {"DIVS", 0644323}, {"IDIV", 0653323}, {"IDIVS", 0657323}, {"FRDIV", 0650323},
    {"FRDIVS", 0654323}, {"NORM", 0640444}, {"NORMS", 0660444},
    // The processor's IOTs
    {"IOF", 0700002}, {"ION", 0700042}, {"IORS", 0700314}, {"CAF", 0703302}, {"DBK", 0703304}, {"DBR", 0703344},
    {"PFSF", 0703201}, {"TTS", 0703301}, {"SPCO", 0703341}, {"SKP15", 0707741}, {"SK15", 0707741},
    {"RES", 0707742}, {"SBA", 0707761}, {"DBA", 0707762}, {"EBA", 0707764},
    {"SPI", 0705501}, {"ISA", 0705504}, {"RPL", 0705512}, {"ENB", 0705521}, {"INH", 0705522},
    {"MPSK", 0701701}, {"MPCV", 0701702}, {"MPLD", 0701704}, {"MPSNE", 0701741}, {"MPEU", 0701742},
    {"MPCNE", 0701744},
    // Clock, paper tape and teletype
    {"CLSF", 0700001}, {"CLOF", 0700004}, {"CLON", 0700044},
    {"RSF", 0700101}, {"RCF", 0700102}, {"RSA", 0700104}, {"RRB", 0700112}, {"RSB", 0700144},
    {"PSF", 0700201}, {"PCF", 0700202}, {"PSA", 0700204}, {"PSB", 0700244},
    {"KSF", 0700301}, {"KRB", 0700312}, {"KRS", 0700332}, {"TSF", 0700401}, {"TCF", 0700402}, {"TLS", 0700406},
    // VP15A
    {"CXB", 0700502}, {"LXB", 0700504}, {"SDDF", 0700521}, {"LXDNS", 0700544}, {"LXBD", 0700564},
    {"CYB", 0700602}, {"LYB", 0700604}, {"LYDNS", 0700644}, {"LYBD", 0700664}, {"CDDF", 0700722}, {"EST", 0700724},
    // LP15
    {"LPSF", 0706501}, {"LPPM", 0706521}, {"LPP1", 0706541}, {"LPEI", 0706544}, {"LPRS", 0706552},
    {"LPDI", 0706561}, {"LPCD", 0706621}, {"LPCF", 0706641},
    // RF15
    {"DSSF", 0707001}, {"DRBR", 0707002}, {"DLBR", 0707004}, {"DSCC", 0707021}, {"DRAL", 0707022},
    {"DLAL", 0707024}, {"DSCF", 0707041}, {"DSFX", 0707042}, {"DSCN", 0707044}, {"DRAH", 0707062},
    {"DLAH", 0707064}, {"DLOK", 0707202}, {"DSCD", 0707242}, {"DSRS", 0707262},
    // TC15
    {"DTCA", 0707541}, {"DTXA", 0707544}, {"DTLA", 0707545}, {"DTRA", 0707552}, {"DTEF", 0707561},
    {"DTRB", 0707572}, {"DTDF", 0707601},
});

constexpr auto shifts = std::to_array<Named>({
    {"LRS", 0640500}, {"LRSS", 0660500}, {"LLS", 0640600}, {"LLSS", 0660600}, {"ALS", 0640700}, {"ALSS", 0660700},
});
constexpr auto additions = std::to_array<Named>({{"AAC", 0723000}, {"AXS", 0725000}, {"AXR", 0737000}});
// clang-format on

Form with_number(Named named, unsigned bits, std::int64_t least, std::int64_t most) {
    return {std::string(named.name),
            "{}",
            {named.word},
            {{.slices = {{0, 0, bits}}, .least = least, .most = most}}};
}

void add_memory_references(std::vector<Form>& forms, unsigned field_bits) {
    const Operand in_page{.slices = {{0, 0, field_bits}},
                          .style = Operand::Style::address,
                          .most = low_bits(field_bits),
                          .origin = Operand::Origin::page};
    const Operand auto_increment{
        .slices = {{0, 0, 3}}, .style = Operand::Style::address, .most = 7, .bias = 010};
    forms.push_back({"CAL", "", {0}});
    for (Word opcode = 0; opcode < memory_references.size(); ++opcode) {
        const std::string name(memory_references[opcode]);
        for (const Word index : {Word{0}, index_bit}) {
            if (index == 0 || index > low_bits(field_bits)) {
                const std::string syntax = index != 0 ? "{},X" : "{}";
                const Word word = opcode << 14 | index;
                forms.push_back({name, syntax, {word}, {in_page}});
                forms.push_back({name + '*', syntax, {word | indirect_bit | 010}, {auto_increment}});
                forms.push_back({name + '*', syntax, {word | indirect_bit}, {in_page}});
            }
        }
    }
}

/// An operate instruction with no name of its own, as "SZA!CLA".
std::optional<std::string> join_microinstructions(Word word) {
    constexpr Word operate = 0740000;
    if ((word & ~bank_mask) != operate) {
        return std::nullopt;
    }
    std::string text;
    Word made = operate;
    for (const auto& [name, part] : microinstructions) {
        if ((word & part) == part && (made | part) != made) {
            text += (text.empty() ? "" : "!") + std::string(name);
            made |= part;
        }
    }
    return made == word ? std::optional(text) : std::nullopt;
}

InstructionSet table_for(unsigned field_bits) {
    InstructionSet set{.name = "pdp15",
                       .word_bits = word_bits,
                       .address_bits = address_bits,
                       .radix = 8,
                       .notation = Notation::dec,
                       .forms = {},
                       .flow_of = field_bits == 12 ? flow_in_page_mode : flow_in_bank_mode,
                       .spell_combination = join_microinstructions};
    add_memory_references(set.forms, field_bits);
    for (const std::span<const Named> list :
         {std::span<const Named>(microinstructions), std::span<const Named>(whole_words)}) {
        for (const auto& [name, word] : list) {
            set.forms.push_back({std::string(name), "", {word}});
        }
    }
    for (const Named& shift : shifts) {
        set.forms.push_back(with_number(shift, 6, 0, 077));
    }
    for (const Named& addition : additions) {
        set.forms.push_back(with_number(addition, 9, -0400, 0377));
    }
    set.forms.push_back(with_number({"LAW", 0760000}, 13, -010000, 07777));
    set.forms.push_back(with_number({"IOT", 0700000}, 12, 0, 07777));
    return set;
}

}  // namespace

InstructionSet instruction_table() {
    InstructionSet set = table_for(12);
    set.other_modes.push_back(table_for(13));
    return set;
}

}  // namespace sprocket::pdp15
