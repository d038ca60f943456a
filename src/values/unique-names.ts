/** Hands out names that differ: a name that is taken gets a number, from 2 on. */
export class UniqueNames {
  private readonly taken: Set<string>;
  /** The last number given to each name, so that many of one name take linear time. */
  private readonly counts = new Map<string, number>();

  constructor(
    private readonly separator = "",
    reserved: Iterable<string> = [],
  ) {
    this.taken = new Set(reserved);
  }

  claim(wanted: string): string {
    let name = wanted;
    let count = this.counts.get(wanted) ?? 1;
    while (this.taken.has(name)) name = `${wanted}${this.separator}${++count}`;
    this.counts.set(wanted, count);
    this.taken.add(name);
    return name;
  }
}
