/* The binary interface between cdsat and its theory modules, for C11.
 *
 * Generated from the crate cdsat-abi: do not edit. Each function is documented under the same name
 * in cdsat-plugin-api. No function pointer may be null. An absent handle is CDSAT_NONE. */
#ifndef CDSAT_H
#define CDSAT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Initialisers for a cdsat_Str from a string literal, and for a slice from an array. */
#define CDSAT_STR(text) {text, sizeof(text) - 1}
#define CDSAT_SLICE(array) {array, sizeof(array) / sizeof((array)[0])}
/* The data of a slice or a string is aligned and never null, even if it is empty. */
#define CDSAT_EMPTY {(const void *)16, 0}
/* The literal with the other truth value. */
#define CDSAT_FLIP(literal) ((literal) ^ 1u)

#define CDSAT_MAGIC 0x444f4d5441534443u
#define CDSAT_ABI_VERSION 1u
#define CDSAT_ENTRY(name) cdsat_module_##name
#define CDSAT_NONE 0xffffffffu
#define CDSAT_TERM_FALSE 0x0u
#define CDSAT_TERM_TRUE 0x1u
#define CDSAT_VALUE_FALSE 0x0u
#define CDSAT_VALUE_TRUE 0x1u
#define CDSAT_LITERAL_TRUE 0x0u
#define CDSAT_LITERAL_FALSE 0x1u
#define CDSAT_SORT_BOOL 0x0u
#define CDSAT_SYMBOL_VALUE 0x0u
#define CDSAT_SYMBOL_NOT 0x1u
#define CDSAT_SYMBOL_AND 0x2u
#define CDSAT_SYMBOL_OR 0x3u
#define CDSAT_SYMBOL_EQUAL 0x4u
#define CDSAT_SYMBOL_ITE 0x5u
#define CDSAT_SYMBOL_DISTINCT 0x6u
#define CDSAT_CARDINALITY_UNKNOWN 0xfffffffffffffffdu
#define CDSAT_CARDINALITY_HUGE 0xfffffffffffffffeu
#define CDSAT_CARDINALITY_INFINITE 0xffffffffffffffffu
#define CDSAT_ORIGIN_CORE 0x0u
#define CDSAT_ORIGIN_DECLARED 0x1u
#define CDSAT_ORIGIN_OWN 0x2u
#define CDSAT_ORIGIN_FOREIGN 0x3u
#define CDSAT_OPTION_KIND_FLAG 0x0u
#define CDSAT_OPTION_KIND_INTEGER 0x1u
#define CDSAT_OPTION_KIND_TEXT 0x2u
#define CDSAT_NODE_KIND_LIST 0x0u
#define CDSAT_NODE_KIND_SYMBOL 0x1u
#define CDSAT_NODE_KIND_RESERVED 0x2u
#define CDSAT_NODE_KIND_KEYWORD 0x3u
#define CDSAT_NODE_KIND_NUMERAL 0x4u
#define CDSAT_NODE_KIND_LITERAL 0x5u
#define CDSAT_SATISFIABILITY_UNKNOWN 0x0u
#define CDSAT_SATISFIABILITY_SAT 0x1u
#define CDSAT_SATISFIABILITY_UNSAT 0x2u
#define CDSAT_SATISFIABILITY_OUT_OF_BUDGET 0x3u
#define CDSAT_SUBSOLVER_TABLE_MAX_DEPTH 0x4u
#define CDSAT_DEFINITION_SORT_CODE 0xffffffffu
#define CDSAT_VALUE_FORM_NUMBER 0x1u
#define CDSAT_VALUE_FORM_BITS 0x2u
#define CDSAT_VALUE_FORM_ENTRIES 0x3u
#define CDSAT_VALUE_FORM_CONSTRUCTED 0x4u
#define CDSAT_SYMBOL_FLAGS_HIDDEN (1u << 0)
#define CDSAT_SYMBOL_FLAGS_OVERLOADED (1u << 1)
#define CDSAT_SYMBOL_FLAGS_CONGRUENT (1u << 2)
#define CDSAT_SYMBOL_FLAGS_UNINTERPRETED (1u << 3)
#define CDSAT_SYMBOL_FLAGS_ASSOCIATIVE (1u << 4)
#define CDSAT_SYMBOL_FLAGS_ASCRIBED (1u << 5)
#define CDSAT_SYMBOL_FLAGS_DEFINED (1u << 6)
#define CDSAT_SYMBOL_FLAGS_PREFIX (1u << 7)
#define CDSAT_LITERAL_FORMS_NUMERAL (1u << 0)
#define CDSAT_LITERAL_FORMS_DECIMAL (1u << 1)
#define CDSAT_LITERAL_FORMS_HEXADECIMAL (1u << 2)
#define CDSAT_LITERAL_FORMS_BINARY (1u << 3)
#define CDSAT_LITERAL_FORMS_STRING (1u << 4)
#define CDSAT_LITERAL_FORMS_SYMBOL (1u << 5)
#define CDSAT_CAPABILITIES_OWNS_DECLARED (1u << 0)
#define CDSAT_CAPABILITIES_DECIDES_EQUALITY (1u << 1)
#define CDSAT_CAPABILITIES_LEADS (1u << 2)
#define CDSAT_CAPABILITIES_KNOWS_EVERY_SORT (1u << 3)
#define CDSAT_CAPABILITIES_NEEDS_MODEL_FIRST (1u << 4)
#define CDSAT_CAPABILITIES_HOLDS_BOUNDS (1u << 5)
#define CDSAT_CAPABILITIES_DECIDES_ITE (1u << 6)
#define CDSAT_CAPABILITIES_STARTS_PROGRAMS (1u << 7)
#define CDSAT_CAPABILITIES_DECIDES_CONGRUENCE (1u << 8)
#define CDSAT_CAPABILITIES_QUANTIFIES (1u << 9)
#define CDSAT_CAPABILITIES_SKIPS_IRRELEVANT (1u << 10)
#define CDSAT_CARE_TABLE_NAME "care/1"
#define CDSAT_PROOF_TABLE_NAME "proofs/1"
#define CDSAT_OPTIONAL_TABLE_NAME "optional/1"
#define CDSAT_CONFIGURE_TABLE_NAME "configure/1"
#define CDSAT_CALL_TABLE_NAME "call/1"
#define CDSAT_QUANTIFIER_TABLE_NAME "quantifiers/1"
#define CDSAT_DEFINITION_TABLE_NAME "definitions/1"
#define CDSAT_SYNTAX_TABLE_NAME "syntax/1"
#define CDSAT_MERGE_TABLE_NAME "merges/1"
#define CDSAT_DEEPENING_TABLE_NAME "deepening/1"
#define CDSAT_LEMMA_TABLE_NAME "lemmas/1"
#define CDSAT_CIRCUIT_TABLE_NAME "circuits/1"
#define CDSAT_SUBSOLVER_TABLE_NAME "subsolvers/1"
#define CDSAT_SIZE_TABLE_NAME "sizes/1"
#define CDSAT_SETTING_TABLE_NAME "settings/1"
#define CDSAT_PREAMBLE_TABLE_NAME "preamble/1"
#define CDSAT_NAME_TABLE_NAME "names/1"
#define CDSAT_VALUE_TABLE_NAME "values/1"
#define CDSAT_DESCRIPTION_TABLE_NAME "descriptions/1"
#define CDSAT_EQUALITY_TABLE_NAME "equality/1"
#define CDSAT_SORT_TABLE_NAME "sorts/1"
#define CDSAT_CANDIDATE_TABLE_NAME "candidate/1"
#define CDSAT_REQUIREMENTS_NAME "requirements/1"
#define CDSAT_RELEVANCY_TABLE_NAME "relevancy/1"
#define CDSAT_HINT_TABLE_NAME "hints/1"
#define CDSAT_FINDING_TABLE_NAME "findings/1"

typedef struct cdsat_Str {
    const char *data;
    size_t length;
} cdsat_Str;

typedef uint32_t cdsat_Capabilities;

typedef struct cdsat_StrSlice {
    const cdsat_Str *data;
    size_t length;
} cdsat_StrSlice;

typedef struct cdsat_Basis {
    cdsat_StrSlice symbols;
    bool declared;
    bool finite;
} cdsat_Basis;

typedef uint32_t cdsat_OptionKind;

typedef struct cdsat_OptionValue {
    int64_t number;
    cdsat_Str text;
} cdsat_OptionValue;

typedef struct cdsat_OptionDeclaration {
    cdsat_Str name;
    cdsat_Str help;
    cdsat_OptionKind kind;
    cdsat_OptionValue default_;
    int64_t minimum;
    int64_t maximum;
} cdsat_OptionDeclaration;

typedef struct cdsat_OptionDeclarationSlice {
    const cdsat_OptionDeclaration *data;
    size_t length;
} cdsat_OptionDeclarationSlice;

typedef struct cdsat_ModuleDeclaration {
    cdsat_Str name;
    cdsat_Str summary;
    cdsat_Capabilities capabilities;
    cdsat_Basis basis;
    cdsat_StrSlice rules;
    cdsat_OptionDeclarationSlice options;
} cdsat_ModuleDeclaration;

typedef struct cdsat_SortDeclaration {
    cdsat_Str name;
    uint32_t indices;
    uint32_t parameters;
} cdsat_SortDeclaration;

typedef struct cdsat_SortDeclarationSlice {
    const cdsat_SortDeclaration *data;
    size_t length;
} cdsat_SortDeclarationSlice;

typedef uint32_t cdsat_SymbolFlags;

typedef struct cdsat_SymbolDeclaration {
    cdsat_Str name;
    uint32_t indices;
    cdsat_SymbolFlags flags;
} cdsat_SymbolDeclaration;

typedef struct cdsat_SymbolDeclarationSlice {
    const cdsat_SymbolDeclaration *data;
    size_t length;
} cdsat_SymbolDeclarationSlice;

typedef uint32_t cdsat_LiteralForms;

typedef struct cdsat_SharedPredicate {
    cdsat_Str name;
    uint32_t arity;
    cdsat_Str interprets;
} cdsat_SharedPredicate;

typedef struct cdsat_SharedPredicateSlice {
    const cdsat_SharedPredicate *data;
    size_t length;
} cdsat_SharedPredicateSlice;

typedef struct cdsat_SignatureDeclaration {
    cdsat_Str name;
    cdsat_SortDeclarationSlice sorts;
    cdsat_SymbolDeclarationSlice symbols;
    cdsat_LiteralForms literals;
    cdsat_SharedPredicateSlice shared_predicates;
} cdsat_SignatureDeclaration;

typedef uint32_t cdsat_Term;

typedef struct cdsat_TermSlice {
    const cdsat_Term *data;
    size_t length;
} cdsat_TermSlice;

typedef uint32_t cdsat_Symbol;

typedef uint32_t cdsat_Sort;

typedef uint8_t cdsat_Origin;

typedef struct cdsat_TermView {
    cdsat_TermSlice arguments;
    cdsat_Symbol symbol;
    cdsat_Sort sort;
    uint32_t code;
    cdsat_Origin origin;
    bool uninterpreted;
    bool eliminable;
} cdsat_TermView;

typedef struct cdsat_WordSlice {
    const uint32_t *data;
    size_t length;
} cdsat_WordSlice;

typedef uint32_t cdsat_Value;

typedef struct cdsat_SortSlice {
    const cdsat_Sort *data;
    size_t length;
} cdsat_SortSlice;

typedef struct cdsat_SortView {
    cdsat_WordSlice indices;
    cdsat_SortSlice parameters;
    uint32_t code;
    cdsat_Origin origin;
} cdsat_SortView;

typedef uint64_t cdsat_Cardinality;

typedef struct cdsat_ValueSlice {
    const cdsat_Value *data;
    size_t length;
} cdsat_ValueSlice;

typedef struct cdsat_Pair {
    cdsat_Term first;
    cdsat_Term second;
} cdsat_Pair;

typedef struct cdsat_PairSlice {
    const cdsat_Pair *data;
    size_t length;
} cdsat_PairSlice;

typedef struct cdsat_Bounds {
    uint64_t least;
    uint64_t most;
} cdsat_Bounds;

typedef struct cdsat_TermTable {
    cdsat_TermView (*view)(void *, cdsat_Term);
    cdsat_WordSlice (*indices)(void *, cdsat_Symbol);
    cdsat_WordSlice (*words)(void *, cdsat_Value);
    cdsat_SortView (*view_sort)(void *, cdsat_Sort);
    cdsat_Cardinality (*cardinality)(void *, cdsat_Sort);
    cdsat_Sort (*own_sort)(void *, uint32_t, cdsat_WordSlice, cdsat_SortSlice);
    cdsat_Sort (*named_sort)(void *, cdsat_Str, cdsat_WordSlice, cdsat_SortSlice);
    cdsat_Sort (*fresh_sort)(void *);
    cdsat_Symbol (*own_symbol)(void *, uint32_t, cdsat_WordSlice);
    cdsat_Symbol (*fresh_symbol)(void *, cdsat_SortSlice, cdsat_Sort);
    cdsat_Term (*apply)(void *, cdsat_Symbol, cdsat_TermSlice, cdsat_Sort, bool);
    cdsat_Term (*apply_named)(void *, cdsat_Str, cdsat_WordSlice, cdsat_TermSlice, cdsat_Sort);
    cdsat_Term (*literal_value)(void *, cdsat_LiteralForms, cdsat_Str);
    cdsat_Term (*coerce)(void *, cdsat_Term, cdsat_Sort);
    cdsat_Value (*value)(void *, cdsat_Sort, cdsat_WordSlice, cdsat_ValueSlice);
    cdsat_Value (*default_value)(void *, cdsat_Sort);
    cdsat_ValueSlice (*enumerate)(void *, cdsat_Sort, uint32_t);
    cdsat_Term (*spell)(void *, cdsat_Value);
    cdsat_Str (*interpreter)(void *, cdsat_Str, cdsat_SortSlice);
    cdsat_ValueSlice (*solutions)(void *, cdsat_Str, cdsat_Sort, cdsat_ValueSlice, uint32_t, cdsat_Cardinality *);
    cdsat_PairSlice (*points)(void *, cdsat_Symbol);
    cdsat_Bounds (*bounds)(void *, cdsat_Sort);
    void (*emit)(void *, cdsat_ValueSlice);
    cdsat_Str (*show)(void *, cdsat_Term);
    cdsat_Str (*show_sort)(void *, cdsat_Sort);
    void (*write)(void *, cdsat_Str);
    void (*fault)(void *, cdsat_Str);
    const void *(*extension)(void *, cdsat_Str);
} cdsat_TermTable;

typedef struct cdsat_TermHost {
    void *context;
    const cdsat_TermTable *table;
} cdsat_TermHost;

typedef struct cdsat_BoolSlice {
    const bool *data;
    size_t length;
} cdsat_BoolSlice;

typedef struct cdsat_SignatureTable {
    cdsat_SignatureDeclaration declaration;
    cdsat_Term (*literal)(cdsat_TermHost, cdsat_LiteralForms, cdsat_Str, cdsat_WordSlice, cdsat_Sort);
    bool (*check_sort)(cdsat_TermHost, uint32_t, cdsat_WordSlice, cdsat_SortSlice);
    cdsat_Cardinality (*cardinality)(cdsat_TermHost, cdsat_Sort);
    cdsat_Term (*build)(cdsat_TermHost, uint32_t, cdsat_WordSlice, cdsat_TermSlice, cdsat_Sort);
    cdsat_Term (*coerce)(cdsat_TermHost, cdsat_Term, cdsat_Sort);
    cdsat_Term (*rewrite)(cdsat_TermHost, cdsat_Term);
    cdsat_Pair (*solve)(cdsat_TermHost, cdsat_Term);
    cdsat_Term (*invert)(cdsat_TermHost, cdsat_Term, uint32_t, cdsat_Term);
    cdsat_Term (*invert_together)(cdsat_TermHost, cdsat_Term, cdsat_BoolSlice, uint32_t, cdsat_Term);
    cdsat_Term (*under)(cdsat_TermHost, cdsat_Term, bool, cdsat_Term);
    cdsat_Term (*evaluate)(cdsat_TermHost, cdsat_Term, cdsat_ValueSlice);
    cdsat_Value (*default_value)(cdsat_TermHost, cdsat_Sort);
    void (*enumerate)(cdsat_TermHost, cdsat_Sort, uint32_t);
    cdsat_Term (*spell)(cdsat_TermHost, cdsat_Value);
    cdsat_Term (*interpret)(cdsat_TermHost, cdsat_Str, cdsat_TermSlice);
    cdsat_Cardinality (*solutions)(cdsat_TermHost, cdsat_Str, cdsat_Sort, cdsat_ValueSlice, uint32_t);
    void (*print_value)(cdsat_TermHost, cdsat_Value);
} cdsat_SignatureTable;

typedef struct cdsat_OptionValueSlice {
    const cdsat_OptionValue *data;
    size_t length;
} cdsat_OptionValueSlice;

typedef struct cdsat_Setup {
    cdsat_OptionValueSlice options;
    uint64_t seed;
    bool model_first;
} cdsat_Setup;

typedef struct cdsat_TrailView {
    const int8_t *truth;
    size_t literals;
    uint32_t level;
} cdsat_TrailView;

typedef uint32_t cdsat_Literal;

typedef struct cdsat_LiteralSlice {
    const cdsat_Literal *data;
    size_t length;
} cdsat_LiteralSlice;

typedef uint32_t cdsat_Rule;

typedef struct cdsat_SearchTable {
    cdsat_TrailView (*trail)(void *);
    cdsat_Literal (*literal)(void *, cdsat_Term);
    cdsat_Literal (*existing_literal)(void *, cdsat_Term);
    cdsat_Literal (*equality)(void *, cdsat_Term, cdsat_Term);
    cdsat_Literal (*offer)(void *, cdsat_Term);
    void (*watch)(void *, cdsat_Literal, bool);
    void (*relate)(void *, cdsat_Literal, cdsat_LiteralSlice);
    cdsat_Term (*term_of)(void *, cdsat_Literal);
    cdsat_Value (*value_of)(void *, cdsat_Literal);
    uint32_t (*level_of)(void *, cdsat_Literal);
    void (*imply)(void *, cdsat_Literal, uint32_t, cdsat_Rule);
    void (*deduce)(void *, cdsat_Literal, cdsat_LiteralSlice, cdsat_Rule);
    void (*conflict)(void *, cdsat_LiteralSlice, cdsat_Rule);
    void (*lemma)(void *, cdsat_LiteralSlice, cdsat_Rule, bool);
    cdsat_Literal (*auxiliary)(void *, cdsat_Term, bool);
    void (*definition)(void *, cdsat_LiteralSlice, cdsat_Rule);
    void (*split)(void *, cdsat_Literal, cdsat_Rule);
    void (*restrict_)(void *, cdsat_Term, cdsat_Rule);
    void (*give_up)(void *, cdsat_Str);
    bool (*should_stop)(void *, uint32_t);
    cdsat_Term (*representative)(void *, cdsat_Term);
    cdsat_LiteralSlice (*explain_equal)(void *, cdsat_Term, cdsat_Term);
    cdsat_TermSlice (*shared_terms)(void *);
    void (*share)(void *, cdsat_Term);
    bool (*is_needed)(void *, cdsat_Term);
    void (*close_sort)(void *, cdsat_Sort);
    cdsat_Value (*model_value)(void *, cdsat_Term);
    void (*define_entry)(void *, cdsat_Symbol, cdsat_ValueSlice, cdsat_Value);
} cdsat_SearchTable;

typedef struct cdsat_SearchHost {
    cdsat_TermHost terms;
    void *context;
    const cdsat_SearchTable *table;
    cdsat_TrailView trail;
} cdsat_SearchHost;

typedef struct cdsat_Counter {
    cdsat_Str name;
    uint64_t count;
} cdsat_Counter;

typedef struct cdsat_CounterSlice {
    const cdsat_Counter *data;
    size_t length;
} cdsat_CounterSlice;

typedef struct cdsat_TheoryTable {
    bool (*accepts)(cdsat_TermHost, cdsat_Term);
    void *(*create)(cdsat_TermHost, cdsat_Setup);
    void (*destroy)(void *);
    void (*inspect)(void *, const cdsat_SearchHost *, cdsat_TermSlice, size_t);
    cdsat_Term (*define)(void *, const cdsat_SearchHost *, cdsat_Term);
    void (*register_)(void *, const cdsat_SearchHost *, cdsat_Term);
    void (*propagate)(void *, const cdsat_SearchHost *, cdsat_LiteralSlice);
    cdsat_LiteralSlice (*explain)(void *, const cdsat_SearchHost *, cdsat_Literal, uint32_t);
    void (*backtrack)(void *, cdsat_TermHost, uint32_t);
    int8_t (*suggest_phase)(void *, cdsat_TermHost, cdsat_Literal);
    cdsat_Value (*decide)(void *, const cdsat_SearchHost *, cdsat_Term, cdsat_Value);
    void (*restart)(void *, const cdsat_SearchHost *);
    void (*final_check)(void *, const cdsat_SearchHost *);
    cdsat_ValueSlice (*assign_values)(void *, const cdsat_SearchHost *, cdsat_Sort, cdsat_TermSlice);
    void (*finish_model)(void *, const cdsat_SearchHost *);
    bool (*in_basis)(void *, cdsat_TermHost, cdsat_Term);
    cdsat_CounterSlice (*statistics)(void *);
} cdsat_TheoryTable;

typedef struct cdsat_ModuleTable {
    cdsat_ModuleDeclaration declaration;
    cdsat_SignatureTable signature;
    cdsat_TheoryTable theory;
    const void *(*extension)(cdsat_Str);
} cdsat_ModuleTable;

typedef struct cdsat_CareTable {
    cdsat_PairSlice (*care)(void *, const cdsat_SearchHost *);
    void (*agree)(void *, const cdsat_SearchHost *, cdsat_PairSlice);
} cdsat_CareTable;

typedef struct cdsat_ProofStep {
    cdsat_Term left;
    cdsat_Term middle;
    cdsat_Term right;
} cdsat_ProofStep;

typedef struct cdsat_ProofStepSlice {
    const cdsat_ProofStep *data;
    size_t length;
} cdsat_ProofStepSlice;

typedef struct cdsat_ProofTable {
    cdsat_ProofStepSlice (*proof_steps)(void *);
} cdsat_ProofTable;

typedef struct cdsat_OptionalTable {
    cdsat_Literal (*optional_literal)(void *, cdsat_Term);
} cdsat_OptionalTable;

typedef struct cdsat_Refusal {
    uint32_t option;
    cdsat_Str cause;
} cdsat_Refusal;

typedef struct cdsat_ConfigureTable {
    const cdsat_SignatureDeclaration *(*configure)(cdsat_OptionValueSlice, cdsat_Refusal *);
} cdsat_ConfigureTable;

typedef struct cdsat_CallTable {
    cdsat_Str (*language)(void *);
    bool (*is_stopped)(void *);
} cdsat_CallTable;

typedef struct cdsat_QuantifierTable {
    cdsat_SortSlice (*bound_sorts)(void *, cdsat_Term);
    cdsat_Term (*instance)(void *, cdsat_Term, cdsat_TermSlice, bool);
    cdsat_TermSlice (*pattern)(void *, cdsat_Term, uint32_t, cdsat_TermSlice);
    void (*vouch)(void *, cdsat_Term, cdsat_ValueSlice, cdsat_ValueSlice);
    void (*leave_open)(void *, cdsat_Symbol);
} cdsat_QuantifierTable;

typedef uint32_t cdsat_Definition;

typedef struct cdsat_DefinitionView {
    cdsat_WordSlice words;
    cdsat_SortSlice sorts;
    cdsat_TermSlice terms;
} cdsat_DefinitionView;

typedef struct cdsat_DefinitionTable {
    cdsat_DefinitionView (*view)(void *, cdsat_Definition);
    cdsat_SortSlice (*components)(void *, cdsat_Sort);
    cdsat_Term (*parameter)(void *, cdsat_Sort);
    cdsat_Term (*instantiate)(void *, cdsat_Term, cdsat_TermSlice, cdsat_TermSlice, bool);
} cdsat_DefinitionTable;

typedef uint32_t cdsat_NodeKind;

typedef struct cdsat_NodeView {
    cdsat_Str text;
    uint32_t size;
    cdsat_NodeKind kind;
} cdsat_NodeView;

typedef struct cdsat_ScriptTable {
    cdsat_NodeView (*view)(void *, uint32_t);
    void (*refuse)(void *, uint32_t, cdsat_Str);
    cdsat_Sort (*sort)(void *, uint32_t);
    cdsat_Term (*term)(void *, uint32_t, cdsat_Sort);
    bool (*bind)(void *, uint32_t, cdsat_Term);
    cdsat_Sort (*bind_sort)(void *, uint32_t, cdsat_Sort);
    void (*unbind)(void *);
    cdsat_Definition (*new_definition)(void *);
    bool (*name_sort)(void *, uint32_t, cdsat_Definition, uint32_t);
    bool (*name_operator)(void *, uint32_t, uint32_t, cdsat_WordSlice, bool);
    void (*complete)(void *, cdsat_Definition, cdsat_DefinitionView);
    cdsat_WordSlice (*indices_of)(void *, uint32_t, cdsat_Definition);
} cdsat_ScriptTable;

typedef struct cdsat_ScriptHost {
    cdsat_TermHost terms;
    void *context;
    const cdsat_ScriptTable *table;
} cdsat_ScriptHost;

typedef struct cdsat_FormStep {
    cdsat_Term result;
    uint32_t node;
} cdsat_FormStep;

typedef struct cdsat_SyntaxTable {
    cdsat_StrSlice commands;
    cdsat_StrSlice forms;
    cdsat_Str sample;
    void (*command)(const cdsat_ScriptHost *, uint32_t);
    cdsat_FormStep (*form)(const cdsat_ScriptHost *, uint32_t, cdsat_TermSlice);
} cdsat_SyntaxTable;

typedef struct cdsat_MergeTable {
    void (*follow)(void *, cdsat_Sort);
    cdsat_PairSlice (*merges)(void *);
} cdsat_MergeTable;

typedef struct cdsat_DeepeningTable {
    void (*decide_first)(void *, cdsat_Literal);
} cdsat_DeepeningTable;

typedef struct cdsat_LemmaTable {
    void (*lemma_while_needed)(void *, cdsat_LiteralSlice, cdsat_Rule);
} cdsat_LemmaTable;

typedef struct cdsat_CircuitTable {
    cdsat_Literal (*bit)(void *, cdsat_Term, uint32_t);
    cdsat_Literal (*gate)(void *, cdsat_Term, uint32_t, cdsat_LiteralSlice);
} cdsat_CircuitTable;

typedef uint32_t cdsat_SubsolverId;

typedef uint32_t cdsat_Satisfiability;

typedef struct cdsat_SubsolverTable {
    cdsat_SubsolverId (*open)(void *);
    void (*close)(void *, cdsat_SubsolverId);
    void (*assert_formula)(void *, cdsat_SubsolverId, cdsat_Term);
    void (*push)(void *, cdsat_SubsolverId);
    void (*pop)(void *, cdsat_SubsolverId, uint32_t);
    cdsat_Satisfiability (*check)(void *, cdsat_SubsolverId, cdsat_TermSlice, uint64_t);
    cdsat_Value (*value)(void *, cdsat_SubsolverId, cdsat_Term);
    cdsat_TermSlice (*core)(void *, cdsat_SubsolverId);
    cdsat_Str (*reason)(void *, cdsat_SubsolverId);
    uint64_t (*ticks)(void *, cdsat_SubsolverId);
    bool (*lift_basis)(void *, bool);
} cdsat_SubsolverTable;

typedef struct cdsat_SizeTable {
    void (*refuse_size)(void *, cdsat_Str);
} cdsat_SizeTable;

typedef struct cdsat_SettingTable {
    cdsat_Str (*setting)(void *, cdsat_Str);
    cdsat_Str (*notation)(void *, cdsat_Str);
} cdsat_SettingTable;

typedef struct cdsat_PreambleTable {
    cdsat_Str text;
    cdsat_StrSlice tupled_sorts;
} cdsat_PreambleTable;

typedef struct cdsat_NameView {
    cdsat_Str signature;
    cdsat_Str name;
} cdsat_NameView;

typedef struct cdsat_NameTable {
    cdsat_NameView (*symbol_name)(void *, cdsat_Symbol);
    cdsat_NameView (*sort_name)(void *, cdsat_Sort);
    cdsat_Symbol (*named_symbol)(void *, cdsat_Str, cdsat_Str, cdsat_WordSlice);
} cdsat_NameTable;

typedef uint32_t cdsat_ValueForm;

typedef struct cdsat_ValueView {
    cdsat_ValueForm form;
    bool is_negative;
    uint32_t width;
    cdsat_WordSlice digits;
    cdsat_WordSlice denominator;
    cdsat_Value length;
    cdsat_Value default_;
    cdsat_Symbol constructor;
    cdsat_ValueSlice parts;
} cdsat_ValueView;

typedef struct cdsat_ValueReceiver {
    void *context;
    void (*receive)(void *, const cdsat_ValueView *);
} cdsat_ValueReceiver;

typedef struct cdsat_ValueTable {
    void (*describe)(void *, cdsat_Value, const cdsat_ValueReceiver *);
    cdsat_Value (*compose)(void *, cdsat_Sort, const cdsat_ValueView *);
} cdsat_ValueTable;

typedef struct cdsat_DescriptionTable {
    void (*describe)(cdsat_TermHost, cdsat_Value, const cdsat_ValueReceiver *);
    cdsat_Value (*compose)(cdsat_TermHost, cdsat_Sort, const cdsat_ValueView *);
} cdsat_DescriptionTable;

typedef struct cdsat_EqualityTable {
    uint64_t (*fingerprint)(cdsat_TermHost, cdsat_Value);
    bool (*are_equal)(cdsat_TermHost, cdsat_Value, cdsat_Value);
} cdsat_EqualityTable;

typedef struct cdsat_SortAlias {
    cdsat_Str name;
    cdsat_Str sort;
    cdsat_WordSlice indices;
} cdsat_SortAlias;

typedef struct cdsat_SortAliasSlice {
    const cdsat_SortAlias *data;
    size_t length;
} cdsat_SortAliasSlice;

typedef struct cdsat_SortTable {
    cdsat_SortAliasSlice aliases;
    cdsat_Sort (*prerequisite)(cdsat_TermHost, cdsat_Sort, uint32_t);
} cdsat_SortTable;

typedef struct cdsat_CandidateTable {
    void (*check_candidate)(void *, const cdsat_SearchHost *);
} cdsat_CandidateTable;

typedef struct cdsat_Requirements {
    cdsat_StrSlice signatures;
    cdsat_StrSlice sorts;
    cdsat_StrSlice extensions;
} cdsat_Requirements;

typedef struct cdsat_RelevancyTable {
    void (*follow)(void *);
    cdsat_PairSlice (*events)(void *);
    bool (*is_relevant)(void *, cdsat_Term);
    void (*demand)(void *, cdsat_Literal, cdsat_Term, cdsat_Rule);
    bool (*is_partial)(void *);
    cdsat_TermSlice (*members)(void *, cdsat_Term);
    cdsat_TermSlice (*parents)(void *, cdsat_Term);
    cdsat_Term (*find_application)(void *, cdsat_Symbol, cdsat_TermSlice, cdsat_Sort);
} cdsat_RelevancyTable;

typedef struct cdsat_HintTable {
    cdsat_Str (*attribute)(void *, cdsat_Term, cdsat_Str);
    cdsat_TermSlice (*excluded)(void *, cdsat_Term, cdsat_TermSlice);
} cdsat_HintTable;

typedef struct cdsat_FindingTable {
    void (*publish)(void *, cdsat_Str, cdsat_Str);
} cdsat_FindingTable;

typedef struct cdsat_ModuleHeader {
    uint64_t magic;
    uint32_t version;
    uint32_t table_size;
    const void *layout;
    const cdsat_ModuleTable *table;
} cdsat_ModuleHeader;

#if UINTPTR_MAX == UINT64_MAX
_Static_assert(sizeof(cdsat_Str) == 16 && offsetof(cdsat_Str, length) == 8, "layout");
_Static_assert(sizeof(cdsat_StrSlice) == 16 && offsetof(cdsat_StrSlice, length) == 8, "layout");
_Static_assert(sizeof(cdsat_Basis) == 24 && offsetof(cdsat_Basis, finite) == 17, "layout");
_Static_assert(sizeof(cdsat_OptionValue) == 24 && offsetof(cdsat_OptionValue, text) == 8, "layout");
_Static_assert(sizeof(cdsat_OptionDeclaration) == 80 && offsetof(cdsat_OptionDeclaration, maximum) == 72, "layout");
_Static_assert(sizeof(cdsat_OptionDeclarationSlice) == 16 && offsetof(cdsat_OptionDeclarationSlice, length) == 8, "layout");
_Static_assert(sizeof(cdsat_ModuleDeclaration) == 96 && offsetof(cdsat_ModuleDeclaration, options) == 80, "layout");
_Static_assert(sizeof(cdsat_SortDeclaration) == 24 && offsetof(cdsat_SortDeclaration, parameters) == 20, "layout");
_Static_assert(sizeof(cdsat_SortDeclarationSlice) == 16 && offsetof(cdsat_SortDeclarationSlice, length) == 8, "layout");
_Static_assert(sizeof(cdsat_SymbolDeclaration) == 24 && offsetof(cdsat_SymbolDeclaration, flags) == 20, "layout");
_Static_assert(sizeof(cdsat_SymbolDeclarationSlice) == 16 && offsetof(cdsat_SymbolDeclarationSlice, length) == 8, "layout");
_Static_assert(sizeof(cdsat_SharedPredicate) == 40 && offsetof(cdsat_SharedPredicate, interprets) == 24, "layout");
_Static_assert(sizeof(cdsat_SharedPredicateSlice) == 16 && offsetof(cdsat_SharedPredicateSlice, length) == 8, "layout");
_Static_assert(sizeof(cdsat_SignatureDeclaration) == 72 && offsetof(cdsat_SignatureDeclaration, shared_predicates) == 56, "layout");
_Static_assert(sizeof(cdsat_TermSlice) == 16 && offsetof(cdsat_TermSlice, length) == 8, "layout");
_Static_assert(sizeof(cdsat_TermView) == 32 && offsetof(cdsat_TermView, eliminable) == 30, "layout");
_Static_assert(sizeof(cdsat_WordSlice) == 16 && offsetof(cdsat_WordSlice, length) == 8, "layout");
_Static_assert(sizeof(cdsat_SortSlice) == 16 && offsetof(cdsat_SortSlice, length) == 8, "layout");
_Static_assert(sizeof(cdsat_SortView) == 40 && offsetof(cdsat_SortView, origin) == 36, "layout");
_Static_assert(sizeof(cdsat_ValueSlice) == 16 && offsetof(cdsat_ValueSlice, length) == 8, "layout");
_Static_assert(sizeof(cdsat_Pair) == 8 && offsetof(cdsat_Pair, second) == 4, "layout");
_Static_assert(sizeof(cdsat_PairSlice) == 16 && offsetof(cdsat_PairSlice, length) == 8, "layout");
_Static_assert(sizeof(cdsat_Bounds) == 16 && offsetof(cdsat_Bounds, most) == 8, "layout");
_Static_assert(sizeof(cdsat_TermTable) == 224 && offsetof(cdsat_TermTable, extension) == 216, "layout");
_Static_assert(sizeof(cdsat_TermHost) == 16 && offsetof(cdsat_TermHost, table) == 8, "layout");
_Static_assert(sizeof(cdsat_BoolSlice) == 16 && offsetof(cdsat_BoolSlice, length) == 8, "layout");
_Static_assert(sizeof(cdsat_SignatureTable) == 208 && offsetof(cdsat_SignatureTable, print_value) == 200, "layout");
_Static_assert(sizeof(cdsat_OptionValueSlice) == 16 && offsetof(cdsat_OptionValueSlice, length) == 8, "layout");
_Static_assert(sizeof(cdsat_Setup) == 32 && offsetof(cdsat_Setup, model_first) == 24, "layout");
_Static_assert(sizeof(cdsat_TrailView) == 24 && offsetof(cdsat_TrailView, level) == 16, "layout");
_Static_assert(sizeof(cdsat_LiteralSlice) == 16 && offsetof(cdsat_LiteralSlice, length) == 8, "layout");
_Static_assert(sizeof(cdsat_SearchTable) == 224 && offsetof(cdsat_SearchTable, define_entry) == 216, "layout");
_Static_assert(sizeof(cdsat_SearchHost) == 56 && offsetof(cdsat_SearchHost, trail) == 32, "layout");
_Static_assert(sizeof(cdsat_Counter) == 24 && offsetof(cdsat_Counter, count) == 16, "layout");
_Static_assert(sizeof(cdsat_CounterSlice) == 16 && offsetof(cdsat_CounterSlice, length) == 8, "layout");
_Static_assert(sizeof(cdsat_TheoryTable) == 136 && offsetof(cdsat_TheoryTable, statistics) == 128, "layout");
_Static_assert(sizeof(cdsat_ModuleTable) == 448 && offsetof(cdsat_ModuleTable, extension) == 440, "layout");
_Static_assert(sizeof(cdsat_CareTable) == 16 && offsetof(cdsat_CareTable, agree) == 8, "layout");
_Static_assert(sizeof(cdsat_ProofStep) == 12 && offsetof(cdsat_ProofStep, right) == 8, "layout");
_Static_assert(sizeof(cdsat_ProofStepSlice) == 16 && offsetof(cdsat_ProofStepSlice, length) == 8, "layout");
_Static_assert(sizeof(cdsat_ProofTable) == 8 && offsetof(cdsat_ProofTable, proof_steps) == 0, "layout");
_Static_assert(sizeof(cdsat_OptionalTable) == 8 && offsetof(cdsat_OptionalTable, optional_literal) == 0, "layout");
_Static_assert(sizeof(cdsat_Refusal) == 24 && offsetof(cdsat_Refusal, cause) == 8, "layout");
_Static_assert(sizeof(cdsat_ConfigureTable) == 8 && offsetof(cdsat_ConfigureTable, configure) == 0, "layout");
_Static_assert(sizeof(cdsat_CallTable) == 16 && offsetof(cdsat_CallTable, is_stopped) == 8, "layout");
_Static_assert(sizeof(cdsat_QuantifierTable) == 40 && offsetof(cdsat_QuantifierTable, leave_open) == 32, "layout");
_Static_assert(sizeof(cdsat_DefinitionView) == 48 && offsetof(cdsat_DefinitionView, terms) == 32, "layout");
_Static_assert(sizeof(cdsat_DefinitionTable) == 32 && offsetof(cdsat_DefinitionTable, instantiate) == 24, "layout");
_Static_assert(sizeof(cdsat_NodeView) == 24 && offsetof(cdsat_NodeView, kind) == 20, "layout");
_Static_assert(sizeof(cdsat_ScriptTable) == 96 && offsetof(cdsat_ScriptTable, indices_of) == 88, "layout");
_Static_assert(sizeof(cdsat_ScriptHost) == 32 && offsetof(cdsat_ScriptHost, table) == 24, "layout");
_Static_assert(sizeof(cdsat_FormStep) == 8 && offsetof(cdsat_FormStep, node) == 4, "layout");
_Static_assert(sizeof(cdsat_SyntaxTable) == 64 && offsetof(cdsat_SyntaxTable, form) == 56, "layout");
_Static_assert(sizeof(cdsat_MergeTable) == 16 && offsetof(cdsat_MergeTable, merges) == 8, "layout");
_Static_assert(sizeof(cdsat_DeepeningTable) == 8 && offsetof(cdsat_DeepeningTable, decide_first) == 0, "layout");
_Static_assert(sizeof(cdsat_LemmaTable) == 8 && offsetof(cdsat_LemmaTable, lemma_while_needed) == 0, "layout");
_Static_assert(sizeof(cdsat_CircuitTable) == 16 && offsetof(cdsat_CircuitTable, gate) == 8, "layout");
_Static_assert(sizeof(cdsat_SubsolverTable) == 88 && offsetof(cdsat_SubsolverTable, lift_basis) == 80, "layout");
_Static_assert(sizeof(cdsat_SizeTable) == 8 && offsetof(cdsat_SizeTable, refuse_size) == 0, "layout");
_Static_assert(sizeof(cdsat_SettingTable) == 16 && offsetof(cdsat_SettingTable, notation) == 8, "layout");
_Static_assert(sizeof(cdsat_PreambleTable) == 32 && offsetof(cdsat_PreambleTable, tupled_sorts) == 16, "layout");
_Static_assert(sizeof(cdsat_NameView) == 32 && offsetof(cdsat_NameView, name) == 16, "layout");
_Static_assert(sizeof(cdsat_NameTable) == 24 && offsetof(cdsat_NameTable, named_symbol) == 16, "layout");
_Static_assert(sizeof(cdsat_ValueView) == 80 && offsetof(cdsat_ValueView, parts) == 64, "layout");
_Static_assert(sizeof(cdsat_ValueReceiver) == 16 && offsetof(cdsat_ValueReceiver, receive) == 8, "layout");
_Static_assert(sizeof(cdsat_ValueTable) == 16 && offsetof(cdsat_ValueTable, compose) == 8, "layout");
_Static_assert(sizeof(cdsat_DescriptionTable) == 16 && offsetof(cdsat_DescriptionTable, compose) == 8, "layout");
_Static_assert(sizeof(cdsat_EqualityTable) == 16 && offsetof(cdsat_EqualityTable, are_equal) == 8, "layout");
_Static_assert(sizeof(cdsat_SortAlias) == 48 && offsetof(cdsat_SortAlias, indices) == 32, "layout");
_Static_assert(sizeof(cdsat_SortAliasSlice) == 16 && offsetof(cdsat_SortAliasSlice, length) == 8, "layout");
_Static_assert(sizeof(cdsat_SortTable) == 24 && offsetof(cdsat_SortTable, prerequisite) == 16, "layout");
_Static_assert(sizeof(cdsat_CandidateTable) == 8 && offsetof(cdsat_CandidateTable, check_candidate) == 0, "layout");
_Static_assert(sizeof(cdsat_Requirements) == 48 && offsetof(cdsat_Requirements, extensions) == 32, "layout");
_Static_assert(sizeof(cdsat_RelevancyTable) == 64 && offsetof(cdsat_RelevancyTable, find_application) == 56, "layout");
_Static_assert(sizeof(cdsat_HintTable) == 16 && offsetof(cdsat_HintTable, excluded) == 8, "layout");
_Static_assert(sizeof(cdsat_FindingTable) == 8 && offsetof(cdsat_FindingTable, publish) == 0, "layout");
_Static_assert(sizeof(cdsat_ModuleHeader) == 32 && offsetof(cdsat_ModuleHeader, table) == 24, "layout");
#endif

#endif
