class Main {
    static final int size = 400;

    enum Kind { NUMBER, NAME, SYMBOL, END }

    record Token(Kind kind, String text) {}

    static boolean isDigit(char c) { return c >= '0' && c <= '9'; }
    static boolean isLetter(char c) { return c >= 'a' && c <= 'z'; }

    static final class Lexer {
        final String source;
        int place;

        Lexer(String source) { this.source = source; }

        char peek() { return place == source.length() ? '$' : source.charAt(place); }

        Token next() {
            while (peek() == ' ') place++;
            int start = place;
            Kind kind = Kind.END;
            if (isDigit(peek())) {
                kind = Kind.NUMBER;
                while (isDigit(peek())) place++;
            } else if (isLetter(peek())) {
                kind = Kind.NAME;
                while (isLetter(peek())) place++;
            } else if (peek() != '$') {
                kind = Kind.SYMBOL;
                place++;
            }
            return new Token(kind, source.substring(start, place));
        }
    }

    static final class Variable {
        final String name;
        final Variable next;
        int value;

        Variable(String name, Variable next) {
            this.name = name;
            this.next = next;
        }
    }

    static final class Node {
        final char operation;
        Node left, right, otherwise;
        Variable variable;
        int number;

        Node(char operation, Node left, Node right) {
            this.operation = operation;
            this.left = left;
            this.right = right;
        }

        Node(char operation, Variable variable, Node right) {
            this.operation = operation;
            this.variable = variable;
            this.right = right;
        }

        Node(int number) {
            this.operation = 'n';
            this.number = number;
        }

        int evaluate() {
            if (operation == 'n') return number;
            if (operation == 'v') return variable.value;
            int a = left.evaluate(), b = right.evaluate();
            return switch (operation) {
                case '+' -> a + b;
                case '-' -> a - b;
                case '*' -> a * b;
                case '/' -> a / b;
                case '%' -> a % b;
                default -> a < b ? 1 : 0;
            };
        }

        static void execute(Node node) {
            if (node == null) return;
            switch (node.operation) {
                case '=' -> node.variable.value = node.right.evaluate();
                case ';' -> {
                    execute(node.left);
                    execute(node.right);
                }
                case 'w' -> {
                    while (node.left.evaluate() != 0) execute(node.right);
                }
                default -> execute(node.left.evaluate() != 0 ? node.right : node.otherwise);
            }
        }
    }

    static final class Parser {
        final Lexer lexer;
        Token token;
        Variable variables;

        Parser(String source) {
            lexer = new Lexer(source);
            token = lexer.next();
        }

        Token advance() {
            Token passed = token;
            token = lexer.next();
            return passed;
        }

        boolean accept(String text) {
            if (!token.text.equals(text)) return false;
            advance();
            return true;
        }

        Variable variable(String name) {
            for (Variable known = variables; known != null; known = known.next) {
                if (known.name.equals(name)) return known;
            }
            variables = new Variable(name, variables);
            return variables;
        }

        Node atom() {
            if (accept("(")) {
                Node inner = expression(1);
                accept(")");
                return inner;
            }
            Token passed = advance();
            if (passed.kind == Kind.NUMBER) return new Node(Integer.parseInt(passed.text));
            return new Node('v', variable(passed.text), null);
        }

        int precedence() {
            if (token.kind != Kind.SYMBOL) return 0;
            return switch (token.text.charAt(0)) {
                case '*', '/', '%' -> 3;
                case '+', '-' -> 2;
                case '<' -> 1;
                default -> 0;
            };
        }

        Node expression(int weakest) {
            Node left = atom();
            for (int precedence; (precedence = precedence()) >= weakest;) {
                char operation = advance().text.charAt(0);
                left = new Node(operation, left, expression(precedence + 1));
            }
            return left;
        }

        Node statement() {
            if (accept("while")) return new Node('w', expression(1), block());
            if (accept("if")) {
                Node choice = new Node('i', expression(1), block());
                if (accept("else")) choice.otherwise = block();
                return choice;
            }
            Variable target = variable(advance().text);
            accept("=");
            Node value = expression(1);
            accept(";");
            return new Node('=', target, value);
        }

        Node block() {
            accept("{");
            return statements();
        }

        Node statements() {
            if (token.kind == Kind.END || accept("}")) return null;
            return new Node(';', statement(), statements());
        }
    }

    static String script(int input) {
        return "input = " + input + "; "
            + "n = input; while 1 < n { if n % 2 { n = 3 * n + 1; } else { n = n / 2; } steps = steps + 1; } "
            + "a = input; b = 5040; while b { rest = a % b; a = b; b = rest; } "
            + "n = input; trial = 2; while trial * trial < n + 1 { "
            + "if n % trial { trial = trial + 1; } else { n = n / trial; factors = factors + 1; } } "
            + "result = (steps * 100 + factors) * 7 + a - n % 10;";
    }

    static int run(String source) {
        Parser parser = new Parser(source);
        Node.execute(parser.statements());
        return parser.variable("result").value;
    }

    public static void main(String[] args) {
        long checksum = 0;
        for (int round = 0; round < size; round++) {
            checksum = (checksum * 31 + run(script(2 + round % 9000))) % 1000000007;
        }
        System.out.println(checksum);
    }
}
