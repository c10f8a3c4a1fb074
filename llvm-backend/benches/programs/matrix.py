size = 190

def filled(n, step):
    return [[float((i * step + j) % 7) for j in range(n)] for i in range(n)]

def multiply(left, right, n):
    product = [[0.0] * n for _ in range(n)]
    for i in range(n):
        for k in range(n):
            for j in range(n):
                product[i][j] += left[i][k] * right[k][j]
    return product

product = multiply(filled(size, 3), filled(size, 5), size)
for row in range(size):
    print(f"{product[row][row * 11 % size]:.4f}")
