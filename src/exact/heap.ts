/** A binary heap that gives up first the item that `compare` sorts first. */
export class Heap<Item> {
  private readonly items: Item[] = [];

  constructor(private readonly compare: (a: Item, b: Item) => number) {}

  push(item: Item): void {
    const { items } = this;
    let hole = items.length;
    while (hole > 0 && this.compare(item, items[(hole - 1) >> 1]) < 0) {
      items[hole] = items[(hole - 1) >> 1];
      hole = (hole - 1) >> 1;
    }
    items[hole] = item;
  }

  /** The first item that is still wanted. Those before it are dropped. */
  first(isWanted: (item: Item) => boolean): Item | undefined {
    while (this.items.length > 0 && !isWanted(this.items[0])) this.drop();
    return this.items.at(0);
  }

  private drop(): void {
    const { items } = this;
    const last = items[items.length - 1];
    let hole = 0;
    for (let child = 1; child < items.length; child = 2 * hole + 1) {
      if (child + 1 < items.length && this.compare(items[child + 1], items[child]) < 0) child++;
      if (this.compare(items[child], last) >= 0) break;
      items[hole] = items[child];
      hole = child;
    }
    items[hole] = last;
    items.pop();
  }
}
