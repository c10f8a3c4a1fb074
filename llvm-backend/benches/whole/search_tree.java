class Main {
    static final int size = 100000;

    static final class Random {
        int seed;

        Random(int seed) { this.seed = seed; }

        int below(int bound) {
            seed = 48271 * (seed % 44488) - 3399 * (seed / 44488);
            if (seed < 0) seed += 2147483647;
            return seed % bound;
        }
    }

    static final class Node {
        int key, value, levels = 1;
        Node left, right;

        Node(int key, int value) {
            this.key = key;
            this.value = value;
        }

        static int height(Node node) { return node == null ? 0 : node.levels; }

        int tilt() { return height(left) - height(right); }

        void measure() { levels = (tilt() > 0 ? height(left) : height(right)) + 1; }

        Node rotateLeft() {
            Node top = right;
            right = top.left;
            top.left = this;
            measure();
            top.measure();
            return top;
        }

        Node rotateRight() {
            Node top = left;
            left = top.right;
            top.right = this;
            measure();
            top.measure();
            return top;
        }

        Node balance() {
            int tilt = tilt();
            if (tilt > 1) {
                if (left.tilt() < 0) left = left.rotateLeft();
                return rotateRight();
            }
            if (tilt < -1) {
                if (right.tilt() > 0) right = right.rotateRight();
                return rotateLeft();
            }
            measure();
            return this;
        }

        static Node insert(Node node, int key, int value) {
            if (node == null) return new Node(key, value);
            if (key < node.key) node.left = insert(node.left, key, value);
            else if (key > node.key) node.right = insert(node.right, key, value);
            else node.value = value;
            return node.balance();
        }

        Node first() {
            Node node = this;
            while (node.left != null) node = node.left;
            return node;
        }

        static Node remove(Node node, int key) {
            if (node == null) return null;
            if (key < node.key) {
                node.left = remove(node.left, key);
            } else if (key > node.key) {
                node.right = remove(node.right, key);
            } else if (node.left == null) {
                return node.right;
            } else if (node.right == null) {
                return node.left;
            } else {
                Node successor = node.right.first();
                node.key = successor.key;
                node.value = successor.value;
                node.right = remove(node.right, successor.key);
            }
            return node.balance();
        }

        static long digest(Node node) {
            if (node == null) return 1;
            return (digest(node.left) * 31 + digest(node.right) * 17 + node.key + node.value) % 1000000007;
        }
    }

    static final class Map {
        Node root;

        void put(int key, int value) { root = Node.insert(root, key, value); }

        void remove(int key) { root = Node.remove(root, key); }

        int get(int key, int otherwise) {
            for (Node node = root; node != null; node = key < node.key ? node.left : node.right) {
                if (key == node.key) return node.value;
            }
            return otherwise;
        }
    }

    static long exercise(Map map, int steps) {
        Random random = new Random(2024);
        long found = 0;
        for (int step = 0; step < steps; step++) {
            int key = random.below(100000);
            int action = random.below(10);
            if (action < 3) map.put(key, step);
            else if (action < 6) map.remove(key);
            else found += map.get(key, -1);
        }
        return found;
    }

    public static void main(String[] args) {
        Map map = new Map();
        System.out.println(exercise(map, size));
        System.out.println(Node.digest(map.root));
    }
}
