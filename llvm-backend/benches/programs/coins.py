size = 500
def ways_to_pay(coins, total, kinds):
    ways = [0] * (total + 1)
    ways[0] = 1
    for coin in range(coins):
        amount = total
        while amount >= coin % kinds + 1:
            ways[amount] = (ways[amount] + ways[amount - (coin % kinds + 1)]) % 1000003
            amount -= 1
    return ways[total]
print(ways_to_pay(size, 10000, size % 89 + 50))
