class Main {
    static final int size = 300000;

    record Vector(long x, long y) {
        Vector add(Vector other) { return new Vector(x + other.x, y + other.y); }
        Vector scale(int factor) { return new Vector(x * factor, y * factor); }
        Vector wrap(int modulus) { return new Vector(x % modulus, y % modulus); }
        long dot(Vector other) { return x * other.x + y * other.y; }
    }

    static long walk(int steps) {
        Vector position = new Vector(1, 2);
        long total = 0;
        for (int step = 0; step < steps; step++) {
            position = position.scale(3).add(new Vector(step, 7)).wrap(10007);
            total += position.dot(new Vector(2, 5));
        }
        return total;
    }

    public static void main(String[] args) {
        System.out.println(walk(size));
    }
}
