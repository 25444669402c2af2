#pragma once

#include <utility>

#include "toolchain/compiler/lowering.hpp"
#include "toolchain/compiler/operators.hpp"

namespace sprocket::compiler {

/// Reads one translation unit into a program, and throws at its first fault. parser.cpp has the tokens and
/// scopes; each group of members below has a file of its own.
class Parser {
public:
    Parser(Program& program, Tokens tokens) : program_(program), tokens_(std::move(tokens)) {}

    void read_file();
    /// The condition of an #if, with its names replaced.
    [[nodiscard]] static bool holds(Tokens condition);

private:
    enum class Storage { none, is_typedef, is_extern, is_static, automatic };
    struct Specifiers {
        Type type;
        Storage storage = Storage::none;
    };
    struct Declarator {
        /// If it has no name, its text is empty.
        Token name;
        Type type;
        /// Of the function that it declares.
        std::vector<Token> parameter_names{};
    };
    /// A variable or function has a symbol, an enumerator has a value, and a typedef has neither.
    struct Meaning {
        Type type;
        Symbol* symbol = nullptr;
        Tree value{};
    };
    struct Scope {
        std::map<std::string, Meaning> names;
        std::map<std::string, Shape*> tags;
        std::vector<Symbol*> locals;
    };
    /// The values that an initialiser gives, by their offsets. A record's is its address.
    using Initials = std::map<std::int64_t, Expression>;
    /// A place in the walk through an aggregate that is being initialised.
    struct Position {
        Type type;
        std::int64_t offset = 0;
        std::int64_t index = 0;

        [[nodiscard]] bool is_past_end() const;
        [[nodiscard]] Position inner() const;
        void advance();
    };
    struct Selection {
        Type type;
        std::map<std::int64_t, Label> cases{};
        std::optional<Label> otherwise{};
    };
    struct NamedLabel {
        Label label = 0;
        Place first_use;
        bool is_defined = false;
    };
    /// The function being defined.
    struct Body {
        Symbol& symbol;
        Lowering code;
        Tree result_address{};
        std::vector<Label> breaks{};
        std::vector<Label> continues{};
        std::vector<Selection> selections{};
        std::map<std::string, NamedLabel> labels{};
    };

    // Tokens and scopes.
    [[nodiscard]] const Token& peek(std::size_t ahead = 0) const;
    const Token& take();
    bool accept(std::string_view word);
    const Token& expect(std::string_view word);
    const Token& expect_name(std::string_view wanted);
    [[nodiscard]] SourceError unexpected(std::string_view wanted) const;
    [[nodiscard]] static bool is_identifier(const Token& token);
    [[nodiscard]] const Meaning* find(const std::string& name) const;
    void declare(const Token& name, const Meaning& meaning);
    void close_scope(const Place& place);

    // Specifiers.
    [[nodiscard]] bool starts_declaration(const Token& token) const;
    Specifiers specifiers(bool may_have_storage);
    bool take_storage_class(Storage& storage, bool is_allowed);
    bool take_qualifier(bool& is_const);
    std::optional<Type> take_named_type();
    [[nodiscard]] Type basic_type(std::vector<std::string> words, const Place& place) const;
    Type tagged_type();
    void record_body(Shape& record);
    void member_declaration(Shape& record);
    void enumeration_body(Shape& enumeration);

    // Declarators.
    Declarator declarator(Type type);
    Declarator named_declarator(Type type);
    [[nodiscard]] bool is_at_inner_declarator() const;
    void skip_brackets();
    Declarator with_suffixes(Type type, const Token& name);
    [[nodiscard]] Type within_limit(Type type, const Place& place) const;
    Type array_of(Type element, std::int64_t count, const Place& place);
    std::int64_t array_count();
    /// Gives whether there are more, after "...".
    bool parameters(std::vector<Type>& types, std::vector<Token>& names);
    Type type_name();

    // Declarations.
    void declaration();
    void declare_one(Storage storage, const Declarator& declared);
    Symbol& declare_linked(Storage storage, const Declarator& declared);
    Symbol& declare_local(Symbol::Kind kind, const Token& name, Type type);
    void define_function(Symbol& symbol, const Declarator& declared);
    void declare_parameters(const Declarator& declared);
    Tree add_parameter(const Token& name, Type type);

    // Initialisers.
    void initialise_static(Symbol& symbol);
    void initialise_local(Symbol& symbol);
    Initials initialiser_of(Symbol& symbol);
    /// These give the number of elements, for an array whose size is not written.
    std::int64_t braced_initialiser(Type type, std::int64_t offset, Initials& initials);
    std::int64_t add_initial(Type type, std::int64_t offset, const Expression& value, Initials& initials);
    static void forget(Type type, std::int64_t offset, Initials& initials, const Place& place);
    void designators(std::vector<Position>& walk);
    static void designate_member(std::vector<Position>& walk, const Token& name);
    void initialise_next(std::vector<Position>& walk, Initials& initials);

    // Expressions.
    Expression expression();
    Expression assignment();
    Expression conditional();
    Expression binary(int least_precedence);
    Expression unary();
    [[nodiscard]] bool is_at_bracketed_type() const;
    Type bracketed_type();
    std::vector<Expression> arguments();
    Expression postfix(Expression operand);
    Expression primary();
    Expression identifier();
    Expression string_of(const std::vector<std::int64_t>& codes, const Place& place);
    Expression integer_constant(std::string_view purpose);

    // Statements.
    void block_items();
    void statement();
    void statement_labels();
    void case_label();
    NamedLabel& named_label(const Token& name);
    Tree bracketed_condition();
    void if_statement();
    void loop_body(Label next, Label end);
    void do_statement();
    void for_statement(const Place& place);
    void loop(const Place& place, const Tree& condition, const Tree& step);
    void switch_statement();
    void leaving_statement(const Token& keyword);
    void return_statement(const Token& keyword);
    [[nodiscard]] Lowering& code() { return body_->code; }

    Program& program_;
    Types& types_ = program_.types;
    const Folder& folder_ = program_.folder;
    Operators operators_{program_};
    Tokens tokens_;
    std::size_t position_ = 0;
    std::size_t depth_ = 0;
    std::vector<Scope> scopes_ = std::vector<Scope>(1);
    /// The names with linkage, wherever they were declared.
    std::map<std::string, Symbol*> linked_;
    std::map<std::vector<std::int64_t>, Symbol*> strings_;
    std::optional<Body> body_;
};

}  // namespace sprocket::compiler
