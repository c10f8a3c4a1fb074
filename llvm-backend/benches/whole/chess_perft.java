class Main {
    static final int size = 3;

    // The board is 12 rows of 10 cells, with a border around the 64 squares.
    static int squareAt(int file, int rank) { return 21 + file + 10 * rank; }
    static int fileOf(int square) { return square % 10 - 1; }
    static int rankOf(int square) { return square / 10 - 2; }

    static boolean inLine(int one, int other) {
        int files = fileOf(one) - fileOf(other), ranks = rankOf(one) - rankOf(other);
        return files == 0 || ranks == 0 || files == ranks || files == -ranks;
    }

    static final int[] STRAIGHT = {-10, -1, 1, 10};
    static final int[] DIAGONAL = {-11, -9, 9, 11};
    static final int[] AROUND = {-11, -10, -9, -1, 1, 9, 10, 11};
    static final int[] JUMPS = {-21, -19, -12, -8, 8, 12, 19, 21};

    static final int WHITE = 0, BLACK = 1, NEITHER = 2;
    static final int PAWN = 0, KNIGHT = 1, BISHOP = 2, ROOK = 3, QUEEN = 4, KING = 5, NONE = 6;
    static final int PLAIN = 0, DOUBLE_STEP = 1, EN_PASSANT = 2, CASTLING = 3, PROMOTION = 4;

    record Piece(int colour, int kind) {
        boolean is(int colour, int kind) { return this.colour == colour && this.kind == kind; }
    }

    static final Piece EMPTY = new Piece(NEITHER, NONE), BORDER = new Piece(NEITHER, NONE);

    static final class Side {
        final int colour, forward, backRank, pawnRank;
        int kingSquare;

        Side(int colour, int forward, int backRank, int pawnRank) {
            this.colour = colour;
            this.forward = forward;
            this.backRank = backRank;
            this.pawnRank = pawnRank;
        }
    }

    static final class Move {
        final int origin, target, special;
        final Piece moved;
        Piece placed, captured;

        Move(int origin, int target, Piece moved, Piece captured, int special) {
            this.origin = origin;
            this.target = target;
            this.moved = moved;
            this.placed = moved;
            this.captured = captured;
            this.special = special;
        }

        int capturedSquare() { return special == EN_PASSANT ? squareAt(fileOf(target), rankOf(origin)) : target; }
        int rookOrigin() { return target > origin ? origin + 3 : origin - 4; }
        int rookTarget() { return (origin + target) / 2; }
    }

    static final class MoveList {
        final Move[] items = new Move[256];
        int count;

        void add(Move move) { items[count++] = move; }
    }

    static final class Position {
        final Piece[] board = new Piece[120];
        final int[] touches = new int[120];
        Side mover = new Side(WHITE, 10, 0, 1), opponent = new Side(BLACK, -10, 7, 6);
        int enPassant;

        // As in the C twin, the text is trusted.
        Position(String fen) {
            String[] fields = fen.split(" ");
            Side[] sides = {mover, opponent};
            java.util.Arrays.fill(board, BORDER);
            int file = 0, rank = 7;
            for (char c : fields[0].toCharArray()) {
                if (c == '/') {
                    file = 0;
                    rank--;
                } else if (c >= '1' && c <= '8') {
                    for (int run = c - '0'; run > 0; run--) board[squareAt(file++, rank)] = EMPTY;
                } else {
                    int letter = "PNBRQKpnbrqk".indexOf(c), square = squareAt(file++, rank);
                    Piece piece = new Piece(letter / 6, letter % 6);
                    board[square] = piece;
                    if (piece.kind == KING) sides[piece.colour].kingSquare = square;
                }
            }
            for (int i = 0; i < 4; i++) {
                int corner = squareAt(i % 2 == 0 ? 7 : 0, sides[i / 2].backRank);
                if (fields[2].indexOf("KQkq".charAt(i)) < 0) touches[corner] = 1;
            }
            if (fields[1].equals("b")) passTurn();
            if (!fields[3].equals("-")) enPassant = squareAt(fields[3].charAt(0) - 'a', fields[3].charAt(1) - '1');
        }

        void passTurn() {
            Side last = mover;
            mover = opponent;
            opponent = last;
        }

        boolean isAttacked(int square, Side by) {
            int behind = square - by.forward;
            return board[behind - 1].is(by.colour, PAWN)
                || board[behind + 1].is(by.colour, PAWN)
                || seesLeaper(square, JUMPS, by.colour, KNIGHT)
                || seesSlider(square, DIAGONAL, by.colour, BISHOP)
                || seesSlider(square, STRAIGHT, by.colour, ROOK)
                || seesLeaper(square, AROUND, by.colour, KING);
        }

        boolean seesLeaper(int square, int[] steps, int colour, int kind) {
            for (int step : steps) {
                if (board[square + step].is(colour, kind)) return true;
            }
            return false;
        }

        boolean seesSlider(int square, int[] steps, int colour, int kind) {
            for (int step : steps) {
                int cell = square + step;
                while (board[cell] == EMPTY) cell += step;
                Piece seen = board[cell];
                if (seen.colour == colour && (seen.kind == kind || seen.kind == QUEEN)) return true;
            }
            return false;
        }

        boolean inCheck() { return isAttacked(mover.kingSquare, opponent); }
        boolean canTakeKing() { return isAttacked(opponent.kingSquare, mover); }

        int play(Move move) {
            board[move.origin] = EMPTY;
            board[move.capturedSquare()] = EMPTY;
            board[move.target] = move.placed;
            if (move.special == CASTLING) shift(move.rookOrigin(), move.rookTarget());
            if (move.moved.kind == KING) mover.kingSquare = move.target;
            touches[move.origin]++;
            touches[move.target]++;
            int formerEnPassant = enPassant;
            enPassant = move.special == DOUBLE_STEP ? move.origin + mover.forward : 0;
            passTurn();
            return formerEnPassant;
        }

        void takeBack(Move move, int formerEnPassant) {
            passTurn();
            enPassant = formerEnPassant;
            touches[move.origin]--;
            touches[move.target]--;
            if (move.moved.kind == KING) mover.kingSquare = move.origin;
            if (move.special == CASTLING) shift(move.rookTarget(), move.rookOrigin());
            board[move.target] = EMPTY;
            board[move.capturedSquare()] = move.captured;
            board[move.origin] = move.moved;
        }

        void shift(int origin, int target) {
            board[target] = board[origin];
            board[origin] = EMPTY;
        }

        MoveList candidates() {
            MoveList moves = new MoveList();
            for (int square = squareAt(0, 0); square <= squareAt(7, 7); square++) {
                if (board[square].colour == mover.colour) addPieceMoves(moves, square);
            }
            return moves;
        }

        void addPieceMoves(MoveList moves, int origin) {
            switch (board[origin].kind) {
                case PAWN -> {
                    addPawnAdvances(moves, origin);
                    addPawnCapture(moves, origin, origin + mover.forward - 1);
                    addPawnCapture(moves, origin, origin + mover.forward + 1);
                }
                case KNIGHT -> addLeaps(moves, origin, JUMPS);
                case BISHOP -> addSlides(moves, origin, DIAGONAL);
                case ROOK -> addSlides(moves, origin, STRAIGHT);
                case QUEEN -> addSlides(moves, origin, AROUND);
                default -> {
                    addLeaps(moves, origin, AROUND);
                    addCastling(moves, origin, origin + 3, 1);
                    addCastling(moves, origin, origin - 4, -1);
                }
            }
        }

        Move move(int origin, int target, int special) {
            return new Move(origin, target, board[origin], board[target], special);
        }

        boolean holdsEnemy(int square) { return board[square].colour == opponent.colour; }

        void addLeaps(MoveList moves, int origin, int[] steps) {
            for (int step : steps) {
                int target = origin + step;
                if (board[target] == EMPTY || holdsEnemy(target)) moves.add(move(origin, target, PLAIN));
            }
        }

        void addSlides(MoveList moves, int origin, int[] steps) {
            for (int step : steps) {
                int target = origin + step;
                for (; board[target] == EMPTY; target += step) moves.add(move(origin, target, PLAIN));
                if (holdsEnemy(target)) moves.add(move(origin, target, PLAIN));
            }
        }

        void addPawnAdvances(MoveList moves, int origin) {
            int ahead = origin + mover.forward;
            if (board[ahead] != EMPTY) return;
            addPawnMove(moves, origin, ahead);
            int beyond = ahead + mover.forward;
            if (rankOf(origin) == mover.pawnRank && board[beyond] == EMPTY) {
                moves.add(move(origin, beyond, DOUBLE_STEP));
            }
        }

        void addPawnCapture(MoveList moves, int origin, int target) {
            if (holdsEnemy(target)) {
                addPawnMove(moves, origin, target);
            } else if (target == enPassant) {
                Move move = move(origin, target, EN_PASSANT);
                move.captured = board[move.capturedSquare()];
                moves.add(move);
            }
        }

        void addPawnMove(MoveList moves, int origin, int target) {
            if (rankOf(target) != opponent.backRank) {
                moves.add(move(origin, target, PLAIN));
                return;
            }
            for (int kind = KNIGHT; kind <= QUEEN; kind++) {
                Move move = move(origin, target, PROMOTION);
                move.placed = new Piece(mover.colour, kind);
                moves.add(move);
            }
        }

        void addCastling(MoveList moves, int king, int rook, int step) {
            if (king != squareAt(4, mover.backRank) || touches[king] > 0 || touches[rook] > 0) return;
            for (int between = king + step; between != rook; between += step) {
                if (board[between] != EMPTY) return;
            }
            if (!inCheck() && !isAttacked(king + step, opponent)) moves.add(move(king, king + 2 * step, CASTLING));
        }

        MoveList legalMoves() {
            MoveList candidates = candidates(), legal = new MoveList();
            int king = mover.kingSquare;
            boolean checked = inCheck();
            for (int i = 0; i < candidates.count; i++) {
                Move move = candidates.items[i];
                boolean risky = checked || inLine(move.origin, king) || move.special == EN_PASSANT;
                if (!risky || leavesKingSafe(move)) legal.add(move);
            }
            return legal;
        }

        boolean leavesKingSafe(Move move) {
            int formerEnPassant = play(move);
            boolean safe = !canTakeKing();
            takeBack(move, formerEnPassant);
            return safe;
        }
    }

    static long perft(Position position, int depth) {
        if (depth == 0) return 1;
        MoveList moves = position.legalMoves();
        if (depth == 1) return moves.count;
        long total = 0;
        for (int i = 0; i < moves.count; i++) {
            Move move = moves.items[i];
            int formerEnPassant = position.play(move);
            total += perft(position, depth - 1);
            position.takeBack(move, formerEnPassant);
        }
        return total;
    }

    static void printPerft(String name, String fen, int deepest) {
        Position position = new Position(fen);
        StringBuilder line = new StringBuilder(name).append(':');
        for (int depth = 1; depth <= deepest; depth++) line.append(' ').append(perft(position, depth));
        System.out.println(line);
    }

    public static void main(String[] args) {
        printPerft("start", "rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR w KQkq - 0 1", size);
        printPerft("Kiwipete", "r3k2r/p1ppqpb1/bn2pnp1/3PN3/1p2P3/2N2Q1p/PPPBBPPP/R3K2R w KQkq - 0 1", size - 1);
        printPerft("position 3", "8/2p5/3p4/KP5r/1R3p1k/8/4P1P1/8 w - - 0 1", size + 1);
        printPerft("position 4", "r3k2r/Pppp1ppp/1b3nbN/nP6/BBP1P3/q4N2/Pp1P2PP/R2Q1RK1 w kq - 0 1", size - 1);
        printPerft("position 5", "rnbq1k1r/pp1Pbppp/2p5/8/2B5/8/PPP1NnPP/RNBQK2R w KQ - 1 8", size - 1);
    }
}
