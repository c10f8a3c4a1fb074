size = 300000

class Vector:
    __slots__ = ("x", "y")

    def __init__(self, x, y):
        self.x = x
        self.y = y

    def __add__(self, other):
        return Vector(self.x + other.x, self.y + other.y)

    def __mul__(self, factor):
        return Vector(self.x * factor, self.y * factor)

    def __mod__(self, modulus):
        return Vector(self.x % modulus, self.y % modulus)

    def __matmul__(self, other):
        return self.x * other.x + self.y * other.y

def walk(steps):
    position = Vector(1, 2)
    total = 0
    for step in range(steps):
        position = (position * 3 + Vector(step, 7)) % 10007
        total += position @ Vector(2, 5)
    return total

print(walk(size))
