size = 3

# The board is 12 rows of 10 cells, with a border around the 64 squares.
def square_at(file, rank):
    return 21 + file + 10 * rank

def file_of(square):
    return square % 10 - 1

def rank_of(square):
    return square // 10 - 2

def in_line(one, other):
    files = file_of(one) - file_of(other)
    ranks = rank_of(one) - rank_of(other)
    return files == 0 or ranks == 0 or files == ranks or files == -ranks

STRAIGHT = (-10, -1, 1, 10)
DIAGONAL = (-11, -9, 9, 11)
AROUND = (-11, -10, -9, -1, 1, 9, 10, 11)
JUMPS = (-21, -19, -12, -8, 8, 12, 19, 21)

WHITE, BLACK, NEITHER = range(3)
PAWN, KNIGHT, BISHOP, ROOK, QUEEN, KING, NONE = range(7)
PLAIN, DOUBLE_STEP, EN_PASSANT, CASTLING, PROMOTION = range(5)

class Piece:
    __slots__ = ("colour", "kind")

    def __init__(self, colour, kind):
        self.colour = colour
        self.kind = kind

    def is_a(self, colour, kind):
        return self.colour == colour and self.kind == kind

EMPTY = Piece(NEITHER, NONE)
BORDER = Piece(NEITHER, NONE)

class Side:
    __slots__ = ("colour", "forward", "back_rank", "pawn_rank", "king_square")

    def __init__(self, colour, forward, back_rank, pawn_rank):
        self.colour = colour
        self.forward = forward
        self.back_rank = back_rank
        self.pawn_rank = pawn_rank
        self.king_square = 0

class Move:
    __slots__ = ("origin", "target", "moved", "placed", "captured", "special")

    def __init__(self, origin, target, moved, placed, captured, special):
        self.origin = origin
        self.target = target
        self.moved = moved
        self.placed = placed
        self.captured = captured
        self.special = special

    def captured_square(self):
        if self.special == EN_PASSANT:
            return square_at(file_of(self.target), rank_of(self.origin))
        return self.target

    def rook_origin(self):
        return self.origin + 3 if self.target > self.origin else self.origin - 4

    def rook_target(self):
        return (self.origin + self.target) // 2

class Position:
    __slots__ = ("board", "mover", "opponent", "en_passant", "touches")

    def __init__(self, fen):
        pieces, turn, rights, skipped = fen.split()[:4]
        sides = (Side(WHITE, 10, 0, 1), Side(BLACK, -10, 7, 6))
        self.mover, self.opponent = sides if turn == "w" else reversed(sides)
        self.board = [BORDER] * 120
        for rank, text in enumerate(reversed(pieces.split("/"))):
            square = square_at(0, rank)
            for letter in text:
                if letter.isdigit():
                    run = int(letter)
                    self.board[square:square + run] = [EMPTY] * run
                    square += run
                else:
                    piece = self.board[square] = Piece(*divmod("PNBRQKpnbrqk".index(letter), 6))
                    if piece.kind == KING:
                        sides[piece.colour].king_square = square
                    square += 1
        self.touches = [0] * 120
        for i, right in enumerate("KQkq"):
            if right not in rights:
                self.touches[square_at((7, 0)[i % 2], sides[i // 2].back_rank)] = 1
        self.en_passant = 0 if skipped == "-" else square_at("abcdefgh".index(skipped[0]), int(skipped[1]) - 1)

    def pass_turn(self):
        self.mover, self.opponent = self.opponent, self.mover

    def is_attacked(self, square, by):
        behind = square - by.forward
        return (
            self.board[behind - 1].is_a(by.colour, PAWN)
            or self.board[behind + 1].is_a(by.colour, PAWN)
            or self.sees_leaper(square, JUMPS, by.colour, KNIGHT)
            or self.sees_slider(square, DIAGONAL, by.colour, BISHOP)
            or self.sees_slider(square, STRAIGHT, by.colour, ROOK)
            or self.sees_leaper(square, AROUND, by.colour, KING)
        )

    def sees_leaper(self, square, steps, colour, kind):
        for step in steps:
            if self.board[square + step].is_a(colour, kind):
                return True
        return False

    def sees_slider(self, square, steps, colour, kind):
        for step in steps:
            cell = square + step
            while self.board[cell] is EMPTY:
                cell += step
            seen = self.board[cell]
            if seen.colour == colour and (seen.kind == kind or seen.kind == QUEEN):
                return True
        return False

    def in_check(self):
        return self.is_attacked(self.mover.king_square, self.opponent)

    def can_take_king(self):
        return self.is_attacked(self.opponent.king_square, self.mover)

    def play(self, move):
        self.board[move.origin] = EMPTY
        self.board[move.captured_square()] = EMPTY
        self.board[move.target] = move.placed
        if move.special == CASTLING:
            self.shift(move.rook_origin(), move.rook_target())
        if move.moved.kind == KING:
            self.mover.king_square = move.target
        self.touches[move.origin] += 1
        self.touches[move.target] += 1
        former_en_passant = self.en_passant
        self.en_passant = move.origin + self.mover.forward if move.special == DOUBLE_STEP else 0
        self.pass_turn()
        return former_en_passant

    def take_back(self, move, former_en_passant):
        self.pass_turn()
        self.en_passant = former_en_passant
        self.touches[move.origin] -= 1
        self.touches[move.target] -= 1
        if move.moved.kind == KING:
            self.mover.king_square = move.origin
        if move.special == CASTLING:
            self.shift(move.rook_target(), move.rook_origin())
        self.board[move.target] = EMPTY
        self.board[move.captured_square()] = move.captured
        self.board[move.origin] = move.moved

    def shift(self, origin, target):
        self.board[target] = self.board[origin]
        self.board[origin] = EMPTY

    def candidates(self):
        moves = []
        for square in range(square_at(0, 0), square_at(7, 7) + 1):
            if self.board[square].colour == self.mover.colour:
                self.add_piece_moves(moves, square)
        return moves

    def add_piece_moves(self, moves, origin):
        kind = self.board[origin].kind
        if kind == PAWN:
            self.add_pawn_advances(moves, origin)
            self.add_pawn_capture(moves, origin, origin + self.mover.forward - 1)
            self.add_pawn_capture(moves, origin, origin + self.mover.forward + 1)
        elif kind == KNIGHT:
            self.add_leaps(moves, origin, JUMPS)
        elif kind == BISHOP:
            self.add_slides(moves, origin, DIAGONAL)
        elif kind == ROOK:
            self.add_slides(moves, origin, STRAIGHT)
        elif kind == QUEEN:
            self.add_slides(moves, origin, AROUND)
        else:
            self.add_leaps(moves, origin, AROUND)
            self.add_castling(moves, origin, origin + 3, 1)
            self.add_castling(moves, origin, origin - 4, -1)

    def move(self, origin, target, special):
        piece = self.board[origin]
        return Move(origin, target, piece, piece, self.board[target], special)

    def holds_enemy(self, square):
        return self.board[square].colour == self.opponent.colour

    def add_leaps(self, moves, origin, steps):
        for step in steps:
            target = origin + step
            if self.board[target] is EMPTY or self.holds_enemy(target):
                moves.append(self.move(origin, target, PLAIN))

    def add_slides(self, moves, origin, steps):
        for step in steps:
            target = origin + step
            while self.board[target] is EMPTY:
                moves.append(self.move(origin, target, PLAIN))
                target += step
            if self.holds_enemy(target):
                moves.append(self.move(origin, target, PLAIN))

    def add_pawn_advances(self, moves, origin):
        ahead = origin + self.mover.forward
        if self.board[ahead] is not EMPTY:
            return
        self.add_pawn_move(moves, origin, ahead)
        beyond = ahead + self.mover.forward
        if rank_of(origin) == self.mover.pawn_rank and self.board[beyond] is EMPTY:
            moves.append(self.move(origin, beyond, DOUBLE_STEP))

    def add_pawn_capture(self, moves, origin, target):
        if self.holds_enemy(target):
            self.add_pawn_move(moves, origin, target)
        elif target == self.en_passant:
            move = self.move(origin, target, EN_PASSANT)
            move.captured = self.board[move.captured_square()]
            moves.append(move)

    def add_pawn_move(self, moves, origin, target):
        if rank_of(target) != self.opponent.back_rank:
            moves.append(self.move(origin, target, PLAIN))
            return
        for kind in (KNIGHT, BISHOP, ROOK, QUEEN):
            move = self.move(origin, target, PROMOTION)
            move.placed = Piece(self.mover.colour, kind)
            moves.append(move)

    def add_castling(self, moves, king, rook, step):
        if king != square_at(4, self.mover.back_rank) or self.touches[king] > 0 or self.touches[rook] > 0:
            return
        for between in range(king + step, rook, step):
            if self.board[between] is not EMPTY:
                return
        if not self.in_check() and not self.is_attacked(king + step, self.opponent):
            moves.append(self.move(king, king + 2 * step, CASTLING))

    def legal_moves(self):
        legal = []
        king = self.mover.king_square
        checked = self.in_check()
        for move in self.candidates():
            risky = checked or in_line(move.origin, king) or move.special == EN_PASSANT
            if not risky or self.leaves_king_safe(move):
                legal.append(move)
        return legal

    def leaves_king_safe(self, move):
        former_en_passant = self.play(move)
        safe = not self.can_take_king()
        self.take_back(move, former_en_passant)
        return safe

def perft(position, depth):
    if depth == 0:
        return 1
    moves = position.legal_moves()
    if depth == 1:
        return len(moves)
    total = 0
    for move in moves:
        former_en_passant = position.play(move)
        total += perft(position, depth - 1)
        position.take_back(move, former_en_passant)
    return total

def print_perft(name, fen, deepest):
    position = Position(fen)
    print(f"{name}:", *(perft(position, depth) for depth in range(1, deepest + 1)))

print_perft("start", "rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR w KQkq - 0 1", size)
print_perft("Kiwipete", "r3k2r/p1ppqpb1/bn2pnp1/3PN3/1p2P3/2N2Q1p/PPPBBPPP/R3K2R w KQkq - 0 1", size - 1)
print_perft("position 3", "8/2p5/3p4/KP5r/1R3p1k/8/4P1P1/8 w - - 0 1", size + 1)
print_perft("position 4", "r3k2r/Pppp1ppp/1b3nbN/nP6/BBP1P3/q4N2/Pp1P2PP/R2Q1RK1 w kq - 0 1", size - 1)
print_perft("position 5", "rnbq1k1r/pp1Pbppp/2p5/8/2B5/8/PPP1NnPP/RNBQK2R w KQ - 1 8", size - 1)
