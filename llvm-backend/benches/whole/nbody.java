import java.math.BigDecimal;
import java.math.RoundingMode;

class Main {
    static final int size = 2000;

    static final class Vec {
        final float x, y, z;

        Vec(float x, float y, float z) {
            this.x = x;
            this.y = y;
            this.z = z;
        }

        Vec plus(Vec o) { return new Vec(x + o.x, y + o.y, z + o.z); }
        Vec minus(Vec o) { return new Vec(x - o.x, y - o.y, z - o.z); }
        Vec times(float k) { return new Vec(x * k, y * k, z * k); }
        float dot(Vec o) { return x * o.x + y * o.y + z * o.z; }
    }

    static float root(float x) {
        float r = 0.5f * (1.0f + x);
        for (int i = 0; i < 4; i++) r = 0.5f * (r + x / r);
        return r;
    }

    static final class Body {
        Vec position, velocity;
        final float mass;

        Body(Vec position, Vec velocity, float mass) {
            this.position = position;
            this.velocity = velocity;
            this.mass = mass;
        }

        void attract(Body other, float dt) {
            Vec d = position.minus(other.position);
            float squared = d.dot(d) + 0.25f;
            float pull = dt / (squared * root(squared));
            velocity = velocity.minus(d.times(other.mass * pull));
            other.velocity = other.velocity.plus(d.times(mass * pull));
        }

        void move(float dt) { position = position.plus(velocity.times(dt)); }

        float energy() { return 0.5f * mass * velocity.dot(velocity); }
    }

    static final class Random {
        int seed;

        Random(int seed) { this.seed = seed; }

        float next() {
            seed = (seed * 75 + 74) % 65537;
            return seed / 32768.0f - 1.0f;
        }

        Vec vec() { return new Vec(next(), next(), next()); }
    }

    static final class Bodies {
        final Body[] bodies;

        Bodies(Body[] bodies) { this.bodies = bodies; }

        void advance(float dt) {
            for (int i = 0; i < bodies.length; i++) {
                for (int j = i + 1; j < bodies.length; j++) bodies[i].attract(bodies[j], dt);
            }
            for (Body body : bodies) body.move(dt);
        }

        float energy() {
            float sum = 0;
            for (Body body : bodies) sum += body.energy();
            return sum;
        }
    }

    static Bodies make(int count) {
        Random random = new Random(42);
        Body[] bodies = new Body[count];
        for (int i = 0; i < count; i++) {
            bodies[i] = new Body(random.vec(), random.vec().times(0.25f), 1.0f + 0.5f * random.next());
        }
        return new Bodies(bodies);
    }

    public static void main(String[] args) {
        Bodies system = make(16);
        for (int round = 0; round < size; round++) system.advance(0.001f);
        System.out.println(new BigDecimal(system.energy()).setScale(4, RoundingMode.HALF_EVEN));
    }
}
