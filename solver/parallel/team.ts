// Words of the control array, a cache line apart. The ticket holds a job's number and how many tasks are unclaimed.
const TICKET = 0;
const TASKS = 1;
const UNFINISHED = 16;
const ROUND = 32;
/** From here, a line for each independent task: the round in which it was last taken. */
const TAKEN = 48;
const LINE = 16;
const MOST_SHARES = 256;
export const CONTROL_WORDS = TAKEN + LINE * MOST_SHARES;

const TASK_BITS = 24;
const TASK_MASK = (1 << TASK_BITS) - 1;
const DISMISSED = 127 << TASK_BITS;

/** Hand-offs take microseconds, so a thread spins first. It then sleeps, in case the core is wanted elsewhere. */
const SPINS = 40_000;
const NAP_MS = 0.05;

export function waitFor(flags: Int32Array, index: number, value: number): void {
  for (let spins = 0, seen: number; (seen = Atomics.load(flags, index)) !== value; spins++) {
    if (spins > SPINS) Atomics.wait(flags, index, seen, NAP_MS);
  }
}

/**
 * Threads that share the tasks of one job after another. Every thread defines the same jobs in the same order; the
 * lead (rank 0) then runs them and the others serve. Tasks are claimed in order, so a task may wait for an earlier one.
 */
export class Team {
  readonly rank: number;
  private readonly size: number;
  private readonly control: Int32Array;
  private readonly jobs: ((task: number) => void)[] = [];

  constructor(control: Int32Array, rank: number, size: number) {
    this.control = control;
    this.size = size;
    this.rank = rank;
  }

  /** Defines a job, and returns the function with which the lead runs it to its end. */
  job(tasks: number, perform: (task: number) => void): () => void {
    const { control } = this;
    const ticket = ((this.jobs.push(perform) - 1) << TASK_BITS) | tasks;
    return () => {
      control[TASKS] = control[UNFINISHED] = tasks;
      Atomics.store(control, TICKET, ticket);
      Atomics.notify(control, TICKET);
      this.work();
      waitFor(control, UNFINISHED, 0);
    };
  }

  /**
   * The same for items that need not wait for one another. Each thread starts from its own end of its own stretch of
   * them, so that it mostly meets the same items from one job to the next, and finds their data in its cache.
   */
  spread(items: number, perform: (item: number) => void): () => void {
    const { control, rank, size } = this;
    const shares = Math.min(items, MOST_SHARES);
    const [home, way] =
      rank % 2 ? [Math.ceil(((rank + 1) * shares) / size) - 1, shares - 1] : [Math.floor((rank * shares) / size), 1];
    let [share, round] = [home, 0];
    const run = this.job(shares, () => {
      if (round !== control[ROUND]) [share, round] = [home, control[ROUND]];
      while (Atomics.exchange(control, TAKEN + LINE * share, round) === round) share = (share + way) % shares;
      const end = Math.floor(((share + 1) * items) / shares);
      for (let item = Math.floor((share * items) / shares); item < end; item++) perform(item);
    });
    return () => {
      control[ROUND]++;
      run();
    };
  }

  /** Works on the lead's jobs until it dismisses the team. */
  serve(): void {
    for (let idle = this.work(); idle !== DISMISSED; idle = this.work()) {
      for (let spins = 0; Atomics.load(this.control, TICKET) === idle; spins++) {
        if (spins > 4 * SPINS) Atomics.wait(this.control, TICKET, idle);
      }
    }
  }

  dismiss(): void {
    Atomics.store(this.control, TICKET, DISMISSED);
    Atomics.notify(this.control, TICKET);
  }

  /** Performs tasks while there are any, and returns the ticket that showed none. */
  private work(): number {
    const { control } = this;
    for (;;) {
      const ticket = Atomics.load(control, TICKET);
      const unclaimed = ticket & TASK_MASK;
      if (unclaimed === 0) return ticket;
      if (Atomics.compareExchange(control, TICKET, ticket, ticket - 1) !== ticket) continue;
      this.jobs[ticket >> TASK_BITS](control[TASKS] - unclaimed);
      Atomics.sub(control, UNFINISHED, 1);
    }
  }
}
