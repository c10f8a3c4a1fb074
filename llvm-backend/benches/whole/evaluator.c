#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const int size = 400;

typedef enum { NUMBER, NAME, SYMBOL, END } Kind;

/* A piece of the source, which outlives the tokens and the variables. */
typedef struct { const char *bytes; int length; } Text;
typedef struct { Kind kind; Text text; } Token;

static bool is_digit(char c) { return c >= '0' && c <= '9'; }
static bool is_letter(char c) { return c >= 'a' && c <= 'z'; }
static Text text_of(const char *string) { return (Text){string, strlen(string)}; }
static bool equal(Text a, Text b) { return a.length == b.length && memcmp(a.bytes, b.bytes, b.length) == 0; }

static int to_number(Text digits) {
    int number = 0;
    for (int i = 0; i < digits.length; i++) number = 10 * number + (digits.bytes[i] - '0');
    return number;
}

typedef struct { const char *place; } Lexer;

static Token *next_token(Lexer *lexer) {
    const char *start = lexer->place;
    while (*start == ' ') start++;
    const char *end = start;
    Kind kind = END;
    if (is_digit(*start)) {
        kind = NUMBER;
        while (is_digit(*end)) end++;
    } else if (is_letter(*start)) {
        kind = NAME;
        while (is_letter(*end)) end++;
    } else if (*start) {
        kind = SYMBOL;
        end++;
    }
    lexer->place = end;
    Token *token = malloc(sizeof(Token));
    *token = (Token){kind, {start, end - start}};
    return token;
}

typedef struct Variable {
    Text name;
    struct Variable *next;
    int value;
} Variable;

typedef struct Node {
    char operation;
    int number;
    struct Node *left, *right, *otherwise;
    Variable *variable;
} Node;

static Node *new_node(Node fields) {
    Node *node = malloc(sizeof(Node));
    *node = fields;
    return node;
}

static void drop(Node *node) {
    if (!node) return;
    drop(node->left);
    drop(node->right);
    drop(node->otherwise);
    free(node);
}

static int evaluate(const Node *node) {
    if (node->operation == 'n') return node->number;
    if (node->operation == 'v') return node->variable->value;
    int left = evaluate(node->left), right = evaluate(node->right);
    switch (node->operation) {
    case '+': return left + right;
    case '-': return left - right;
    case '*': return left * right;
    case '/': return left / right;
    case '%': return left % right;
    default: return left < right;
    }
}

static void execute(const Node *node) {
    if (!node) return;
    switch (node->operation) {
    case '=':
        node->variable->value = evaluate(node->right);
        break;
    case ';':
        execute(node->left);
        execute(node->right);
        break;
    case 'w':
        while (evaluate(node->left)) execute(node->right);
        break;
    default:
        execute(evaluate(node->left) ? node->right : node->otherwise);
    }
}

typedef struct {
    Lexer lexer;
    Token *token;
    Variable *variables;
} Parser;

static Token advance(Parser *parser) {
    Token passed = *parser->token;
    free(parser->token);
    parser->token = next_token(&parser->lexer);
    return passed;
}

static inline bool accept(Parser *parser, const char *text) {
    if (!equal(parser->token->text, text_of(text))) return false;
    advance(parser);
    return true;
}

static Variable *variable(Parser *parser, Text name) {
    for (Variable *known = parser->variables; known; known = known->next) {
        if (equal(known->name, name)) return known;
    }
    Variable *fresh = malloc(sizeof(Variable));
    *fresh = (Variable){name, parser->variables, 0};
    return parser->variables = fresh;
}

static Node *expression(Parser *parser, int weakest);
static Node *statements(Parser *parser);

static Node *atom(Parser *parser) {
    if (accept(parser, "(")) {
        Node *inner = expression(parser, 1);
        accept(parser, ")");
        return inner;
    }
    Token token = advance(parser);
    if (token.kind == NUMBER) return new_node((Node){'n', .number = to_number(token.text)});
    return new_node((Node){'v', .variable = variable(parser, token.text)});
}

static int precedence(const Token *token) {
    if (token->kind != SYMBOL) return 0;
    switch (token->text.bytes[0]) {
    case '*': case '/': case '%': return 3;
    case '+': case '-': return 2;
    case '<': return 1;
    default: return 0;
    }
}

static Node *expression(Parser *parser, int weakest) {
    Node *left = atom(parser);
    for (int strength; (strength = precedence(parser->token)) >= weakest;) {
        char operation = advance(parser).text.bytes[0];
        left = new_node((Node){operation, .left = left, .right = expression(parser, strength + 1)});
    }
    return left;
}

static Node *block(Parser *parser) {
    accept(parser, "{");
    return statements(parser);
}

static Node *statement(Parser *parser) {
    if (accept(parser, "while")) {
        Node *condition = expression(parser, 1);
        return new_node((Node){'w', .left = condition, .right = block(parser)});
    }
    if (accept(parser, "if")) {
        Node *condition = expression(parser, 1);
        Node *choice = new_node((Node){'i', .left = condition, .right = block(parser)});
        if (accept(parser, "else")) choice->otherwise = block(parser);
        return choice;
    }
    Variable *target = variable(parser, advance(parser).text);
    accept(parser, "=");
    Node *value = expression(parser, 1);
    accept(parser, ";");
    return new_node((Node){'=', .right = value, .variable = target});
}

static Node *statements(Parser *parser) {
    if (parser->token->kind == END || accept(parser, "}")) return NULL;
    Node *first = statement(parser);
    return new_node((Node){';', .left = first, .right = statements(parser)});
}

static char *script(int input) {
    static const char format[] =
        "input = %d; "
        "n = input; while 1 < n { if n %% 2 { n = 3 * n + 1; } else { n = n / 2; } steps = steps + 1; } "
        "a = input; b = 5040; while b { rest = a %% b; a = b; b = rest; } "
        "n = input; trial = 2; while trial * trial < n + 1 { "
        "if n %% trial { trial = trial + 1; } else { n = n / trial; factors = factors + 1; } } "
        "result = (steps * 100 + factors) * 7 + a - n %% 10;";
    char *text = malloc(sizeof format + 11);
    sprintf(text, format, input);
    return text;
}

static int run(const char *source) {
    Parser parser = {.lexer = {source}};
    parser.token = next_token(&parser.lexer);
    Node *program = statements(&parser);
    execute(program);
    int result = variable(&parser, text_of("result"))->value;
    drop(program);
    free(parser.token);
    for (Variable *known = parser.variables, *next; known; known = next) {
        next = known->next;
        free(known);
    }
    return result;
}

int main(void) {
    long checksum = 0;
    for (int round = 0; round < size; round++) {
        char *source = script(2 + round % 9000);
        checksum = (checksum * 31 + run(source)) % 1000000007;
        free(source);
    }
    printf("%ld\n", checksum);
}
