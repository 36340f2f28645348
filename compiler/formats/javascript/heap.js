/**
 * A priority queue: a binary heap, with the least item first.
 * @template T
 */
export class Heap {
  /** @param {(one: T, other: T) => number} compare */
  constructor(compare) {
    this.compare = compare;
    /** @type {T[]} */
    this.items = [];
  }

  /** @param {T} item */
  push(item) {
    const { items } = this;
    let hole = items.length;
    for (; hole && this.compare(item, items[(hole - 1) >> 1]) < 0; hole = (hole - 1) >> 1) {
      items[hole] = items[(hole - 1) >> 1];
    }
    items[hole] = item;
  }

  pop() {
    const { items } = this;
    const least = items[0];
    const last = items.pop();
    if (last === undefined || !items.length) return last;
    let hole = 0;
    for (let child = 1; child < items.length; hole = child, child = 2 * hole + 1) {
      if (child + 1 < items.length && this.compare(items[child + 1], items[child]) < 0) child++;
      if (this.compare(last, items[child]) <= 0) break;
      items[hole] = items[child];
    }
    items[hole] = last;
    return least;
  }
}
