class Main {
    static final int size = 10;

    static final int IDLE = 0, WORKER = 1, HANDLER = 2, DEVICE = 3;

    static final class Packet {
        int target, kind, datum;
        Packet next;
        final int[] payload = new int[4];

        Packet(int target, int kind) {
            this.target = target;
            this.kind = kind;
        }

        Packet appendTo(Packet queue) {
            next = null;
            if (queue == null) return this;
            Packet last = queue;
            while (last.next != null) last = last.next;
            last.next = this;
            return queue;
        }
    }

    static final class Task {
        int id, kind, priority, count, state = 1;
        Task link;
        Packet inbox, work, spare;
        boolean waiting = true, held;

        Task(int id, int kind, int priority, Task link, Packet inbox) {
            this.id = id;
            this.kind = kind;
            this.priority = priority;
            this.link = link;
            this.inbox = inbox;
        }

        boolean isBlocked() { return held || (waiting && inbox == null); }

        Packet take() {
            if (!waiting) return null;
            Packet packet = inbox;
            inbox = packet.next;
            waiting = false;
            return packet;
        }
    }

    static final class Scheduler {
        final Task[] table = new Task[6];
        Task first, current;
        int sent, holds;

        Task add(int id, int kind, int priority, Packet inbox) {
            first = new Task(id, kind, priority, first, inbox);
            table[id] = first;
            return first;
        }

        Task suspend() {
            current.waiting = true;
            return current;
        }

        Task hold() {
            holds++;
            current.held = true;
            return current.link;
        }

        Task release(int id) {
            Task task = table[id];
            task.held = false;
            return task.priority > current.priority ? task : current;
        }

        Task send(Packet packet) {
            Task task = table[packet.target];
            sent++;
            packet.target = current.id;
            boolean wasEmpty = task.inbox == null;
            task.inbox = packet.appendTo(task.inbox);
            return wasEmpty && task.priority > current.priority ? task : current;
        }

        Task runIdle(Task task) {
            if (--task.count == 0) return hold();
            task.state = (task.state * 75 + 74) % 65537;
            return release(4 + task.state % 2);
        }

        Task runWorker(Task task, Packet packet) {
            if (packet == null) return suspend();
            task.state = 1 - task.state;
            packet.target = 2 + task.state;
            packet.datum = 0;
            for (int i = 0; i < packet.payload.length; i++) {
                task.count = task.count % 26 + 1;
                packet.payload[i] = task.count;
            }
            return send(packet);
        }

        Task runHandler(Task task, Packet packet) {
            if (packet != null) {
                if (packet.kind == WORKER) task.work = packet.appendTo(task.work);
                else task.spare = packet.appendTo(task.spare);
            }
            Packet work = task.work;
            if (work == null) return suspend();
            if (work.datum >= work.payload.length) {
                task.work = work.next;
                return send(work);
            }
            Packet spare = task.spare;
            if (spare == null) return suspend();
            task.spare = spare.next;
            spare.datum = work.payload[work.datum];
            work.datum++;
            return send(spare);
        }

        Task runDevice(Task task, Packet packet) {
            if (packet != null) {
                task.work = packet;
                task.count = (task.count + packet.datum) % 1000003;
                return hold();
            }
            if (task.work == null) return suspend();
            Packet done = task.work;
            task.work = null;
            return send(done);
        }

        Task step(Task task) {
            Packet packet = task.take();
            if (task.kind == IDLE) return runIdle(task);
            if (task.kind == WORKER) return runWorker(task, packet);
            if (task.kind == HANDLER) return runHandler(task, packet);
            return runDevice(task, packet);
        }

        void run() {
            current = first;
            while (current != null) current = current.isBlocked() ? current.link : step(current);
        }
    }

    static Packet packets(int count, int target, int kind) {
        Packet queue = null;
        for (; count > 0; count--) queue = new Packet(target, kind).appendTo(queue);
        return queue;
    }

    static int simulate(int steps) {
        Scheduler s = new Scheduler();
        Task idle = s.add(0, IDLE, 0, null);
        idle.waiting = false;
        idle.count = steps;
        s.add(1, WORKER, 1000, packets(2, 1, WORKER));
        s.add(2, HANDLER, 2000, packets(3, 4, DEVICE));
        s.add(3, HANDLER, 3000, packets(3, 5, DEVICE));
        s.add(4, DEVICE, 4000, null);
        s.add(5, DEVICE, 5000, null);
        s.run();
        return s.sent + s.holds * 3 + s.table[4].count + s.table[5].count;
    }

    public static void main(String[] args) {
        long sum = 0;
        for (int round = 0; round < size; round++) sum += simulate(10000 + round % 7);
        System.out.println(sum);
    }
}
