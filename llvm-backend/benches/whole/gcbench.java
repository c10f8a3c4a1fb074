class Main {
    static final int size = 1;

    static final class Node {
        Node left, right;
        int a, b;

        Node() {}

        Node(Node left, Node right, int a, int b) {
            this.left = left;
            this.right = right;
            this.a = a;
            this.b = b;
        }

        void populate(int depth) {
            a = depth;
            if (depth > 0) {
                left = new Node();
                right = new Node();
                left.populate(depth - 1);
                right.populate(depth - 1);
            }
        }

        int total() { return left == null ? 1 + b : a + left.total() + right.total(); }
    }

    static Node bottomUp(int depth) {
        if (depth == 0) return new Node(null, null, 0, 1);
        return new Node(bottomUp(depth - 1), bottomUp(depth - 1), depth, 0);
    }

    static Node topDown(int depth) {
        Node root = new Node();
        root.populate(depth);
        return root;
    }

    static int nodes(int depth) {
        int count = 1;
        for (; depth > 0; depth--) count = 2 * count + 1;
        return count;
    }

    static final class Bench {
        final Node kept;
        final float[] numbers;

        Bench(Node kept, float[] numbers) {
            this.kept = kept;
            this.numbers = numbers;
        }

        long churn(int depth) {
            long sum = 0;
            for (int times = nodes(16) / nodes(depth); times > 0; times--) {
                sum += topDown(depth).total();
                sum += bottomUp(depth).total();
            }
            return sum;
        }

        int check() { return numbers[1000] == 1.0f / 1001.0f ? kept.total() : 0; }
    }

    static Bench make() {
        float[] numbers = new float[500000];
        for (int i = 0; i < numbers.length; i++) numbers[i] = 1.0f / (i + 1);
        return new Bench(topDown(18), numbers);
    }

    public static void main(String[] args) {
        Bench bench = make();
        long sum = 0;
        for (int round = 0; round < size; round++) {
            for (int depth = 4; depth <= 16; depth += 2) sum += bench.churn(depth);
        }
        System.out.println(sum + bench.check());
    }
}
