import java.util.ArrayList;
import java.util.List;

class Main {
    static final int size = 4;

    static final class Random {
        int seed;

        Random(int seed) { this.seed = seed; }

        int below(int bound) {
            seed = 48271 * (seed % 44488) - 3399 * (seed / 44488);
            if (seed < 0) seed += 2147483647;
            return seed % bound;
        }
    }

    record Road(Town end, int length) {}

    static final class Town {
        final List<Road> roads = new ArrayList<>(4);
        int distance;
        Town previous;

        void join(Town other, int length) {
            roads.add(new Road(other, length));
            other.roads.add(new Road(this, length));
        }

        int hops() {
            int count = 0;
            for (Town town = this; town.previous != null; town = town.previous) count++;
            return count;
        }
    }

    record Visit(Town town, int distance) {
        boolean isNearer(Visit other) { return distance < other.distance; }
    }

    static final class Heap {
        final List<Visit> visits = new ArrayList<>();

        boolean isEmpty() { return visits.isEmpty(); }

        void push(Visit visit) {
            int hole = visits.size();
            visits.add(visit);
            while (hole > 0 && visit.isNearer(visits.get((hole - 1) / 2))) {
                visits.set(hole, visits.get((hole - 1) / 2));
                hole = (hole - 1) / 2;
            }
            visits.set(hole, visit);
        }

        Visit pop() {
            Visit nearest = visits.get(0);
            Visit last = visits.remove(visits.size() - 1);
            if (!isEmpty()) visits.set(makeRoom(last), last);
            return nearest;
        }

        int makeRoom(Visit visit) {
            int hole = 0;
            for (int child; (child = 2 * hole + 1) < visits.size(); hole = child) {
                if (child + 1 < visits.size() && visits.get(child + 1).isNearer(visits.get(child))) child++;
                if (!visits.get(child).isNearer(visit)) break;
                visits.set(hole, visits.get(child));
            }
            return hole;
        }
    }

    static final class Country {
        final List<Town> towns = new ArrayList<>();

        Country(int width, Random random) {
            for (int i = 0; i < width * width; i++) {
                Town town = new Town();
                if (i % width > 0) town.join(towns.get(i - 1), 10 + random.below(90));
                if (i >= width) town.join(towns.get(i - width), 10 + random.below(90));
                towns.add(town);
            }
            for (int i = 0; i < width; i++) anyTown(random).join(anyTown(random), 500 + random.below(500));
        }

        Town anyTown(Random random) { return towns.get(random.below(towns.size())); }

        void forgetRoutes() {
            for (Town town : towns) {
                town.distance = Integer.MAX_VALUE;
                town.previous = null;
            }
        }

        long explore(Town start) {
            forgetRoutes();
            start.distance = 0;
            Heap heap = new Heap();
            heap.push(new Visit(start, 0));
            long total = 0;
            while (!heap.isEmpty()) {
                Visit visit = heap.pop();
                if (visit.distance == visit.town.distance) {
                    total += visit.distance;
                    leave(visit.town, heap);
                }
            }
            return total;
        }

        void leave(Town town, Heap heap) {
            for (Road road : town.roads) {
                int distance = town.distance + road.length;
                if (distance < road.end.distance) {
                    road.end.distance = distance;
                    road.end.previous = town;
                    heap.push(new Visit(road.end, distance));
                }
            }
        }
    }

    public static void main(String[] args) {
        Random random = new Random(7);
        Country country = new Country(150, random);
        long distances = 0;
        int hops = 0;
        for (int round = 0; round < size; round++) {
            distances += country.explore(country.anyTown(random));
            hops += country.anyTown(random).hops();
        }
        System.out.println(distances);
        System.out.println(hops);
    }
}
