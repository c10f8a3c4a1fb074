#include <stdbool.h>
#include <stdio.h>
#include <string.h>

static const int size = 3;

/* The board is 12 rows of 10 cells, with a border around the 64 squares. */
static int square_at(int file, int rank) { return 21 + file + 10 * rank; }
static int file_of(int square) { return square % 10 - 1; }
static int rank_of(int square) { return square / 10 - 2; }

static bool in_line(int one, int other) {
    int files = file_of(one) - file_of(other), ranks = rank_of(one) - rank_of(other);
    return files == 0 || ranks == 0 || files == ranks || files == -ranks;
}

static const int STRAIGHT[] = {-10, -1, 1, 10};
static const int DIAGONAL[] = {-11, -9, 9, 11};
static const int AROUND[] = {-11, -10, -9, -1, 1, 9, 10, 11};
static const int JUMPS[] = {-21, -19, -12, -8, 8, 12, 19, 21};

enum { WHITE, BLACK, NEITHER };
enum { PAWN, KNIGHT, BISHOP, ROOK, QUEEN, KING, NONE, OUTSIDE };
enum { PLAIN, DOUBLE_STEP, EN_PASSANT, CASTLING, PROMOTION };

typedef struct { unsigned char colour, kind; } Piece;
typedef struct { int colour, forward, back_rank, pawn_rank, king_square; } Side;
typedef struct { int origin, target; Piece moved, placed, captured; int special; } Move;
typedef struct { Move items[256]; int count; } MoveList;
typedef struct { Piece board[120]; Side mover, opponent; int en_passant, touches[120]; } Position;

static const Piece EMPTY = {NEITHER, NONE}, BORDER = {NEITHER, OUTSIDE};

static bool is(Piece piece, int colour, int kind) { return piece.colour == colour && piece.kind == kind; }
static bool is_empty(const Position *p, int square) { return p->board[square].kind == NONE; }
static bool holds_enemy(const Position *p, int square) { return p->board[square].colour == p->opponent.colour; }

static int captured_square(const Move *move) {
    return move->special == EN_PASSANT ? square_at(file_of(move->target), rank_of(move->origin)) : move->target;
}

static int rook_origin(const Move *move) { return move->target > move->origin ? move->origin + 3 : move->origin - 4; }
static int rook_target(const Move *move) { return (move->origin + move->target) / 2; }

static void add(MoveList *moves, Move move) { moves->items[moves->count++] = move; }

static void pass_turn(Position *p) {
    Side last = p->mover;
    p->mover = p->opponent;
    p->opponent = last;
}

static bool sees_leaper(const Position *p, int square, const int steps[8], int colour, int kind) {
    for (int i = 0; i < 8; i++) {
        if (is(p->board[square + steps[i]], colour, kind)) return true;
    }
    return false;
}

static bool sees_slider(const Position *p, int square, const int steps[4], int colour, int kind) {
    for (int i = 0; i < 4; i++) {
        int cell = square + steps[i];
        while (is_empty(p, cell)) cell += steps[i];
        Piece seen = p->board[cell];
        if (seen.colour == colour && (seen.kind == kind || seen.kind == QUEEN)) return true;
    }
    return false;
}

static bool is_attacked(const Position *p, int square, const Side *by) {
    int behind = square - by->forward;
    return is(p->board[behind - 1], by->colour, PAWN) || is(p->board[behind + 1], by->colour, PAWN)
        || sees_leaper(p, square, JUMPS, by->colour, KNIGHT)
        || sees_slider(p, square, DIAGONAL, by->colour, BISHOP)
        || sees_slider(p, square, STRAIGHT, by->colour, ROOK)
        || sees_leaper(p, square, AROUND, by->colour, KING);
}

static bool in_check(const Position *p) { return is_attacked(p, p->mover.king_square, &p->opponent); }
static bool can_take_king(const Position *p) { return is_attacked(p, p->opponent.king_square, &p->mover); }

static void shift(Position *p, int origin, int target) {
    p->board[target] = p->board[origin];
    p->board[origin] = EMPTY;
}

static int play(Position *p, const Move *move) {
    p->board[move->origin] = EMPTY;
    p->board[captured_square(move)] = EMPTY;
    p->board[move->target] = move->placed;
    if (move->special == CASTLING) shift(p, rook_origin(move), rook_target(move));
    if (move->moved.kind == KING) p->mover.king_square = move->target;
    p->touches[move->origin]++;
    p->touches[move->target]++;
    int former_en_passant = p->en_passant;
    p->en_passant = move->special == DOUBLE_STEP ? move->origin + p->mover.forward : 0;
    pass_turn(p);
    return former_en_passant;
}

static void take_back(Position *p, const Move *move, int former_en_passant) {
    pass_turn(p);
    p->en_passant = former_en_passant;
    p->touches[move->origin]--;
    p->touches[move->target]--;
    if (move->moved.kind == KING) p->mover.king_square = move->origin;
    if (move->special == CASTLING) shift(p, rook_target(move), rook_origin(move));
    p->board[move->target] = EMPTY;
    p->board[captured_square(move)] = move->captured;
    p->board[move->origin] = move->moved;
}

static Move new_move(const Position *p, int origin, int target, int special) {
    Piece piece = p->board[origin];
    return (Move){origin, target, piece, piece, p->board[target], special};
}

static void add_leaps(const Position *p, MoveList *moves, int origin, const int steps[8]) {
    for (int i = 0; i < 8; i++) {
        int target = origin + steps[i];
        if (is_empty(p, target) || holds_enemy(p, target)) add(moves, new_move(p, origin, target, PLAIN));
    }
}

static void add_slides(const Position *p, MoveList *moves, int origin, const int *steps, int count) {
    for (int i = 0; i < count; i++) {
        int target = origin + steps[i];
        for (; is_empty(p, target); target += steps[i]) add(moves, new_move(p, origin, target, PLAIN));
        if (holds_enemy(p, target)) add(moves, new_move(p, origin, target, PLAIN));
    }
}

static void add_pawn_move(const Position *p, MoveList *moves, int origin, int target) {
    if (rank_of(target) != p->opponent.back_rank) {
        add(moves, new_move(p, origin, target, PLAIN));
        return;
    }
    for (int kind = KNIGHT; kind <= QUEEN; kind++) {
        Move move = new_move(p, origin, target, PROMOTION);
        move.placed = (Piece){p->mover.colour, kind};
        add(moves, move);
    }
}

static void add_pawn_advances(const Position *p, MoveList *moves, int origin) {
    int ahead = origin + p->mover.forward;
    if (!is_empty(p, ahead)) return;
    add_pawn_move(p, moves, origin, ahead);
    int beyond = ahead + p->mover.forward;
    if (rank_of(origin) == p->mover.pawn_rank && is_empty(p, beyond)) {
        add(moves, new_move(p, origin, beyond, DOUBLE_STEP));
    }
}

static void add_pawn_capture(const Position *p, MoveList *moves, int origin, int target) {
    if (holds_enemy(p, target)) {
        add_pawn_move(p, moves, origin, target);
    } else if (target == p->en_passant) {
        Move move = new_move(p, origin, target, EN_PASSANT);
        move.captured = p->board[captured_square(&move)];
        add(moves, move);
    }
}

static void add_castling(const Position *p, MoveList *moves, int king, int rook, int step) {
    if (king != square_at(4, p->mover.back_rank) || p->touches[king] > 0 || p->touches[rook] > 0) return;
    for (int between = king + step; between != rook; between += step) {
        if (!is_empty(p, between)) return;
    }
    if (!in_check(p) && !is_attacked(p, king + step, &p->opponent)) {
        add(moves, new_move(p, king, king + 2 * step, CASTLING));
    }
}

static void add_piece_moves(const Position *p, MoveList *moves, int origin) {
    switch (p->board[origin].kind) {
    case PAWN:
        add_pawn_advances(p, moves, origin);
        add_pawn_capture(p, moves, origin, origin + p->mover.forward - 1);
        add_pawn_capture(p, moves, origin, origin + p->mover.forward + 1);
        break;
    case KNIGHT: add_leaps(p, moves, origin, JUMPS); break;
    case BISHOP: add_slides(p, moves, origin, DIAGONAL, 4); break;
    case ROOK: add_slides(p, moves, origin, STRAIGHT, 4); break;
    case QUEEN: add_slides(p, moves, origin, AROUND, 8); break;
    default:
        add_leaps(p, moves, origin, AROUND);
        add_castling(p, moves, origin, origin + 3, 1);
        add_castling(p, moves, origin, origin - 4, -1);
    }
}

static void find_candidates(const Position *p, MoveList *moves) {
    moves->count = 0;
    for (int square = square_at(0, 0); square <= square_at(7, 7); square++) {
        if (p->board[square].colour == p->mover.colour) add_piece_moves(p, moves, square);
    }
}

static bool leaves_king_safe(Position *p, const Move *move) {
    int former_en_passant = play(p, move);
    bool safe = !can_take_king(p);
    take_back(p, move, former_en_passant);
    return safe;
}

static void find_legal_moves(Position *p, MoveList *legal) {
    MoveList candidates;
    find_candidates(p, &candidates);
    legal->count = 0;
    int king = p->mover.king_square;
    bool checked = in_check(p);
    for (int i = 0; i < candidates.count; i++) {
        const Move *move = &candidates.items[i];
        bool risky = checked || in_line(move->origin, king) || move->special == EN_PASSANT;
        if (!risky || leaves_king_safe(p, move)) add(legal, *move);
    }
}

static Position read_fen(const char *fen) {
    static const char letters[] = "PNBRQKpnbrqk";
    char pieces[72], turn, rights[5], skipped[3];
    sscanf(fen, "%71s %c %4s %2s", pieces, &turn, rights, skipped);
    Position p = {.mover = {WHITE, 10, 0, 1, 0}, .opponent = {BLACK, -10, 7, 6, 0}};
    Side *sides[] = {&p.mover, &p.opponent};
    for (int cell = 0; cell < 120; cell++) p.board[cell] = BORDER;
    int file = 0, rank = 7;
    for (const char *c = pieces; *c; c++) {
        if (*c == '/') {
            file = 0;
            rank--;
        } else if (*c >= '1' && *c <= '8') {
            for (int run = *c - '0'; run > 0; run--) p.board[square_at(file++, rank)] = EMPTY;
        } else {
            int letter = strchr(letters, *c) - letters, square = square_at(file++, rank);
            Piece piece = {letter / 6, letter % 6};
            p.board[square] = piece;
            if (piece.kind == KING) sides[piece.colour]->king_square = square;
        }
    }
    for (int i = 0; i < 4; i++) {
        if (!strchr(rights, "KQkq"[i])) p.touches[square_at(i % 2 ? 0 : 7, sides[i / 2]->back_rank)] = 1;
    }
    if (turn == 'b') pass_turn(&p);
    if (skipped[0] != '-') p.en_passant = square_at(skipped[0] - 'a', skipped[1] - '1');
    return p;
}

static long perft(Position *p, int depth) {
    if (depth == 0) return 1;
    MoveList moves;
    find_legal_moves(p, &moves);
    if (depth == 1) return moves.count;
    long total = 0;
    for (int i = 0; i < moves.count; i++) {
        const Move *move = &moves.items[i];
        int former_en_passant = play(p, move);
        total += perft(p, depth - 1);
        take_back(p, move, former_en_passant);
    }
    return total;
}

static void print_perft(const char *name, const char *fen, int deepest) {
    Position position = read_fen(fen);
    printf("%s:", name);
    for (int depth = 1; depth <= deepest; depth++) printf(" %ld", perft(&position, depth));
    printf("\n");
}

int main(void) {
    print_perft("start", "rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR w KQkq - 0 1", size);
    print_perft("Kiwipete", "r3k2r/p1ppqpb1/bn2pnp1/3PN3/1p2P3/2N2Q1p/PPPBBPPP/R3K2R w KQkq - 0 1", size - 1);
    print_perft("position 3", "8/2p5/3p4/KP5r/1R3p1k/8/4P1P1/8 w - - 0 1", size + 1);
    print_perft("position 4", "r3k2r/Pppp1ppp/1b3nbN/nP6/BBP1P3/q4N2/Pp1P2PP/R2Q1RK1 w kq - 0 1", size - 1);
    print_perft("position 5", "rnbq1k1r/pp1Pbppp/2p5/8/2B5/8/PPP1NnPP/RNBQK2R w KQ - 1 8", size - 1);
}
